// The model's lags.

import { coursesOf, DIRECT, SHIFT } from '../../channel/courses.js';
import { hasFan, isEven, isSteady } from '../../channel/path.js';
import { fanOf, VALUES_PER_RAY } from '../../channel/rays.js';
import { correlationTable } from '../../channel/scattering/correlation-table.js';
import { fractionWords, packRays } from '../fixed-point.js';
import type { ModelJob, RowTask, SpectrumJob } from '../jobs.js';
import { maxLagOf } from '../task-layout.js';
import { packCourses } from './courses.js';
import type { Dispatch, Gpu } from './gpu.js';
import type { Kernel } from './kernels.js';
import { flagsOn } from './kernels.js';
import { type Lags, transformOf } from './transform.js';

export function channelLags({ buffers }: Gpu, job: ModelJob): { kernel: Kernel; lagsOf(task: RowTask): Lags } {
  const { path, reach } = job;
  const maxLag = maxLagOf(job);
  const fan = hasFan(path) ? fanOf(path.scattered, reach) : undefined;
  const cells = fan ? packRays(fan) : correlationTable(path.scattered, reach);
  const rays = (fan?.length ?? 0) / VALUES_PER_RAY;
  const { share, cosine } = path.direct;
  const [directHigh, directLow] = fractionWords(Math.min(Math.abs(cosine), 1 - Number.EPSILON / 2));
  const direct = { directHigh, directLow, directSign: Math.sign(cosine), directShare: share };
  const has = coursesOf(path);
  const scattering = fan ? ['fan', 'rays'] : [cells ? 'tabulated' : 'isotropic'];
  const flags = {
    LINE_OF_SIGHT: share > 0 && !has[DIRECT],
    DIRECT: has[DIRECT],
    SHIFT: has[SHIFT],
    ROUTE: path.trajectory.across,
    PLANE: fan,
  };
  return {
    kernel: {
      files: ['channel', 'courses', isSteady(path) ? 'steady-motion' : 'profile-motion', ...scattering],
      flags: flagsOn(flags),
    },
    lagsOf(task) {
      const [rows, pieces] = packCourses(path, task, maxLag);
      const searched = has.filter(Boolean).length - Number(isSteady(path));
      return {
        params: { ...direct, first: rows.length, courseRows: task.rows, lagCount: maxLag + 1, rays },
        // Two searches among the pieces of each course.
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
  const pipeline = await gpu.pipeline({ ...kernel, files: ['store-lags', 'each', ...kernel.files] });
  return (task) => {
    const lags = lagsOf(task);
    const cells = task.rows * lags.params.lagCount;
    const output = gpu.buffers.get(role, 8 * cells);
    return [{ ...lags, ...gpu.forEach(cells, 1 + (lags.iterations ?? 0), lags.params), pipeline, output }];
  };
}

export async function spectrum(gpu: Gpu, job: SpectrumJob): Promise<(task: RowTask) => Dispatch[]> {
  if (hasFan(job.path)) {
    // The FFT's invocations take sixteen lags each, which would be too long a loop over a fan.
    const [store, transform] = await Promise.all([
      storedLags(gpu, job, 'gains'),
      transformOf(gpu, job, { files: ['samples', 'rows'] }),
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
