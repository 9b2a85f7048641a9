// A log often gives one quantity twice: a timestamp beside elapsed seconds, or mph beside km/h.
import { type Dimension, UNITS, type Unit } from '../quantity.js';

export interface Reading {
  column: number;
  /** As written, with NaN for a gap. Times count from the first row. */
  numbers: number[];
  unit?: Unit;
}

/** The largest power of ten, up to 1, of which every number is a multiple. */
function resolutionOf(numbers: number[]): number {
  const isWhole = (value: number): boolean => !(Math.abs(value - Math.round(value)) > 1e-6);
  for (let scale = 1; scale < 1e6; scale *= 10) if (numbers.every((value) => isWhole(value * scale))) return 1 / scale;
  return 1e-6;
}

function agree(a: Required<Reading>, b: Required<Reading>, dimension: Dimension): boolean {
  const [scaleA, scaleB] = [a.unit.toSi(1), b.unit.toSi(1)];
  const [stepA, stepB] = [resolutionOf(a.numbers) * scaleA, resolutionOf(b.numbers) * scaleB];
  const top = a.numbers.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0) * scaleA;
  // Clocks cut digits off and jitter, and speeds are rounded and converted with short factors.
  const slack =
    dimension === 'time'
      ? 0.999 * Math.max(stepA, stepB, (0.25 * top) / a.numbers.length) + 1e-4 * top
      : Math.min((stepA + stepB) / 2 + 1e-3 * top, 0.1 * top);
  return a.numbers.every((value, index) => !(Math.abs(value * scaleA - b.numbers[index] * scaleB) > slack));
}

/**
 * The most finely resolved of readings that all agree, or undefined if they do not. A reading with no unit agrees if it
 * does so in some unit, and is taken if that is one unit alone.
 */
export function finestIfAgreed(readings: Reading[], dimension: Dimension): Reading | undefined {
  const detail = ({ numbers }: Reading): number => new Set(numbers.filter((value) => !Number.isNaN(value))).size;
  const byDetail = <Item extends Reading>(items: Item[]): Item[] =>
    items
      .map((item) => ({ item, detail: detail(item) }))
      .sort((a, b) => b.detail - a.detail)
      .map(({ item }) => item);
  const known = byDetail(readings.filter((reading): reading is Required<Reading> => reading.unit !== undefined));
  if (known.length === 0) {
    const same = readings.every(({ numbers }) =>
      numbers.every((value, index) => Object.is(value, readings[0].numbers[index])),
    );
    return same ? readings[0] : undefined;
  }
  if (!known.every((reading) => agree(known[0], reading, dimension))) return undefined;

  const candidates = [known[0]];
  for (const reading of readings.filter(({ unit }) => !unit)) {
    const fitting = UNITS[dimension]
      .map((unit) => ({ ...reading, unit }))
      .filter((trial) => agree(known[0], trial, dimension));
    if (fitting.length === 0) return undefined;
    if (fitting.length === 1) candidates.push(fitting[0]);
  }
  return byDetail(candidates)[0];
}
