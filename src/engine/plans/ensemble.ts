import { cellsOfRow } from '../../backends/decimation.js';
import type { EnsembleJob } from '../../backends/jobs.js';
import type { PlacedTask } from '../../backends/work.js';
import { topRate } from '../../channel/path.js';
import { defaults } from '../../core/defaults.js';
import { limits } from '../../core/limits.js';
import { split } from '../../core/math.js';
import type { Spectrum } from '../../core/results.js';
import type { EnsembleOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { FadingGenerator } from './generator.js';
import type { ChannelGrid } from './grid.js';
import { refuseReach } from './model.js';

/** Bounds the rays that are drawn at one go, and the float32 sum within a task. */
const RAYS_PER_BATCH = 16_384;
const LARGEST_BATCH = 256;
const WHOLE_SUM = { sum: 'direct', combine: 'sum', firstBin: 0, oneSided: false } as const;

/** In wavelengths. Up to here the windows of Gaussian fading lower a ridge by a few percent at most. */
const LONGEST_UNTAPERED = 256;

function taperWarnings(reach: number): string[] {
  if (reach <= LONGEST_UNTAPERED) return [];
  return [
    `The longest lag spans ${Math.round(reach)} wavelengths. Gaussian fading loses correlation beyond about ${LONGEST_UNTAPERED}, ` +
      "so the mean's ridges come out lower and wider than the spectrum's. Take a shorter maxLag, or the rays generator.",
  ];
}

export interface Ensemble {
  realizations: number;
  /** The plan for the mean over these realizations, or over all. */
  plan(first?: number, count?: number): Plan<EnsembleJob, Spectrum>;
}

export function planEnsemble(grid: ChannelGrid<EnsembleOptions>): Ensemble {
  const { channel, path, options, bins, hop, maxLag } = grid;
  const rate = topRate(path, grid.start - maxLag, grid.end + maxLag);
  refuseReach(2 * maxLag * rate, limits.phaseWavelengths, maxLag, 'an ensemble');
  const transformCells = cellsOfRow(grid.transform());
  const generator = new FadingGenerator({ channel, path, options, field: 'grid', floats: Float64Array }, 'summed');
  const { waves } = generator.source;
  const span = 2 * maxLag + 1;
  // However far apart rows lie, each begins only one lot of windows.
  const cost = generator.cells(Math.min(rate * Math.max(1, hop / span), rate + (waves?.window ?? 0) / span));
  const cellsPerSample = 1 + cost.each;
  const cellsBefore = span * cellsPerSample + cost.first;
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
    const cellsEach = rowsPerTask * cellsPerRow + cellsBefore;
    const batchSize = Math.min(taskCells / cellsEach, RAYS_PER_BATCH / generator.sizes().rays, LARGEST_BATCH);
    for (const [batchStart, batch] of split(firstRealization, realizations, batchSize)) {
      const raysAt = generator.draw([batchStart, batch]);
      for (const [first, count] of split(from, rows, rowsPerTask)) {
        const task = grid.task(first, count);
        const merge = batchStart > firstRealization ? 'sum' : undefined;
        yield { task: { ...task, rays: raysAt(task.start) }, first, count, share: batch / realizations, merge };
      }
    }
  }

  const total = options.realizations ?? defaults.realizations;
  return {
    realizations: total,
    plan: (firstRealization = 0, realizations = total) => ({
      ...grid.extent,
      job: { kind: 'ensemble', ...generator.source, ...grid.transform(1 / realizations), ...WHOLE_SUM, bins },
      cells: grid.rows * transformCells + realizations * (grid.rows * cellsPerRow + cellsBefore),
      warnings: [...grid.spectrumWarnings(), ...generator.warnings, ...(waves ? taperWarnings(2 * maxLag * rate) : [])],
      tasks: (from, rows, taskCells) => tasks(firstRealization, realizations, from, rows, taskCells),
      axes: (first, count) => grid.spectrumAxes(first, count),
    }),
  };
}
