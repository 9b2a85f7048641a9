import { BACKENDS } from '../../src/backends/index.ts';
import { loadAnalysis, planAnalysis } from '../../src/engine/analysis/plan-analysis.ts';

/** The plan that a backend is given for a record of this shape, none of which is read. */
export async function plannerFor(backend, kind = {}) {
  const { can } = BACKENDS[backend];
  const settle = await loadAnalysis(kind, can);
  return (record, options) =>
    planAnalysis(
      record,
      { from: 0, to: record.length, complex: record.complex, floats: can.floats },
      settle(record, options),
    );
}

/** How each backend is asked to sum over time. */
export async function sumsOf({ sampleRate, real, imag }, options) {
  const record = { sampleRate, length: real.length, complex: Boolean(imag) };
  const sumOn = async (backend) => (await plannerFor(backend, options))(record, options).job.sum;
  return { cpu: await sumOn('cpu'), webgpu: await sumOn('webgpu'), reference: await sumOn('reference') };
}
