// Runs jobs through the built library inside Deno, on lavapipe, at the workgroup size of hardware.
import { catalog, createEngine } from '../../dist/lib/index.js';
import { answer } from '../../test/support/hosts/guest.js';
import { costsOf, tracesByKernel } from './accesses.js';
import { everyKindOfJob, perform } from './jobs.js';
import { newDevice, override, watchedDevice } from './watched-device.js';

const engineOn = (device) => createEngine({ backend: 'webgpu', device, workgroupSize: 128 });
const nameOf = (label) =>
  label.replace(/\b(wignerscope|fft|windowed|channel|phase-terms|samples|each|range) ?/g, '').trim();

async function watch(jobs, mode, summarise, edit) {
  const { device, take } = await watchedDevice(mode, edit);
  const engine = await engineOn(device);
  const results = [];
  for (const job of jobs) {
    await perform(engine, job);
    results.push(summarise(await take()));
  }
  engine.dispose();
  device.destroy();
  return results;
}

globalThis.answer = answer;
globalThis.counts = {
  /** The source and constants of every pipeline that the library makes. Nothing is dispatched. */
  async pipelines() {
    const device = await newDevice();
    const sources = new Map();
    const pipelines = [];
    override(device, 'createShaderModule', (create, descriptor) => {
      const module = create(descriptor);
      sources.set(module, descriptor.code);
      return module;
    });
    override(device, 'createComputePipelineAsync', (create, descriptor) => {
      const { module, constants } = descriptor.compute;
      pipelines.push({ name: nameOf(descriptor.label), code: sources.get(module), constants });
      return create(descriptor);
    });
    override(device, 'createCommandEncoder', (create, descriptor) => {
      const encoder = create(descriptor);
      override(encoder, 'beginComputePass', (begin) => Object.assign(begin(), { dispatchWorkgroups() {} }));
      return encoder;
    });
    const engine = await engineOn(device);
    for (const job of everyKindOfJob(catalog)) await perform(engine, job);
    engine.dispose();
    device.destroy();
    return pipelines;
  },

  /** For each job, the costs of each of its kernels that uses workgroup memory. */
  accesses(jobs, [pattern, replacement] = ['', '']) {
    const summarise = ({ events }) =>
      tracesByKernel(events)
        .filter((trace) => trace.some(({ site }) => site.kind === 'shared'))
        .map((trace) => ({ name: nameOf(trace[0].site.kernel), ...costsOf(trace) }));
    return watch(jobs, 'trace', summarise, (code) => code.replace(new RegExp(pattern), replacement));
  },

  /** For each job: its bytes of traffic, the most loop turns of one invocation, and each compute pass's workgroups. */
  totals: (jobs) => watch(jobs, 'totals', ({ events, ...totals }) => totals),
};
