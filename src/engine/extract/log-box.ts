import type { SignalReader, Viewport } from '../../core/results.js';
import type { ExtractOptions } from '../options.js';
import { chooseMaxLag } from './choose-window.js';
import { PlacedRegion } from './mask.js';
import { regionOfBox } from './regions.js';

/** The window is chosen for the lowest two octaves. */
const LOWEST_RATIO = 4;

/**
 * Options of `extract` for a box that was drawn on a logarithmic axis. The usual window suits the box's whole width, and
 * would blur its lower edge by octaves.
 */
export function extractionOfLogBox(signal: Omit<SignalReader, 'read'>, box: Partial<Viewport>): ExtractOptions {
  const regions = [regionOfBox(signal, box)];
  const { first = 0, last = 0 } = box.across ?? {};
  if (!(first > 0 && last > LOWEST_RATIO * first)) return { regions };
  const lowest = new PlacedRegion({ ...regions[0], high: LOWEST_RATIO * first }, signal);
  return lowest.width() > 0 ? { regions, maxLag: chooseMaxLag([lowest]) } : { regions };
}
