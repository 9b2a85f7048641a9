import { checkMaxLag, longestLagFor, wholeAxis } from '../../backends/axis.js';
import type { RowTask, Transform } from '../../backends/jobs.js';
import type { Channel } from '../../channel/channel.js';
import { multipathWarnings } from '../../channel/multipath/warnings.js';
import { compileChannel, type Path } from '../../channel/path.js';
import { aliasingWarnings, horizonWarnings, rounded } from '../../channel/sampling.js';
import { channelSchema } from '../../channel/schema.js';
import { defaults } from '../../core/defaults.js';
import { fractionOf, multiply } from '../../core/double-double.js';
import { limits } from '../../core/limits.js';
import { LruCache } from '../../core/lru-cache.js';
import type { Autocorrelation, Spectrum } from '../../core/results.js';
import { check, grouped, type Rule, refuse } from '../../core/schema.js';
import { halfWindow } from '../../dsp/windows.js';
import { durationWarnings, hopFor } from '../duration.js';
import type { Extent } from '../memory.js';
import type { Grid } from '../options.js';
import { gridSchema } from '../schema/options.js';

/** How many widths of the whole axis a band may lie from 0 Hz. Further out float64 cannot place its bins. */
const FURTHEST_BAND = 1e5;

const windows = new LruCache<Float64Array>(2);

/** A compiled channel, and a checked grid with its defaults filled in, laid on that channel's samples. */
export class ChannelGrid<Options extends Grid = Grid> {
  readonly channel: Channel;
  readonly path: Path;
  readonly options: Options;
  readonly rows: number;
  readonly bins: number;
  readonly start: number;
  readonly hop: number;
  readonly maxLag: number;
  /** The sample of the last row. */
  readonly end: number;

  constructor(channel: unknown, options: unknown, schema = gridSchema as Rule<Options>) {
    this.channel = check(channelSchema, channel, 'channel');
    this.path = compileChannel(this.channel);
    const grid = check(schema, options, 'grid');
    this.options = grid;
    this.rows = grid.rows ?? defaults.rows;
    this.bins = grid.bins ?? defaults.bins;
    this.start = grid.start ?? 0;
    this.maxLag = grid.maxLag ?? longestLagFor(this.bins);
    this.hop = grid.hop ?? hopFor({ duration: grid.duration, period: this.path.period, rows: this.rows });
    const span = (this.rows - 1) * this.hop;
    this.end = this.start + span;
    if (!Number.isSafeInteger(span) || !Number.isSafeInteger(this.end)) {
      const allowed = `so few that the last row, ${this.hop} samples on from the one before, is within sample 2^53`;
      refuse('grid.rows', this.rows, allowed);
    }
  }

  /** Checked only when asked for, since it plays no part in an autocorrelation. */
  get band(): Grid['band'] {
    const { band } = this.options;
    const furthest = FURTHEST_BAND / (2 * this.path.period);
    if (band?.some((end) => Math.abs(end) > furthest))
      refuse('grid.band', band, `within ±${rounded(furthest)} Hz at this sample period, counted from the carrier`);
    return band;
  }

  /** Of a spectrum on this grid. */
  get extent(): Extent {
    return { count: this.rows, width: this.bins, planes: ['values'], countField: 'grid.rows' };
  }

  task(first: number, rows: number): RowTask {
    return { start: this.start + first * this.hop, hop: this.hop, rows };
  }

  times(first = 0, count = this.rows): Float64Array {
    const times = new Float64Array(count);
    for (let row = 0; row < count; row++) times[row] = (this.start + (first + row) * this.hop) * this.path.period;
    return times;
  }

  spectrumAxes(first: number, count: number): Pick<Spectrum, 'quantity' | 'times' | 'frequencies'> {
    const { bins, path, band } = this;
    const frequencies = new Float64Array(bins);
    for (let bin = 0; bin < bins; bin++)
      frequencies[bin] = band
        ? band[0] + (bin * (band[1] - band[0])) / bins
        : (bin - (bins >> 1)) / (2 * bins * path.period);
    return { quantity: 'spectrum', times: this.times(first, count), frequencies };
  }

  lagAxes(first: number, count: number): Pick<Autocorrelation, 'quantity' | 'times' | 'lags'> {
    const lags = new Float64Array(this.maxLag + 1).map((_, k) => 2 * k * this.path.period);
    return { quantity: 'autocorrelation', times: this.times(first, count), lags };
  }

  /** The window, the scale to power per hertz, and the alternating sign that puts 0 Hz in the middle. */
  transform(scale = 1): Transform {
    const { bins, maxLag, band } = this;
    const { window = 'hann' } = this.options;
    if (!band) checkMaxLag(maxLag, bins);
    else if (maxLag > limits.bandLag) refuse('grid.maxLag', maxLag, `at most ${grouped(limits.bandLag)} with a band`);
    const lagSeconds = 2 * this.path.period;
    const factor = lagSeconds * scale;
    // The same array from call to call tells a backend that it has these weights already.
    const weights = windows.get([window, maxLag, factor], () =>
      halfWindow(window, maxLag).map((weight, k) => (k % 2 ? -factor : factor) * weight),
    );
    const axis = band && {
      first: fractionOf(multiply([band[0], 0], [lagSeconds, 0])) - 0.5,
      step: (((band[1] - band[0]) / bins) * lagSeconds) % 1,
    };
    return { size: bins, weights, axis: axis ?? wholeAxis(bins, true) };
  }

  /** Of any result on these rows. */
  rowWarnings(): string[] {
    const { path, start, end, options, rows } = this;
    return [
      ...multipathWarnings(this.channel, path),
      ...horizonWarnings(path, start * path.period, end * path.period),
      ...durationWarnings({ duration: options.duration, period: path.period, rows }, path, start),
    ];
  }

  spectrumWarnings(): string[] {
    const { path, start, rows, band, options } = this;
    const warnings = aliasingWarnings(path, (period) => {
      const hop = options.hop ?? hopFor({ duration: options.duration, period, rows });
      return [start * period, (start + (rows - 1) * hop) * period];
    });
    const limit = 1 / (4 * path.period);
    // The allowance is for a band that was worked out to end on the axis's own end.
    if (band?.some((edge) => Math.abs(edge) > limit * (1 + 1e-9)))
      warnings.push(
        `The band reaches past ±${rounded(limit)} Hz, where the spectrum only repeats itself. A shorter samplePeriod widens the axis.`,
      );
    return [...warnings, ...this.rowWarnings()];
  }
}
