import { type Channel, checkScenario, chooseSamplePeriod, type Grid, InputError, type Scenario } from 'wignerscope';
import type { Curve } from 'wignerscope/view';
import { count } from '../text.js';

/** The cards hold a few numbers for every row. */
const MOST_ROWS = 2 ** 20;

export interface Run {
  channel: Channel;
  grid: Grid;
}

/** The scenario's channel and grid, with an alias-free sample period if it gives none. */
export function runOf(scenario: Scenario): Run {
  const { channel, grid = {} } = checkScenario(scenario);
  if ((grid.rows ?? 0) > MOST_ROWS) {
    const allowed = `the page takes at most ${count(MOST_ROWS)}. The command takes any number`;
    throw new InputError(`grid.rows is ${grid.rows}, but ${allowed}.`, 'grid.rows');
  }
  return { channel: { ...channel, samplePeriod: channel.samplePeriod ?? chooseSamplePeriod(channel, grid) }, grid };
}

/** The two edges of the Doppler spectrum. */
export function dopplerCurves(
  { times, maxDoppler }: { times: Float64Array; maxDoppler: Float64Array },
  centre = 0,
): Curve[] {
  return [1, -1].map((side) => ({ times, values: maxDoppler.map((shift) => centre + side * shift) }));
}
