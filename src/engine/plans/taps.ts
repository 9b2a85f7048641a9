// The taps' gains at the rows of a grid, and the frequency response that they add up to. The rows of a data set run
// through time, then the pairs of antennas, and then the realizations.
import type { Capabilities } from '../../backends/backend.js';
import type { FadingJob } from '../../backends/jobs.js';
import { antennaCounts } from '../../channel/antennas/antennas.js';
import type { Channel } from '../../channel/channel.js';
import { powerDelayProfile } from '../../channel/power-delay-profile.js';
import { rounded } from '../../channel/sampling.js';
import { defaults } from '../../core/defaults.js';
import { TURN } from '../../core/math.js';
import type { FrequencyResponse, TapGains } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import type { ResponseOptions, TapOptions } from '../options.js';
import type { Plan } from '../plan.js';
import type { ChannelGrid } from './grid.js';
import { productOf, rowsOf, slabAt } from './slabs.js';
import { tapWork } from './tap-tasks.js';

/** The first pair of antennas that is asked for, and the size of each dimension but the last. */
function layoutOf({
  path,
  options,
  rows,
}: ChannelGrid<TapOptions>): [firstPair: number, sizes: Record<string, number>] {
  const [{ realizations, realization = 0, pair }, counts] = [options, antennaCounts(path.antennas)];
  if (pair && (pair[0] >= counts.receive || pair[1] >= counts.transmit))
    refuse('grid.pair', pair, `[receive, transmit], from [0, 0] to [${counts.receive - 1}, ${counts.transmit - 1}]`);
  const sizes = {
    ...(realizations && { realization: realizations }),
    ...(path.antennas && !pair && counts),
    time: rows,
  };
  if (!Number.isSafeInteger(realization + (realizations ?? 0)))
    refuse('grid.realization', realization, 'so low that the last realization is under 2^53');
  if (!Number.isSafeInteger(productOf(Object.values(sizes))))
    refuse('grid.rows', rows, 'so few that all the realizations and antennas have under 2^53 together');
  return [pair ? pair[0] * counts.transmit + pair[1] : 0, sizes];
}

function planTaps<Result>(
  grid: ChannelGrid<TapOptions>,
  { floats }: Capabilities,
  response: NonNullable<FadingJob['response']>,
  [column, axes]: [name: string, axes: Partial<Result>],
): Plan<FadingJob, Result> {
  const [firstPair, sizes] = layoutOf(grid);
  const { realization: realizations = 1, receive = 1, transmit = 1 } = sizes;
  const [shape, width] = [Object.values(sizes), response.columns];
  const ranges = {
    realizations: [grid.options.realization ?? 0, realizations],
    pairs: [firstPair, receive * transmit],
  };
  const work = tapWork(grid, ranges, response, floats);
  return {
    ...work,
    count: productOf(shape),
    width,
    planes: ['real', 'imag'],
    countField: realizations > 1 ? 'grid.realizations' : 'grid.rows',
    rowsPerCount: productOf(shape) / (realizations > 1 ? realizations : grid.rows),
    warnings: [...grid.rowWarnings(), ...work.warnings],
    axes(first, count) {
      const slab = slabAt(shape, first, count);
      const dimensions = [...Object.keys(sizes), column];
      const times = grid.times(...slab[slab.length - 1]);
      return { ...axes, dimensions, times, shape: [...slab.map(([, size]) => size), width] };
    },
    tileAt(first, most) {
      const slab = slabAt(shape, first, most);
      const place = { offsets: [...slab.map(([index]) => index), 0], totalShape: [...shape, width] };
      return { count: rowsOf(slab), ...(shape.length > 1 && place) };
    },
  };
}

export function planTapGains(grid: ChannelGrid<TapOptions>, can: Capabilities): Plan<FadingJob, TapGains> {
  const delays = Float64Array.from(grid.path.taps.delays);
  const taps = delays.length;
  // This response only puts the taps last.
  const [real, imag] = [1, 0].map((diagonal) =>
    new can.floats(taps * taps).map((_, at) => (at % (taps + 1) ? 0 : diagonal)),
  );
  return planTaps<TapGains>(grid, can, { rows: taps, columns: taps, real, imag }, [
    'tap',
    { quantity: 'tapGains', delays },
  ]);
}

/** Two equal echoes put a notch every 1/(2·spread). At a multiple of that, all the subcarriers have one gain. */
function spacingWarnings(channel: Channel, spacing: number): string[] {
  const { delaySpread } = powerDelayProfile(channel);
  const apart = rounded(1 / (2 * delaySpread));
  if (spacing < apart) return [];
  return [
    `The subcarriers lie ${rounded(spacing)} Hz apart, but a delay spread of ${rounded(delaySpread)} s puts fades about ` +
      `${apart} Hz apart. Each value is right, but only a much smaller spacing shows those fades.`,
  ];
}

export function planResponse(
  grid: ChannelGrid<ResponseOptions>,
  can: Capabilities,
): Plan<FadingJob, FrequencyResponse> {
  const [{ subcarriers: columns = defaults.subcarriers, spacing = defaults.spacing }, { delays }] = [
    grid.options,
    grid.path.taps,
  ];
  const frequencies = new Float64Array(columns).map((_, j) => (j - (columns >> 1)) * spacing);
  const [real, imag] = [Math.cos, Math.sin].map((part) =>
    new can.floats(delays.length * columns).map((_, at) =>
      part(-TURN * ((frequencies[at % columns] * delays[Math.floor(at / columns)]) % 1)),
    ),
  );
  const response = { rows: delays.length, columns, real, imag, mirrored: true };
  const plan = planTaps<FrequencyResponse>(grid, can, response, ['subcarrier', { quantity: 'response', frequencies }]);
  return { ...plan, warnings: [...plan.warnings, ...(columns > 1 ? spacingWarnings(grid.channel, spacing) : [])] };
}
