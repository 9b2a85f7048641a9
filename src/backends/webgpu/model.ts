// The model's lags.

import { directTerm, firstCommon, isEven, isSteady, needsQuadrature } from '../../channel/path.js';
import { rayCount } from '../../channel/ray-table.js';
import { angularQuadrature } from '../../channel/scattering/angular-quadrature.js';
import { correlationTable } from '../../channel/scattering/correlation-table.js';
import { fractionWords, packRays } from '../fixed-point.js';
import type { ModelJob, RowTask, SpectrumJob } from '../jobs.js';
import { maxLagOf } from '../task-layout.js';
import type { Dispatch, Gpu } from './gpu.js';
import type { Kernel } from './kernels.js';
import { flagsOn } from './kernels.js';
import { packLagTerms } from './phase-terms.js';
import * as wgsl from './shaders.js';
import { type Lags, transformOf } from './transform.js';

export function channelLags({ buffers }: Gpu, job: ModelJob): { kernel: Kernel; lagsOf(task: RowTask): Lags } {
  const { path, reach } = job;
  const maxLag = maxLagOf(job);
  const quadrature = needsQuadrature(path) ? angularQuadrature(path.scattered, reach) : undefined;
  const cells = quadrature ? packRays(quadrature) : correlationTable(path.scattered, reach);
  const rays = quadrature ? rayCount(quadrature) : 0;
  const { share, cosine } = path.direct;
  const [directHigh, directLow] = fractionWords(Math.min(Math.abs(cosine), 1 - Number.EPSILON / 2));
  const direct = { directHigh, directLow, directSign: Math.sign(cosine), directShare: share };
  const { lagTerms } = path;
  const terms = { directTerm: directTerm(lagTerms), firstCommon: firstCommon(lagTerms), phaseTerms: lagTerms.length };
  const scattering = quadrature ? [wgsl.quadrature, wgsl.rays] : [cells ? wgsl.tabulated : wgsl.isotropic];
  const flags = {
    LINE_OF_SIGHT: share > 0 && terms.directTerm < 0,
    DIRECT: terms.directTerm >= 0,
    COMMON: terms.firstCommon < terms.phaseTerms,
    ROUTE: path.trajectory.across,
  };
  return {
    kernel: {
      files: [wgsl.channel, wgsl.phaseTerms, isSteady(path) ? wgsl.steadyMotion : wgsl.profileMotion, ...scattering],
      lengths: quadrature && { FACTORS: quadrature.factors },
      flags: flagsOn(flags),
    },
    lagsOf(task) {
      const [rows, pieces] = packLagTerms(path, task, maxLag);
      const searched = lagTerms.length - Number(isSteady(path));
      return {
        params: { ...direct, ...terms, first: rows.length, termRows: task.rows, lagCount: maxLag + 1, rays },
        // Two searches among the pieces of each term.
        iterations: rays + 2 * searched * Math.log2(pieces.length || 1),
        input: buffers.upload('input', rows, pieces),
        table: cells && buffers.constant('correlation', cells),
      };
    },
  };
}

/** @param role The buffer that the lags go to. */
export async function storedLags(gpu: Gpu, job: ModelJob, role = 'output'): Promise<(task: RowTask) => Dispatch[]> {
  const { kernel, lagsOf } = channelLags(gpu, job);
  const pipeline = await gpu.pipeline({ ...kernel, files: [wgsl.storeLags, wgsl.each, ...kernel.files] });
  return (task) => {
    const lags = lagsOf(task);
    const cells = task.rows * lags.params.lagCount;
    const output = gpu.buffers.get(role, 8 * cells);
    return [{ ...lags, ...gpu.forEach(cells, 1 + (lags.iterations ?? 0), lags.params), pipeline, output }];
  };
}

export async function spectrum(gpu: Gpu, job: SpectrumJob): Promise<(task: RowTask) => Dispatch[]> {
  if (needsQuadrature(job.path)) {
    // The FFT's invocations take sixteen lags each, which would be too long a loop over an angular quadrature.
    const [store, transform] = await Promise.all([
      storedLags(gpu, job, 'gains'),
      transformOf(gpu, job, { files: [wgsl.samples, wgsl.rows] }),
    ]);
    return (task) => {
      const [stored] = store(task);
      return [stored, ...transform({ input: stored.output, params: { imagOffset: stored.params.outputs } }, task.rows)];
    };
  }
  const { kernel, lagsOf } = channelLags(gpu, job);
  const transform = await transformOf(gpu, job, kernel, isEven(job.path));
  return (task) => transform(lagsOf(task), task.rows);
}
