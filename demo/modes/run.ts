import { type Channel, checkScenario, chooseSamplePeriod, type Grid, type Scenario } from 'wignerscope';
import type { Curve } from 'wignerscope/view';

export interface Run {
  channel: Channel;
  grid: Grid;
}

/** The scenario's channel and grid, with an alias-free sample period if it gives none. */
export function runOf(scenario: Scenario): Run {
  const { channel, grid = {} } = checkScenario(scenario);
  return { channel: { ...channel, samplePeriod: channel.samplePeriod ?? chooseSamplePeriod(channel, grid) }, grid };
}

/** The two edges of the Doppler spectrum. */
export function dopplerCurves(
  { times, maxDoppler }: { times: Float64Array; maxDoppler: Float64Array },
  centre = 0,
): Curve[] {
  return [1, -1].map((side) => ({ times, values: maxDoppler.map((shift) => centre + side * shift) }));
}
