import { scaleLinear } from 'd3-scale';
import { onScale, shareOf, valueAt } from '../core/axis-scale.js';
import { QUANTITIES } from '../core/quantities.js';
import type { Axis, Frame, Quantity } from '../core/results.js';
import { refuse } from '../core/schema.js';
import { checkFrequencyAxis, type DrawnAxis, type FrequencyAxisOptions, hasFrequencies } from './frequency-axis.js';
import type { ValueScale } from './value-scale.js';

export interface Tick {
  /** From 0 at the axis's first value to 1 at its last. */
  position: number;
  label: string;
}

export interface LabelledAxis {
  /** With the unit of the labels, as in "Frequency (kHz)". */
  title: string;
  ticks: Tick[];
}

const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];
const NO_PREFIX = PREFIXES.indexOf('');
/** Labels with more digits than this are counted from an offset, which the title states. */
const MAX_DIGITS = 6;
/** An axis narrower than this many hertz may be labelled in millihertz. */
const FINE_HERTZ = 0.01;
/** The share of an axis beyond its outermost tick, at either end, where there is room for three. */
const MAX_BARE_END = 0.4;

/** Over fewer decades than this, a logarithmic axis has evenly spaced values at its ticks. */
const FEWEST_DECADES = 0.5;

const withMinus = (text: string): string => text.replace(/^-/, '−');
const exponentOf = (value: number): number => Math.floor(Math.log10(Math.abs(value) || 1) + 1e-9);

function prefixed(magnitude: number, unit: string, fine = false): { factor: number; unit: string } {
  // Nobody counts in kiloseconds, or in millihertz unless the labels would otherwise be mostly zeros.
  const least = unit === 'Hz' && !fine ? 0 : -NO_PREFIX;
  const most = unit === 's' ? 0 : PREFIXES.length - 1 - NO_PREFIX;
  const thousands = Math.max(least, Math.min(most, Math.floor(exponentOf(magnitude) / 3)));
  return { factor: 1000 ** thousands, unit: PREFIXES[NO_PREFIX + thousands] + unit };
}

/** A value with an SI prefix, as in "133.4 Hz" or "500 µs". */
export function formatQuantity(value: number, unit: string, digits = 4): string {
  if (!Number.isFinite(value)) return `${Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞'} ${unit}`;
  const rounded = Number(value.toPrecision(digits));
  const shown = prefixed(rounded, unit);
  return `${withMinus(String(Number((rounded / shown.factor).toPrecision(digits))))} ${shown.unit}`;
}

function ticksOf({ first, last }: Axis, count: number, factor: number, offset = 0): Tick[] {
  const [from, to] = [(first - offset) / factor, (last - offset) / factor];
  if (from === to) return [{ position: 0.5, label: withMinus(String(Number(from.toPrecision(MAX_DIGITS)))) }];
  const scale = scaleLinear([from, to], [0, 1]);
  let values = scale.ticks(count);
  // An axis of frequency ends one bin short of a round number, so two ticks may leave half of it bare.
  const isTooBare = (): boolean =>
    values.length < 2 || (count > 2 && Math.max(scale(values[0]), 1 - scale(values[values.length - 1])) > MAX_BARE_END);
  for (let more = count + 1; isTooBare() && more < count + 4; more++) values = scale.ticks(more);
  const decimals = Math.max(0, Math.min(20, -exponentOf(values[1] - values[0])));
  return values.map((value) => ({ position: scale(value), label: withMinus(value.toFixed(decimals)) }));
}

/** About `count` round ticks, in the SI multiple of `unit` that suits them. `origin` is added to every value. */
export function labelAxis(axis: Axis, name: string, unit: string, count: number, origin = 0): LabelledAxis {
  const magnitude = Math.max(Math.abs(axis.first + origin), Math.abs(axis.last + origin));
  const span = Math.abs(axis.last - axis.first);
  const fine = span > 0 && span < FINE_HERTZ;
  if (span === 0 || magnitude / span < 10 ** (MAX_DIGITS - 2)) {
    const shown = prefixed(magnitude, unit, fine);
    return { title: `${name} (${shown.unit})`, ticks: ticksOf(axis, count, shown.factor, -origin) };
  }
  // A step wider than the axis keeps the offset, and so the labels, as they are while the axis slides.
  const step = 10 ** (exponentOf(span) + 1);
  const offset = Math.round(((axis.first + axis.last) / 2 + origin) / step) * step;
  const shown = prefixed(step / 2, unit, fine);
  return {
    title: `${name} (${shown.unit} from ${formatQuantity(offset, unit, 15)})`,
    ticks: ticksOf(axis, count, shown.factor, offset - origin),
  };
}

