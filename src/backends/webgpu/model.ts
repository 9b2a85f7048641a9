// The model's lags.

import { directTerm, firstCommon, isEven, isSteady, needsQuadrature } from '../../channel/path.js';
import { rayCount } from '../../channel/ray-table.js';
import { angularQuadrature } from '../../channel/scattering/angular-quadrature.js';
import { correlationTable } from '../../channel/scattering/correlation-table.js';
import { fractionWords, packRays } from '../fixed-point.js';
import type { ModelJob, RowTask, SpectrumJob } from '../jobs.js';
import { maxLagOf, spansOf } from '../task-layout.js';
import type { Dispatch, Gpu } from './gpu.js';
import type { Kernel } from './kernels.js';
import { flagsOn } from './kernels.js';
import { packLagTerms } from './phase-terms.js';
import * as wgsl from './shaders.js';
import { type Lags, transformOf } from './transform.js';

/** Evaluating the phase terms beforehand pays where a row has so many lags for each new sample. Both bound their memory. */
const [LAGS_PER_SAMPLE, MOST_SAMPLED_LAGS] = [8, 2 ** 18];

interface ChannelLags {
  kernel: Kernel;
  /** With the dispatches that must come before those that read them. */
  lagsOf(task: RowTask): [lags: Lags, before: Dispatch[]];
}

/** Whether its lags are stored before their transform, and not evaluated as that loads them. */
export const storesLags = ({ path, otherEnd }: ModelJob): boolean => needsQuadrature(path) || otherEnd !== undefined;

/** @param tableRole The buffer that its scattering goes to. */
export async function channelLags(gpu: Gpu, job: ModelJob, tableRole = 'correlation'): Promise<ChannelLags> {
  const { buffers } = gpu;
  const { path, reach } = job;
  const maxLag = maxLagOf(job);
  const quadrature = needsQuadrature(path) ? angularQuadrature(path.scattered, reach) : undefined;
  const cells = quadrature ? packRays(quadrature) : correlationTable(path.scattered, reach);
  const rays = quadrature ? rayCount(quadrature) : 0;
  const { share, cosine } = path.direct;
  const [directHigh, directLow] = fractionWords(Math.min(Math.abs(cosine), 1 - Number.EPSILON / 2));
  const direct = { directHigh, directLow, directSign: Math.sign(cosine), directShare: share, level: path.power };
  const { lagTerms } = path;
  const terms = { directTerm: directTerm(lagTerms), firstCommon: firstCommon(lagTerms), phaseTerms: lagTerms.length };
  const scattering = quadrature
    ? [wgsl.quadrature, wgsl.rays, wgsl.rayPhase]
    : [cells ? wgsl.tabulated : wgsl.isotropic];
  const motion = isSteady(path) ? wgsl.steadyMotion : wgsl.profileMotion;
  const inPieces = lagTerms.length - Number(isSteady(path));
  const flags = {
    SAMPLED: inPieces > 0 && LAGS_PER_SAMPLE * job.hop <= maxLag && maxLag <= MOST_SAMPLED_LAGS,
    LINE_OF_SIGHT: share > 0 && terms.directTerm < 0,
    DIRECT: terms.directTerm >= 0,
    COMMON: terms.firstCommon < terms.phaseTerms,
    SCALED: path.power !== 1,
    ROUTE: path.trajectory.across,
  };
  const sampling = flags.SAMPLED && (await gpu.pipeline({ files: [wgsl.sampleTerms, wgsl.each, wgsl.phaseTerms] }));
  return {
    kernel: {
      files: [wgsl.channel, wgsl.phaseTerms, motion, ...scattering, job.otherEnd ? wgsl.twoEnds : wgsl.oneEnd],
      lengths: quadrature && { FACTORS: quadrature.factors },
      flags: flagsOn(flags),
    },
    lagsOf(task) {
      const samples = spansOf(task, maxLag).length;
      const [rows, pieces] = packLagTerms(path, task, maxLag, flags.SAMPLED);
      const params = { ...direct, ...terms, first: rows.length, termRows: task.rows, lagCount: maxLag + 1, rays };
      const [input, table] = [buffers.upload('input', rows, pieces), cells && buffers.constant(tableRole, cells)];
      const search = Math.log2(pieces.length || 1);
      if (!sampling) return [{ params, iterations: rays + 2 * inPieces * search, input, table }, []];
      const outputs = rows.length / 2 + inPieces * samples;
      const output = buffers.get('phase terms', 8 * outputs);
      return [
        { params, iterations: rays + inPieces, input: output, table },
        [{ ...gpu.forEach(outputs, search, { ...params, samples }), pipeline: sampling, input, output }],
      ];
    },
  };
}

/** @param role The buffer that the lags go to. */
export async function storedLags(
  gpu: Gpu,
  job: ModelJob,
  role = 'output',
  tableRole?: string,
): Promise<(task: RowTask) => Dispatch[]> {
  const { kernel, lagsOf } = await channelLags(gpu, job, tableRole);
  const [pipeline, storeOtherEnd] = await Promise.all([
    gpu.pipeline({ ...kernel, files: [wgsl.storeLags, wgsl.each, ...kernel.files] }),
    job.otherEnd && storedLags(gpu, { ...job, otherEnd: undefined, ...job.otherEnd }, role, 'other correlation'),
  ]);
  return (task) => {
    const first = storeOtherEnd?.(task) ?? [];
    const [lags, before] = lagsOf(task);
    const cells = task.rows * lags.params.lagCount;
    const output = gpu.buffers.get(role, 8 * cells);
    const stored = { ...lags, ...gpu.forEach(cells, 1 + (lags.iterations ?? 0), lags.params), pipeline, output };
    return [...first, ...before, stored];
  };
}

export async function spectrum(gpu: Gpu, job: SpectrumJob): Promise<(task: RowTask) => Dispatch[]> {
  if (storesLags(job)) {
    // The FFT's invocations take sixteen lags each, which would be too long a loop over an angular quadrature. And a
    // kernel has room for only one end's motion and scattering.
    const [store, transform] = await Promise.all([
      storedLags(gpu, job, 'gains'),
      transformOf(gpu, job, { files: [wgsl.samples, wgsl.rows] }),
    ]);
    return (task) => {
      const stored = store(task);
      const { output, params } = stored[stored.length - 1];
      return [...stored, ...transform({ input: output, params: { imagOffset: params.outputs } }, task.rows)];
    };
  }
  const { kernel, lagsOf } = await channelLags(gpu, job);
  const transform = await transformOf(gpu, job, kernel, isEven(job.path));
  return (task) => {
    const [lags, before] = lagsOf(task);
    return [...before, ...transform(lags, task.rows)];
  };
}
