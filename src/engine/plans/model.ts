import type { AutocorrelationJob, CorrelationSource, ModelJob, SpectrumJob, TaskOf } from '../../backends/jobs.js';
import { modelCells, tableCells } from '../../backends/task-layout.js';
import type { PlacedTask } from '../../backends/work.js';
import { isSteady, needsQuadrature, type Path, topRate } from '../../channel/path.js';
import { InputError } from '../../core/errors.js';
import { limits } from '../../core/limits.js';
import { split } from '../../core/math.js';
import type { Autocorrelation, Spectrum } from '../../core/results.js';
import { grouped } from '../../core/schema.js';
import { option, say } from '../../core/wording.js';
import type { Plan } from '../plan.js';
import { ChannelGrid } from './grid.js';

export interface ModelPlan<J extends ModelJob, Result> extends Plan<J, Result> {
  grid: ChannelGrid;
}

export function refuseReach(reach: number, limit: number, maxLag: number, what: string): void {
  if (reach <= limit) return;
  const [lag, bins, period] = ['grid.maxLag', 'grid.bins', 'channel.samplePeriod'].map(option);
  const covered = `the mobile covers ${grouped(Math.ceil(reach))} wavelengths, but ${what} allows ${grouped(limit)}`;
  throw new InputError(say`${lag} is ${String(maxLag)}, over which ${covered}`, 'grid.maxLag', {
    value: maxLag,
    remedy: say`lower that, ${bins} or ${period}.`,
  });
}

function sourceOf(grid: ChannelGrid, path = grid.path): CorrelationSource {
  const { start, end, hop, maxLag } = grid;
  const reachOf = (ends: Path): number => {
    const margin = isSteady(ends) && !ends.otherEnd ? 0 : maxLag;
    return 2 * maxLag * topRate(ends, start - margin, end + margin);
  };
  const reach = reachOf({ ...path, otherEnd: undefined });
  // The rays of clusters are the same few at any reach.
  if (needsQuadrature(path) && !path.scattered.clusters)
    refuseReach(reach, limits.routeScatteringWavelengths, maxLag, 'a route whose scattering is not isotropic');
  if (path.trajectory.across) refuseReach(reach, limits.scatteringWavelengths, maxLag, 'a route');
  if (path.scattered.kind !== 'isotropic')
    refuseReach(reach, limits.scatteringWavelengths, maxLag, 'scattering that is not isotropic');
  if (!isSteady(path)) refuseReach(reach, limits.phaseWavelengths, maxLag, 'a speed profile');
  if (path.direct.share > 0) refuseReach(reachOf(path), limits.phaseWavelengths, maxLag, 'a line of sight');
  return { path, reach, hop, ...(path.otherEnd && { otherEnd: sourceOf(grid, path.otherEnd) }) };
}

function planRows<J extends ModelJob, Result>(
  grid: ChannelGrid,
  job: J,
  own: Pick<Plan<J, Result>, 'width' | 'planes' | 'warnings' | 'axes'>,
): ModelPlan<J, Result> {
  const cells = modelCells(job, grid.rows);
  const rowCells = modelCells(job, 1) - tableCells(job);
  function* tasks(from: number, rows: number, taskCells: number): Generator<PlacedTask<J>> {
    for (const [first, count] of split(from, rows, taskCells / rowCells))
      yield { task: grid.task(first, count) as TaskOf<J>, first, count };
  }
  return { ...grid.extent, ...own, job, grid, cells, tasks };
}

export function planSpectrum(channel: unknown, options: unknown): ModelPlan<SpectrumJob, Spectrum> {
  const grid = new ChannelGrid(channel, options);
  const job = { kind: 'spectrum', ...sourceOf(grid), ...grid.transform() } as const;
  return planRows(grid, job, { ...grid.extent, warnings: grid.spectrumWarnings(), axes: grid.spectrumAxes.bind(grid) });
}

export function planAutocorrelation(
  channel: unknown,
  options: unknown,
): ModelPlan<AutocorrelationJob, Autocorrelation> {
  const grid = new ChannelGrid(channel, options);
  const job = { kind: 'autocorrelation', ...sourceOf(grid), maxLag: grid.maxLag } as const;
  return planRows(grid, job, {
    width: job.maxLag + 1,
    planes: ['real', 'imag'],
    warnings: grid.rowWarnings(),
    axes: grid.lagAxes.bind(grid),
  });
}
