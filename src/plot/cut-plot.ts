// The rows of a grid as the lines of a plot.
import { coneOfInfluence } from '../core/cone.js';
import { InputError } from '../core/errors.js';
import { TURN } from '../core/math.js';
import { type Cells, cellsOf, type GridResult, QUANTITIES } from '../core/quantities.js';
import { peakIndex } from '../core/reduce-peaks.js';
import type { FloatArray, Spectrum } from '../core/results.js';
import { refuse } from '../core/schema.js';
import {
  type AxisOptions,
  checkAxisOptions,
  formatQuantity,
  INDICES,
  measureOf,
  nameOnLogAxis,
  originOf,
} from './axes.js';
import { drawnScale, firstPositive } from './frequency-axis.js';
import { occupiedColumns, type Stretch } from './legible.js';
import { BLACK, type LinePlot, type PlotAxis, type PlotPanel, type Series, USUAL_LINE_RANGE } from './line-plot.js';
import { checkScaleOptions, NOTABLY_NEGATIVE, type ScaleOptions } from './value-scale.js';

/** How the rows of a grid become lines. */
export interface CutOptions extends AxisOptions, Pick<ScaleOptions, 'scale' | 'dynamicRange'> {
  /** Ends the x axis where the values fade, if they take only a small part of it. */
  narrow?: boolean;
  /** The closed form at the same times and frequencies, which is drawn dashed over a spectrum. */
  closedForm?: Pick<Spectrum, 'times' | 'frequencies' | 'values'>;
  /**
   * f_D in hertz for each row, where `closedForm` is Clarke's spectrum. That is then named as the paper's equation 34,
   * corrected, and a second panel has the equation as printed.
   */
  maxDoppler?: ArrayLike<number>;
}

/** Black is left for the theory. */
const MAX_ROWS = BLACK;
/** Up to so many values are marked, since the straight lines between them are then no more than a guide to the eye. */
const FEW = 48;
/** Under this share of the real part, an imaginary part is round-off. */
const ROUND_OFF = 1e-5;
/** A linear axis shows nothing under the first share of its peak, and may hide no more than the second of a row's power. */
const [FLAT, MAX_FLAT] = [0.01, 0.005];
const SIGNED_RANGE = 50;

const peakOf = (values: FloatArray): number => Math.abs(values[peakIndex(values)]);

function rowsOf(values: FloatArray, count: number): FloatArray[] {
  const length = values.length / count;
  return Array.from({ length: count }, (_, row) => values.subarray(row * length, (row + 1) * length));
}

function labelsOf({ quantity, times }: Cells, samplePeriod?: number): string[] {
  if (samplePeriod) return Array.from(times, (time) => `n = ${Math.round(time / samplePeriod)}`.replace('-', '−'));
  const { symbol, unit } = QUANTITIES[quantity].time;
  const withDigits = (digits: number): string[] =>
    Array.from(times, (time) => `${symbol} = ${formatQuantity(time, unit, digits)}`);
  let digits = 4;
  while (digits < 15 && new Set(withDigits(digits)).size < new Set(times).size) digits++;
  return withDigits(digits);
}

/** Gains are read in decibels, and so are powers that one peak would flatten, unless cross-terms make many negative. */
function suitedScale({ quantity }: Cells, values: FloatArray, rows: FloatArray[]): 'linear' | 'db' {
  if (quantity !== 'spectrum') return quantity === 'autocorrelation' ? 'linear' : 'db';
  const top = peakOf(values);
  if (values.some((value) => value < -NOTABLY_NEGATIVE * top)) return 'linear';
  const isFlattened = (row: FloatArray): boolean => {
    let [flat, all] = [0, 0];
    for (const value of row) {
      all += value;
      if (value < FLAT * top) flat += value;
    }
    return flat > MAX_FLAT * all;
  };
  return rows.some(isFlattened) ? 'db' : 'linear';
}

/** Far enough down, a spectrum with negative values is only side lobes of alternate sign. */
function withinRange(panel: PlotPanel, dynamicRange = SIGNED_RANGE): PlotPanel {
  const lines = panel.series.map(({ y }) => y as FloatArray);
  const top = Math.max(...lines.map(peakOf));
  if (panel.scale !== 'db' || !(top > 0) || !lines.some((y) => y.some((value) => value < 0))) return panel;
  return { ...panel, range: { first: top / 10 ** (dynamicRange / 10), last: top * 10 ** (dynamicRange / 200) } };
}

/** Says which cuts of a scalogram pass through its cone of influence. */
function coneNote({ cone, times, across }: Cells, labels: string[]): Pick<PlotPanel, 'note'> {
  const parts = Array.from(cone ? coneOfInfluence(cone, times) : [], (hertz, row) => {
    if (hertz <= across[0]) return [];
    return `${hertz > across[across.length - 1] ? 'all' : `below ${formatQuantity(hertz, 'Hz', 2)}`} at ${labels[row]}`;
  }).flat();
  return parts.length > 0 ? { note: `Affected by the record’s edges: ${parts.join('; ')}` } : {};
}

