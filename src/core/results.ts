// The data that passes between the engine, the views and the file formats.

/** Values are `Float32Array`, or `Float64Array` on `reference`. */
export type FloatArray = Float32Array | Float64Array;
/** What computes: WGSL shaders, WebGL 2, WebAssembly on every core, or float64 for checking the others. */
export type BackendName = 'webgpu' | 'webgl' | 'cpu' | 'reference';

export type Quantity = 'spectrum' | 'autocorrelation' | 'ambiguity' | 'tapGains' | 'response';

export interface Provenance {
  /** What really computed the result. */
  backend: BackendName;
  /** Reasons to doubt the result, in words. */
  warnings: string[];
}

/** The dimensions of a result's values, slowest first. The last two are its rows and its columns. */
export interface Dimensions {
  dimensions?: string[];
  shape?: number[];
}

/** The cone of influence. An end of the record affects the cells at frequency f that lie within periods / f of it. */
export interface Cone {
  /** The time of the record's first sample, in seconds. */
  start: number;
  /** That of its last. A stream has none until it has ended. */
  end?: number;
  periods: number;
}

/** Power over time and frequency, with a row for each time. */
export interface Spectrum extends Provenance {
  quantity?: 'spectrum';
  /** Seconds, one per row. */
  times: Float64Array;
  /** Hertz, one per bin. */
  frequencies: Float64Array;
  /** Set where those are evenly spaced in their logarithm. */
  frequencyScale?: 'log';
  /** Of a scalogram. */
  cone?: Cone;
  /** Power per hertz, with a row for each time. It may be negative. */
  values: FloatArray;
}

/** A record's power spectral density. */
export interface Psd extends Provenance {
  /** Hertz, one per bin. */
  frequencies: Float64Array;
  /** Power per hertz, which is one-sided for a real record. */
  values: FloatArray;
  /** How many were averaged. */
  segments: number;
}

/** The correlation of two samples against their lag, with a row for each time. */
export interface Autocorrelation extends Provenance {
  quantity?: 'autocorrelation';
  /** Seconds, one per row. */
  times: Float64Array;
  /** Seconds: 2k·Ts for k = 0..maxLag. */
  lags: Float64Array;
  real: FloatArray;
  imag: FloatArray;
}

/** A delay-Doppler map, with a row for each delay. */
export interface Ambiguity extends Provenance {
  quantity?: 'ambiguity';
  /** Seconds by which the signal lags its reference, one per row. */
  delays: Float64Array;
  /** Hertz by which it lies above it, one per bin. */
  dopplers: Float64Array;
  /** Squared magnitudes from 0 to 1, row-major. */
  values: FloatArray;
}

/** The complex gain of each tap, with a row for each time. */
export interface TapGains extends Provenance, Dimensions {
  quantity?: 'tapGains';
  /** Seconds, one per row. */
  times: Float64Array;
  /** Seconds, one per tap, in the profile's own order. */
  delays: Float64Array;
  real: FloatArray;
  imag: FloatArray;
}

/** The channel's complex gain over frequency, with a row for each time. */
export interface FrequencyResponse extends Provenance, Dimensions {
  quantity?: 'response';
  /** Seconds, one per row. */
  times: Float64Array;
  /** Hertz from the carrier, one per subcarrier. */
  frequencies: Float64Array;
  real: FloatArray;
  imag: FloatArray;
}

/** Where a tile lies in a result of more than two dimensions, whose rows count on through all but the last. */
export interface TilePlace {
  /** The index of its first value along each dimension. Only a data set, of several realizations or antennas, has this. */
  offsets?: number[];
  /** The shape of the whole result. */
  totalShape?: number[];
}

/** Some rows of a result, in the shape of the whole. */
export type Tile<Result> = Result &
  TilePlace & {
    /** The index of its first row in the whole. */
    firstRow: number;
    /** How many rows the whole has. */
    totalRows: number;
  };

/** The latest rows of a stream. `firstRow` counts from its beginning, and `rowStep` is the seconds from row to row. */
export type NewRows<Result> = Result & { firstRow: number; rowStep: number };

export interface SignalAxes {
  /** In hertz. */
  sampleRate: number;
  /** The first sample lies at start / sampleRate seconds. It need not be whole, as after a scope's trigger. Default 0. */
  start?: number;
  /** The radio frequency that 0 Hz stands for. */
  centerFrequency?: number;
}

/** A signal's values, as one plane if it is real and two if it is complex. */
export interface Samples {
  real: FloatArray;
  /** Absent from a real signal. */
  imag?: FloatArray;
}

/** Samples in memory, with their rate. */
export interface Signal extends SignalAxes, Samples {}

/** A complex signal that the engine has made. */
export interface GeneratedSignal extends Signal, Provenance {
  imag: FloatArray;
  start: number;
}

/** What `transmit` gives of a signal that goes in real and comes out real. */
export type RealSignal = Omit<GeneratedSignal, 'imag'>;

/** What `extract` gives: real if the signal was real. */
export interface ExtractedSignal extends Signal, Provenance {
  start: number;
  /** That of the window, whether it was given or chosen. */
  maxLag: number;
  /** What the window resolves, in seconds and in hertz. The regions' edges are about so wide. */
  resolution: { time: number; frequency: number };
}

/** A stretch of a generated signal. `firstSample` counts from the beginning of the run. */
export type SignalTile<Whole = GeneratedSignal> = Whole & { firstSample: number; totalSamples: number };

/** A signal too long to hold in memory. */
export interface SignalReader extends SignalAxes {
  /** How many samples. */
  length: number;
  /** Whether they are complex. */
  complex: boolean;
  /**
   * Samples `offset` to `offset + count`, counted from 0 and within `length`. Calls may overlap.
   * @param reuse An earlier result of this reader that the caller has done with. It may be written again, or ignored.
   */
  read(offset: number, count: number, reuse?: Samples): Promise<Samples>;
}

/** A span, by its two ends. */
export interface Axis {
  first: number;
  last: number;
}

/** A part of a grid: seconds, and hertz or seconds of lag. */
export interface Viewport {
  time: Axis;
  across: Axis;
}

export const endsOf = (values: Float64Array): Axis => ({ first: values[0], last: values[values.length - 1] });

export interface TextureCells {
  device: GPUDevice;
  texture: GPUTexture;
}

/** A grid reduced for display. Each cell holds the value of largest magnitude among those it stands for. */
export interface Frame extends Provenance {
  quantity: Quantity;
  rows: number;
  columns: number;
  /** How many of the grid's cells it stands for. Where that is `rows` and `columns`, they are the grid's own. */
  full?: { rows: number; columns: number };
  /** Set where a draft has left out rows, or shows instants in place of whole hops. */
  draft?: boolean;
  /** The first and last row computed, in seconds. */
  time: Axis;
  /** The first and last column taken from the grid: hertz, or seconds of lag. */
  across: Axis;
  /** Set where the columns are evenly spaced in their logarithm. */
  acrossScale?: 'log';
  /** Of a scalogram. */
  cone?: Cone;
  /** For the colour scale: the cells lie between these, and so does zero. */
  min: number;
  max: number;
  /** Row-major values, or an `r32float` texture of `columns` × `rows` texels. The next frame writes over either. */
  cells: Float32Array | TextureCells;
  /**
   * Set on a waterfall's frames. Between two of one `ring`, only the rows that `written` counts are new. A texture holds
   * the frame's row r in its own row (r + written) mod `rows`.
   */
  scroll?: { ring: object; written: number };
}
