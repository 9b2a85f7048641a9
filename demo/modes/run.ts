import { type Channel, checkScenario, chooseSamplePeriod, type Grid, InputError, type Scenario } from 'wignerscope';
import type { Curve } from 'wignerscope/view';
import { count } from '../text.js';

/** The cards hold a few numbers for every row. */
const MOST_ROWS = 2 ** 20;
/** Seconds, for a scenario that fixes neither its period nor its length. */
const USUAL_DURATION = 4;

export interface Run {
  channel: Channel;
  grid: Grid;
}

/** The scenario's channel and grid, with an alias-free period and a length where it gives none, as the command settles them. */
export function runOf(scenario: Scenario): Run {
  const { channel, grid = {} } = checkScenario(scenario);
  if ((grid.rows ?? 0) > MOST_ROWS) {
    const allowed = `the page takes at most ${count(MOST_ROWS)}. The command takes any number`;
    throw new InputError(`grid.rows is ${grid.rows}, but ${allowed}.`, 'grid.rows');
  }
  const open = grid.hop === undefined && grid.duration === undefined;
  const usual = channel.samplePeriod === undefined ? USUAL_DURATION : undefined;
  const end = 'times' in channel.motion ? channel.motion.times[channel.motion.times.length - 1] : 0;
  const until = (left: number): Grid => (open ? { ...grid, duration: end > 0 && left > 0 ? left : usual } : grid);
  const samplePeriod = channel.samplePeriod ?? chooseSamplePeriod(channel, until(end));
  return { channel: { ...channel, samplePeriod }, grid: until(end - (grid.start ?? 0) * samplePeriod) };
}

/** The two edges of the Doppler spectrum. */
export function dopplerCurves(
  { times, maxDoppler }: { times: Float64Array; maxDoppler: Float64Array },
  centre = 0,
): Curve[] {
  return [1, -1].map((side) => ({ times, values: maxDoppler.map((shift) => centre + side * shift) }));
}