/** What is added to a quantity's values to label them: the centre frequency on a frequency axis, and else nothing. */
export function originOf(quantity: Quantity, which: 'time' | 'across', centerFrequency = 0): number {
  return which === 'across' && hasFrequencies(quantity) ? centerFrequency : 0;
}

/** Labels at 1, 2 and 5 are short, and may stand this much closer than those of an even axis. */
const LOG_CROWDING = 2;

/** What a logarithmic axis of frequency is called: where it counts from, and whether it leaves anything out. */
export function nameOnLogAxis(name: string, { positiveOnly }: Pick<DrawnAxis, 'positiveOnly'>, origin = 0): string {
  if (origin) return `${name} above ${formatQuantity(origin, 'Hz', 15)}`;
  return positiveOnly ? `${name}, positive only` : name;
}

function logFrequencyAxis(axis: DrawnAxis, measure: Required<Measure>, count: number, origin: number): LabelledAxis {
  const name = nameOnLogAxis(measure.name, axis, origin);
  const range = { first: Math.log10(axis.first), last: Math.log10(axis.last) };
  if (range.last - range.first >= FEWEST_DECADES) return logAxis(range, { ...measure, name }, LOG_CROWDING * count);
  // An even axis has the right labels however narrow it is. Each is moved to its place, and they crowd towards the top.
  const { title, ticks } = labelAxis(axis, name, measure.unit, count);
  const moved = ticks.map((tick) => ({ ...tick, position: shareOf(axis, valueAt(onScale(axis), tick.position)) }));
  let labelled = -Infinity;
  for (const tick of moved) {
    if (tick.position - labelled < 0.35 / count) tick.label = '';
    else labelled = tick.position;
  }
  return { title, ticks: moved };
}

export function frameAxis<Which extends 'time' | 'across'>(
  frame: Record<Which, DrawnAxis> & Pick<Frame, 'quantity'>,
  which: Which,
  count: number,
  centerFrequency?: number,
): LabelledAxis {
  const { name, unit } = QUANTITIES[frame.quantity][which];
  const axis: DrawnAxis = frame[which];
  const origin = originOf(frame.quantity, which, centerFrequency);
  return axis.scale
    ? logFrequencyAxis(axis, { name, unit }, count, origin)
    : labelAxis(axis, name, unit, count, origin);
}

/** An autocorrelation's axes in samples, as the paper has them. A step of k is a lag of two samples. */
export const INDICES = {
  time: { name: 'Time index n', samples: 1 },
  across: { name: 'Lag index k', samples: 2 },
};

/** How a figure counts along a grid's axes. */
export interface AxisOptions extends FrequencyAxisOptions {
  /** The radio frequency that 0 Hz is labelled as. Default 0. */
  centerFrequency?: number;
  /** Of an autocorrelation, whose axes are then its indices n and k, and not seconds. */
  samplePeriod?: number;
}

export function checkAxisOptions(options: AxisOptions, quantity?: Quantity): void {
  const { centerFrequency = 0, samplePeriod, frequencyAxis } = options;
  checkFrequencyAxis(options);
  if (frequencyAxis === 'log' && quantity && !hasFrequencies(quantity))
    refuse(
      'frequencyAxis',
      frequencyAxis,
      `left out, since this picture's axis is ${QUANTITIES[quantity].across.name}`,
    );
  if (!Number.isFinite(centerFrequency)) refuse('centerFrequency', centerFrequency, 'a number of hertz');
  if (samplePeriod === undefined) return;
  if (!(samplePeriod > 0 && samplePeriod < Infinity))
    refuse('samplePeriod', samplePeriod, 'a positive number of seconds');
  if (quantity && quantity !== 'autocorrelation')
    refuse('samplePeriod', samplePeriod, 'left out, except for an autocorrelation');
}

export function figureAxis(
  frame: Pick<Frame, 'time' | 'across' | 'quantity'>,
  which: 'time' | 'across',
  count: number,
  { centerFrequency, samplePeriod }: AxisOptions,
): LabelledAxis {
  if (samplePeriod === undefined) return frameAxis(frame, which, count, centerFrequency);
  const { name, samples } = INDICES[which];
  const [first, last] = [frame[which].first, frame[which].last].map((end) =>
    Number((end / (samples * samplePeriod)).toFixed(6)),
  );
  const ticks = ticksOf({ first, last }, Math.min(count, Math.ceil(last - first)), 1);
  return { title: name, ticks };
}

const superscript = (exponent: number): string =>
  [...String(exponent)].map((character) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(character)] ?? '⁻').join('');

