import { type Axis, InputError, type Scenario } from 'wignerscope';
import type { ViewSettings } from 'wignerscope/auto';
import type { Edits } from '../state/store.js';
import { shiftsOf } from './doppler.js';
import { type Model, modelOf, thinned } from './model.js';

/** Wavelengths of travel whose fades are still few enough to tell apart. */
const FIRST_WAVELENGTHS = 8;

/** The start of the run, if the whole has too many fades to see. */
function firstStretch({ channel, grid }: Model): Axis | undefined {
  const { times, spread } = shiftsOf(channel, thinned(grid, 1024));
  let left = FIRST_WAVELENGTHS;
  for (let row = 1; row < times.length; row++) {
    const rate = (spread[row - 1] + spread[row]) / 2;
    const travel = rate * (times[row] - times[row - 1]);
    if (travel > left) return { first: times[0], last: times[row - 1] + left / rate };
    left -= travel;
  }
  return undefined;
}

/** What goes with turning to the response: its own scale, and a legible stretch unless the user has chosen one. */
export function firstResponseEdits(scenario: Scenario, view: ViewSettings): Edits {
  const edits = view.scale === 'linear' ? { 'view.scale': undefined } : {};
  if (view.viewports.response?.time || view.response) return edits;
  try {
    return { ...edits, 'view.viewports.response.time': firstStretch(modelOf(scenario)) };
  } catch (error) {
    // The picture will say what is refused.
    if (error instanceof InputError) return edits;
    throw error;
  }
}