function checkTheory({ quantity, times, across }: Cells, { closedForm, maxDoppler }: CutOptions): void {
  const isSame = (ours: Float64Array, theirs?: Float64Array): boolean =>
    ours.length === theirs?.length && ours.every((value, at) => Math.abs(value - theirs[at]) <= 1e-9 * peakOf(ours));
  if (
    closedForm &&
    !(quantity === 'spectrum' && isSame(times, closedForm.times) && isSame(across, closedForm.frequencies))
  )
    refuse('closedForm', closedForm, 'a spectrum with the times and frequencies of the one that is drawn');
  if (maxDoppler && !(closedForm && maxDoppler.length === times.length))
    refuse('maxDoppler', maxDoppler, 'one frequency for each row of closedForm');
}

/**
 * A line for each row of a grid, of up to seven, for `linePlotSvg` to draw. `cutGrid` picks the rows.
 * @example
 * const svg = linePlotSvg(cutPlot(await engine.spectrum(channel, { rows: 3, duration: 4 })));
 */
export function cutPlot(grid: GridResult, options: CutOptions = {}): LinePlot {
  const cells = cellsOf(grid);
  const { quantity, times, across, real, imag, outer } = cells;
  const described = QUANTITIES[quantity];
  if (outer || times.length > MAX_ROWS)
    throw new InputError(`A figure has room for ${MAX_ROWS} cuts, but there are ${real.length / across.length}.`);
  checkAxisOptions(options, quantity);
  checkScaleOptions(options);
  checkTheory(cells, options);
  const { samplePeriod, closedForm, maxDoppler } = options;

  const isPower = described.drawn !== undefined && imag !== undefined;
  const values = isPower ? real.map((part, at) => part ** 2 + imag[at] ** 2) : real;
  const rows = rowsOf(values, times.length);
  const shape = { quantity, rows: times.length, columns: across.length, cells: values };
  const { dynamicRange = values.some((value) => value < 0) ? SIGNED_RANGE : USUAL_LINE_RANGE } = options;
  const positive = drawnScale(cells, options.frequencyAxis) && firstPositive(across);
  const part = positive || (options.narrow && !cells.acrossScale && occupiedColumns(shape, dynamicRange));
  const { from = 0, count = across.length - from }: Partial<Stretch> = part || {};
  const centre = originOf(quantity, 'across', options.centerFrequency);
  const origin = positive ? 0 : centre;
  const x = across
    .subarray(from, from + count)
    .map((value) => (samplePeriod ? Math.round(value / (INDICES.across.samples * samplePeriod)) : value + origin));
  const inSight = (row: FloatArray): FloatArray => row.subarray(from, from + count);

  const labels = labelsOf(cells, samplePeriod);
  const computed = (lines: FloatArray[]): Series[] =>
    lines.flatMap((row, colour): Series[] => {
      const [line, label] = [{ x, y: inSight(row), colour }, labels[colour]];
      // Taps are apart, with nothing between them.
      if (described.drawn === 'nothing') return [{ ...line, label, style: 'points' }];
      return [{ ...line, label, style: 'solid', marked: count <= FEW }];
    });
  const theory = (lines: FloatArray[], name: string): Series[] =>
    lines.map((row, at) => ({
      x,
      y: inSight(row),
      colour: BLACK,
      style: 'dotted',
      label: at === 0 ? name : undefined,
    }));

  const scale = options.scale ?? suitedScale(cells, values, rows);
  const measure = isPower ? { name: QUANTITIES.response.name } : measureOf(quantity);
  const panels: PlotPanel[] = [{ ...measure, scale, series: computed(rows), ...coneNote(cells, labels) }];
  if (imag && !isPower && peakOf(imag) > ROUND_OFF * peakOf(real)) {
    panels[0].name += ', real part';
    const series = computed(rowsOf(imag, times.length)).map((line) => ({ ...line, label: undefined }));
    panels.push({ name: 'Imaginary part', scale, series });
  }
  if (closedForm) {
    const limits = rowsOf(closedForm.values, times.length);
    panels[0].series.push(...theory(limits, maxDoppler ? 'Eq. 34 corrected (bin means)' : 'Closed form (bin means)'));
    if (maxDoppler) {
      const printed = (row: FloatArray, at: number): FloatArray => row.map((value) => TURN * maxDoppler[at] * value);
      const scaled = computed(rows.map(printed)).map((line) => ({ ...line, label: undefined }));
      panels.push({
        name: 'Density × 2π × top Doppler',
        scale,
        series: [...scaled, ...theory(limits.map(printed), 'Eq. 34 as printed')],
        note: 'A misprint: the numerator should be 2, or power grows with speed.',
      });
    }
  }
  const { name, unit } = described.across;
  const level: PlotAxis = positive
    ? { name: nameOnLogAxis(name, positive, centre), unit, scale: 'log' }
    : { name, unit };
  return {
    x: samplePeriod ? { name: INDICES.across.name } : level,
    panels: panels.map((panel) => withinRange(panel, options.dynamicRange)),
  };
}
