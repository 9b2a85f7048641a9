// On which scale a picture's frequencies are drawn, and which of them a logarithmic axis has room for.
import { onScale, type ScaledAxis } from '../core/axis-scale.js';
import { InputError } from '../core/errors.js';
import { QUANTITIES } from '../core/quantities.js';
import type { Axis, Frame, Quantity } from '../core/results.js';
import { check, oneOf, optional } from '../core/schema.js';

export const FREQUENCY_AXES = ['linear', 'log'] as const;
/** The scale on which frequencies are drawn. */
export type FrequencyAxis = (typeof FREQUENCY_AXES)[number];

export interface FrequencyAxisOptions {
  /**
   * By default as the bins are spaced. `log` shows only positive frequencies, counted from any `centerFrequency`. An axis
   * of lag or Doppler ignores it.
   */
  frequencyAxis?: FrequencyAxis;
}

/** What is in sight along an axis of a picture. */
export interface DrawnAxis extends ScaledAxis {
  /** Set where the grid has negative frequencies too, for which a logarithmic axis has no place. */
  positiveOnly?: boolean;
}

/** Taken where only a span is known, and not its bins. */
const USUAL_BINS = 1024;

export const hasFrequencies = (quantity: Quantity): boolean => QUANTITIES[quantity].across.field === 'frequencies';

export function checkFrequencyAxis({ frequencyAxis }: FrequencyAxisOptions): void {
  check(optional(oneOf(FREQUENCY_AXES)), frequencyAxis, 'frequencyAxis');
}

export function drawnScale(
  { quantity, acrossScale }: Pick<Frame, 'quantity' | 'acrossScale'>,
  asked?: FrequencyAxis,
): ScaledAxis['scale'] {
  return hasFrequencies(quantity) && (asked ?? acrossScale) === 'log' ? 'log' : undefined;
}

export function refuseUnlessPositive({ last }: Axis): void {
  if (last > 0) return;
  const message = 'A logarithmic axis shows only frequencies above 0 Hz, and this picture has none.';
  throw new InputError(message, 'frequencyAxis');
}

/**
 * All of a span that a scale can show. Where it reaches 0 Hz, a logarithmic axis begins at the upper edge of the bin there.
 * @param bin The width of the lowest bin.
 */
export function wholeAxis(span: Axis, scale?: 'log', bin = span.first > 0 ? 0 : span.last / USUAL_BINS): DrawnAxis {
  if (!scale) return onScale(span);
  refuseUnlessPositive(span);
  const first = Math.max(span.first, Math.min(bin, span.last) / 2);
  return { first, last: span.last, scale, ...(span.first < -0.75 * bin && { positiveOnly: true }) };
}

/** A span that was asked for, on the scale of the whole. One that reaches 0 Hz gets at least a decade. */
export function axisInSight({ first, last }: Axis, whole: DrawnAxis): DrawnAxis {
  if (whole.scale && last <= 0) return whole;
  return { ...whole, first: whole.scale && first <= 0 ? Math.min(whole.first, last / 10) : first, last };
}

/** The first of some rising frequencies that a logarithmic axis has a place for. */
export function firstPositive(frequencies: ArrayLike<number>): { from: number; positiveOnly: boolean } {
  const last = frequencies[frequencies.length - 1];
  refuseUnlessPositive({ first: frequencies[0], last });
  // Round-off may leave the bin at 0 Hz a hair away from it.
  const hair = 1e-12 * last;
  const from = Array.prototype.findIndex.call(frequencies, (value) => value > hair);
  return { from, positiveOnly: frequencies[0] < -hair };
}
