// What a kind of distribution says of itself, and what the engine asks of the code that plans it.
import type { Capabilities } from '../backends/backend.js';
import type { RecordJob } from '../backends/jobs.js';
import type { Work } from '../backends/work.js';
import type { Description, ParametersOf } from '../core/description.js';
import type { SignalReader, Spectrum } from '../core/results.js';
import type { Stream } from '../dsp/stream.js';
import type { LagWindow } from '../dsp/windows.js';

export type RecordShape = Omit<SignalReader, 'read'>;

/** The options that every kind takes, apart from those that place its rows. */
export interface WindowOptions {
  bins?: number;
  band?: [low: number, high: number];
  maxLag?: number;
  window?: LagWindow;
  oversample?: boolean;
}

/** Where the rows lie, in the record's own samples. */
export interface RowLayout {
  rows: number;
  start: number;
  hop: number;
  reduce: 'none' | 'mean' | 'max';
  warnings: string[];
}

/** A checked call. */
export interface AnalysisRequest<Options = object> {
  record: RecordShape;
  options: WindowOptions;
  can: Capabilities;
  /** The kind's own. @param defaults For this record. They outrank those of its description. */
  parameters(defaults?: Partial<Options>): Required<Options>;
  /** @param seen How many samples around its instant one row sees well. A longer hop is averaged by default. */
  layOutRows(seen: number): RowLayout;
}

/** All that follows from a request, before any sample is read or any filter made. Lengths are in the record's samples. */
export interface Analysis extends RowLayout {
  bins: number;
  axis(): Pick<Spectrum, 'frequencies' | 'frequencyScale'>;
  /** How far the record's ends reach in, in periods of each bin, where that is to be marked. */
  conePeriods?: number;
  /** Rows no further apart than this read every sample between them. */
  windowLength: number;
  /** About how many are read for a row that shares none. */
  samplesPerRow: number;
  /** Whether a row takes in more than one instant. */
  sumsUp: boolean;
  /** The work of one row, in cells. The ends of a one-sided axis are not counted, so real and complex drafts are alike. */
  rowCells: number;
  /** Makes the filters. A stream opens its analysis once, on a record that has no end, and again when it ends. */
  open(record: Stream, rows: number): Rows;
}

// A method, so that a kind with parameters may stand in a list of all kinds.
export type Settle<Options = object> = {
  settle(request: AnalysisRequest<Options>, traits: WindowTraits): Analysis;
}['settle'];

export interface Rows extends Work<RecordJob> {
  /** The record's samples to each side of a row that can change it. */
  reach: number;
}

export interface DistributionDescription<Kind extends string = string> extends Description<Kind> {
  /** Its named forms, by whether they have a lag window and smoothing. A menu lists these in its place. */
  variants?: { label: string; tapered: boolean; smoothed: boolean }[];
  /** The kind whose cells this one reassigns. That one shows noise as a floor, which suits `traceRidges` better. */
  sharpens?: string;
  /** Set where the bins are spaced by their logarithm, each with its own window. Its band is positive, and it has no `maxLag`. */
  frequencyScale?: 'log';
}

/** What decides the axis and the window, which `resolutionOf` needs without the rest. */
export interface WindowTraits {
  /** The samples that one step of lag moves apart. With 2, a transform covers only half of the sample rate. */
  lagStep: 1 | 2;
  /** The fewest bins that suit a record of so many instants, where that is under the usual number. */
  binsFor?(instants: number): number;
  /** For a window that lasts as many periods at every frequency. log-axis.ts then makes the axis. */
  wavelet?: Wavelet;
}

/** Between a kind's parameters and its window's effective length in periods. */
export interface Wavelet<Options = object> {
  periodsOf(parameters: Required<Options>): number;
  withPeriods(periods: number): object;
}

export interface Distribution<Kind extends string = string, Options = object>
  extends DistributionDescription<Kind>,
    WindowTraits {
  parameters: ParametersOf<Options>;
  wavelet?: Wavelet<Options>;
  /** For a user who gives it another kind's parameter. */
  advice?: string;
  /** Another kind's parameters that it takes and passes over. */
  ignores?: string[];
  /** Fetches the code that plans it, so that a page pays only for the kinds that it uses. */
  load(): Promise<Settle<Options>>;
}
