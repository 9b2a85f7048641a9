import { cellsOfRow } from '../../backends/decimation.js';
import type { EnsembleJob } from '../../backends/jobs.js';
import type { PlacedTask } from '../../backends/work.js';
import { topRate } from '../../channel/path.js';
import { advanceRays } from '../../channel/rays.js';
import { defaults } from '../../core/defaults.js';
import { limits } from '../../core/limits.js';
import { split } from '../../core/math.js';
import type { Spectrum } from '../../core/results.js';
import type { EnsembleOptions } from '../options.js';
import type { Plan } from '../plan.js';
import type { ChannelGrid } from './grid.js';
import { refuseReach } from './model.js';
import { CELLS_PER_RAY_SAMPLE, raysOf, refuseManyRays } from './rays.js';

/** Bounds the rays that are drawn at one go, and the float32 sum within a task. */
const RAYS_PER_BATCH = 16_384;
const LARGEST_BATCH = 256;
const WHOLE_SUM = { sum: 'direct', combine: 'sum', firstBin: 0, oneSided: false } as const;

export interface Ensemble {
  realizations: number;
  /** The plan for the mean over these realizations, or over all. */
  plan(first?: number, count?: number): Plan<EnsembleJob, Spectrum>;
}

export function planEnsemble(grid: ChannelGrid<EnsembleOptions>): Ensemble {
  const { path, options, bins, hop, maxLag } = grid;
  const rate = topRate(path, grid.start - maxLag, grid.end + maxLag);
  refuseReach(2 * maxLag * rate, limits.phaseWavelengths, maxLag, 'an ensemble');
  const transformCells = cellsOfRow(grid.transform());
  const source = raysOf(path, options);
  refuseManyRays(source, 'grid.rays');
  const { perRealization } = source;
  const span = 2 * maxLag + 1;
  const cellsPerSample = 1 + perRealization * CELLS_PER_RAY_SAMPLE;
  const cellsPerRow = Math.min(hop, span) * cellsPerSample + (maxLag + 1) / 4;

  function* tasks(
    firstRealization: number,
    realizations: number,
    from: number,
    rows: number,
    taskCells: number,
  ): Generator<PlacedTask<EnsembleJob>> {
    // As many rows as fit, since neighbours share samples; then as many realizations, since they share a transform.
    const rowsPerTask = Math.max(
      1,
      Math.min(rows, taskCells / (cellsPerRow + transformCells), limits.phaseWavelengths / (rate * hop)),
    );
    const cellsEach = rowsPerTask * cellsPerRow + span * cellsPerSample;
    const batchSize = Math.min(taskCells / cellsEach, RAYS_PER_BATCH / perRealization, LARGEST_BATCH);
    for (const [batchStart, batch] of split(firstRealization, realizations, batchSize)) {
      const drawn = source.draw(batchStart, batch);
      for (const [first, count] of split(from, rows, rowsPerTask)) {
        const task = grid.task(first, count);
        const rays = { origin: task.start, table: advanceRays(drawn, path, task.start), perRealization };
        const merge = batchStart > firstRealization ? 'sum' : undefined;
        yield { task: { ...task, rays }, first, count, share: batch / realizations, merge };
      }
    }
  }

  const total = options.realizations ?? defaults.realizations;
  return {
    realizations: total,
    plan: (firstRealization = 0, realizations = total) => ({
      ...grid.extent,
      job: { kind: 'ensemble', path, ...grid.transform(1 / realizations), ...WHOLE_SUM, bins },
      cells: grid.rows * transformCells + realizations * (grid.rows * cellsPerRow + span * cellsPerSample),
      warnings: grid.spectrumWarnings(),
      tasks: (from, rows, taskCells) => tasks(firstRealization, realizations, from, rows, taskCells),
      axes: (first, count) => grid.spectrumAxes(first, count),
    }),
  };
}