/** What an axis of a line plot measures. */
export interface Measure {
  /** Such as "Coherence time". */
  name: string;
  /** Without a prefix, such as `s`, `Hz`, `m/s` or `1/Hz`. A pure number has none. */
  unit?: string;
}

const takesPrefix = (unit: string): boolean => ['s', 'Hz', 'm'].includes(unit);
const titled = (name: string, unit: string): string => (unit ? `${name} (${unit})` : name);

/** A unit after a factor: "10³/Hz" or "10³ m/s". */
const afterFactor = (factor: string, unit: string): string =>
  unit.startsWith('1/') ? factor + unit.slice(1) : `${factor} ${unit}`.trim();

/** Round ticks in any unit. One that takes no prefix is counted in a power of ten, by the size of the values in `whole`. */
export function linearAxis(range: Axis, { name, unit = '' }: Measure, count: number, whole = range): LabelledAxis {
  if (takesPrefix(unit)) return labelAxis(range, name, unit, count);
  const magnitude = exponentOf(Math.max(-whole.first, whole.last));
  const exponent = magnitude >= -2 && magnitude <= 3 ? 0 : 3 * Math.floor(magnitude / 3);
  const shown = exponent === 0 ? unit : afterFactor(`10${superscript(exponent)}`, unit);
  return { title: titled(name, shown), ticks: ticksOf(range, count, 10 ** exponent) };
}

/** The unit of a level, such as "dB/Hz" for values in 1/Hz. */
export const decibelUnit = (unit = ''): string =>
  unit === '' || unit.startsWith('1/') ? afterFactor('dB', unit) : `dB re 1 ${unit}`;

/** @param range In decibels. */
export function decibelAxis(range: Axis, { name, unit }: Measure, count: number): LabelledAxis {
  return { title: titled(name, decibelUnit(unit)), ticks: ticksOf(range, count, 1) };
}

/**
 * Ticks at the powers of ten, and between them where those are few. The lesser ones have no label.
 * @param range The logarithms of the ends.
 */
export function logAxis({ first, last }: Axis, { name, unit = '' }: Measure, count: number): LabelledAxis {
  const shown = takesPrefix(unit) ? prefixed(10 ** ((first + last) / 2), unit) : { factor: 1, unit };
  const [from, to] = [first, last].map((end) => end - Math.log10(shown.factor));
  const title = titled(name, shown.unit);
  const decades = to - from;
  const positionOf = (value: number): number => (Math.log10(value) - from) / decades;
  const isPlain = from > -4 && to < 5;
  const labelOf = (value: number): string => {
    if (isPlain) return String(Number(value.toPrecision(12)));
    const [digits, exponent] = value.toExponential(11).split('e').map(Number);
    return `${digits === 1 ? '' : `${digits}×`}10${superscript(exponent)}`;
  };
  if (decades < FEWEST_DECADES) {
    const values = scaleLinear([10 ** from, 10 ** to], [0, 1]).ticks(count);
    return { title, ticks: values.map((value) => ({ position: positionOf(value), label: labelOf(value) })) };
  }
  const stride = Math.ceil(decades / (count + 1));
  const isRoomy = decades < Math.max(1, count / 12);
  const digits = stride > 1 ? [1] : [1, ...(isRoomy ? [1.5] : []), 2, 3, 4, 5, 6, 7, 8, 9];
  const named = isRoomy ? [1, 1.5, 2, 3, 5, 7] : 3 * decades <= count + 1 ? [1, 2, 5] : decades < 2 ? [1, 3] : [1];
  const ticks: Tick[] = [];
  for (let exponent = Math.floor(from); exponent <= to + 1e-9; exponent++) {
    for (const digit of digits) {
      const value = Number(`${digit}e${exponent}`);
      const label = named.includes(digit) && exponent % stride === 0 ? labelOf(value) : '';
      if (Math.abs(positionOf(value) - 0.5) <= 0.5 + 1e-9) ticks.push({ position: positionOf(value), label });
    }
  }
  return { title, ticks };
}

export function measureOf(quantity: Quantity): Measure {
  const { name, per } = QUANTITIES[quantity];
  return { name, unit: per && `1${per}` };
}

/** The colour bar's axis, or the part of it in `range`. */
export function valueAxis(
  quantity: Frame['quantity'],
  scale: ValueScale,
  count: number,
  range: Axis = { first: scale.low, last: scale.high },
): LabelledAxis {
  if (scale.db) return decibelAxis(range, measureOf(quantity), count);
  return linearAxis(range, measureOf(quantity), count, { first: scale.low, last: scale.high });
}
