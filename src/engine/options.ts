import type { ChannelDraft } from '../channel/channel.js';
import type { Control } from '../core/progress.js';
import type { BackendName, Signal, SignalReader, Viewport } from '../core/results.js';
import type { DistributionKind, DistributionOptions } from '../distributions/index.js';
import type { LagWindow } from '../dsp/windows.js';

/** Which backend to start, and on what. */
export interface EngineOptions {
  /** What computes. `auto`, the default, takes a hardware GPU if there is one and `cpu` otherwise. */
  backend?: 'auto' | BackendName;
  /** A device of your own for `webgpu`. The engine never destroys it. */
  device?: GPUDevice;
  /** Invocations per workgroup on `webgpu`. By default it suits the adapter. */
  workgroupSize?: number;
  /** The most worker threads for `cpu`; 0 computes on the calling thread. By default one per core. */
  workers?: number;
}

/** The times and the frequencies at which a spectrum is taken, and its lag window. */
export interface Grid {
  /** How many times. Default 256. For a recording, as many as fit it, up to 1,024. */
  rows?: number;
  /** How many frequencies: any whole number. Default 1,024. */
  bins?: number;
  /** The lowest and the highest frequency in hertz, which the bins then divide. By default the whole axis. */
  band?: [low: number, high: number];
  /** The sample index of the first row. Default 0. */
  start?: number;
  /** Samples from row to row. Default 1. */
  hop?: number;
  /** Seconds from the first row to the last, in place of `hop`. */
  duration?: number;
  /** The lag window reaches this many steps to each side. Default ⌊(bins − 1) / 2⌋, which is also the most that a spectrum takes, except the model's with a `band`. */
  maxLag?: number;
  /** The shape of the window. Default Hann. */
  window?: LagWindow;
}

/** How a channel's realizations are drawn. */
export interface DrawOptions {
  /** The same seed gives the same samples. Default 0. */
  seed?: number;
  /**
   * `rays`, the default, sums a few sinusoids. That is right on average over realizations, but a predictor can learn any
   * one of them. `gaussian` is a Gaussian process, and is right within one realization too.
   */
  generator?: 'rays' | 'gaussian';
  /** How many sinusoids the `rays` generator sums for each tap. Default 64. */
  rays?: number;
}

/** Which realization of a channel to take, from which sample on, and with how much noise. */
export interface TransmitOptions extends DrawOptions {
  /** The channel's sample index at the first sample. Default 0, or the signal's own `start`. */
  start?: number;
  /** Which of the seed's independent channels. Default 0. */
  realization?: number;
  /**
   * The signal-to-noise ratio in decibels. By default no noise is added. Alone, it assumes that the signal sent has unit
   * power, and a warning gives the real ratio if that is over 1 dB off.
   */
  snrDb?: number;
  /**
   * The hertz within which `snrDb` holds, such as 3,000 for an HF modem. With this, `signalPower` or `real`, the signal keeps
   * its level and the noise is scaled. Otherwise the noise has unit power, and the signal is scaled.
   */
  noiseBandwidth?: number;
  /**
   * The mean power sent, by all the antennas together, that `snrDb` refers to. By default it is 1, or is measured with
   * `noiseBandwidth` or `real`.
   */
  signalPower?: number;
  /**
   * Takes a real signal as sound: its positive frequencies go through the channel, and the result has no `imag`.
   * It is the default for a real signal on an ionospheric channel.
   */
  real?: boolean;
}

/** Those of `transmit`, and a length. */
export interface SimulateOptions extends Omit<TransmitOptions, 'real'> {
  /** How many to generate. */
  samples: number;
}

/** A grid, and the realizations to average on it. */
export interface EnsembleOptions extends Grid, DrawOptions {
  /** How many to average. Default 100. */
  realizations?: number;
}

/** The times at which to take the taps' gains, and of which realizations and antennas. */
export interface TapOptions
  extends Pick<Grid, 'rows' | 'start' | 'hop' | 'duration'>,
    DrawOptions,
    Pick<TransmitOptions, 'realization'> {
  /** How many, from `realization` on. The result then has a first dimension for them. */
  realizations?: number;
  /** Only this pair of the channel's antennas, counted from 0. The result then has no dimensions for them. */
  pair?: [receive: number, transmit: number];
}

/** Those of `tapGains`, and the frequencies. Subcarrier j lies at (j − ⌊subcarriers / 2⌋)·spacing from the carrier. */
export interface ResponseOptions extends TapOptions {
  /** How many frequencies, centred on the carrier. Default 256. */
  subcarriers?: number;
  /** Hertz from subcarrier to subcarrier. Default 15,000. */
  spacing?: number;
}

/** What counts as a fade, and as decorrelated. */
export interface StatisticsOptions {
  /** The envelope's level in decibels, against its rms. Default −10. */
  levelDb?: number;
  /** The size of the correlation at which the channel has decorrelated. Default 0.5. */
  threshold?: number;
}

/** The pilots that a predictor sees, and how far ahead it looks. Times are in seconds. */
export interface PredictionOptions {
  /** How many past samples a predictor sees, of which the last is at the time of the row. Default 16. */
  pilots?: number;
  /** Seconds from pilot to pilot. Default 0.001. */
  spacing?: number;
  /** Seconds from the last pilot to the predicted gain. Default 0.005. */
  horizon?: number;
  /** The signal-to-noise ratio of each pilot, in decibels. Default 30. */
  snrDb?: number;
  /** How many seconds old the velocity is that `steady` was designed for. Default 0. */
  age?: number;
}

/** What `analyze` takes beyond a grid: the distribution, and how the record is prepared for it. */
export interface AnalysisOptions extends DistributionOptions {
  /** Which distribution. Default `wigner`. */
  kind?: DistributionKind;
  /** Whether a complex signal is interpolated ×2, so that nothing aliases. Default true. */
  oversample?: boolean;
  /** The lowest and the highest frequency in hertz, on the recording's own axis. By default the whole axis. */
  band?: [low: number, high: number];
  /** Whether a row shows one sample, or the mean or the maximum over its whole hop. */
  reduce?: 'none' | 'mean' | 'max';
}

/** All that `analyze` takes. */
export interface AnalyzeOptions extends Grid, AnalysisOptions {}

/** The reference, and the delays and Doppler shifts of the map. */
export interface AmbiguityOptions {
  /** What was sent, at the signal's sample rate. Default the signal itself. */
  reference?: Signal | SignalReader;
  /** The first row's delay, in samples. It may be negative. Default 0. */
  minDelay?: number;
  /** The last row's delay, in samples. By default 1,023 on from `minDelay` or from 0, but within the signal's length. */
  maxDelay?: number;
  /** The largest shift in hertz, up to half the sample rate. By default the bins lie half of the resolution apart. */
  maxDoppler?: number;
  /** How many Doppler shifts. Of N bins, bin j lies at (j − ⌊N/2⌋)·2·maxDoppler/N. Default 1,024. */
  bins?: number;
}

/** The frequencies of a PSD, and the window on its segments. */
export interface PsdOptions extends Pick<Grid, 'band' | 'window'> {
  /** How many frequencies. A segment lasts one over their spacing. Default 1,024, or fewer for a short record. */
  bins?: number;
}

/** A band whose edges run straight between its times. */
export interface BandRegion {
  /** At least two, rising, in seconds on the recording's own axis. */
  times: ArrayLike<number>;
  /** The lower edge in hertz from the centre frequency: one for each time, or one number for all. */
  low: ArrayLike<number> | number;
  /** The upper edge, likewise. */
  high: ArrayLike<number> | number;
}

/** The parts of the time-frequency plane to keep or to remove, and the STFT's window. */
export interface ExtractOptions {
  /** The bands to keep, each with its `times` and its `low` and `high` edge. They may overlap. */
  regions: BandRegion[];
  /** Gives all but the regions. Default false. */
  remove?: boolean;
  /** The window has 2·maxLag + 1 samples. By default it suits the regions. */
  maxLag?: number;
  /** The shape of the window. Default Hann. */
  window?: LagWindow;
}

/** The last argument of a call that gives a whole result. */
export interface CallOptions<Result> extends Control {
  /** An earlier result of the same shape, whose memory is written again. */
  reuse?: Result;
  /** Puts a new result in a `SharedArrayBuffer`, where there is one and `cpu` computes. Its workers then save a copy. */
  shared?: boolean;
}

/** The last argument of `ensembleSpectrum`. */
export interface EnsembleCallOptions<Result> extends CallOptions<Result> {
  /** Hears the running mean, whose memory the next report writes over. */
  onMean?: (mean: Result, realizations: number) => void;
}

/** The last argument of a call that gives tiles. */
export interface TileOptions extends Control {
  /** Later tiles write over earlier ones, so use each before you ask for the next. Memory then stays flat, and may be shared. */
  reuse?: boolean;
}

/** The last argument of a live grid's calls. */
export interface LiveOptions extends Control {
  /** Only the grid's rows and columns inside it. An axis that is left out is taken whole. */
  viewport?: Partial<Viewport>;
  /** A quick picture, which computes no more rows than the frame has. */
  draft?: boolean;
}

/** What a scenario file or a workbench link holds. */
export interface Scenario {
  version: 1;
  channel: ChannelDraft;
  grid?: Grid;
  simulation?: Partial<SimulateOptions> & { realizations?: number };
  analysis?: AnalyzeOptions;
  statistics?: StatisticsOptions;
  prediction?: PredictionOptions;
  /** How it is shown. The workbench saves these, and the command's figures follow them. */
  view?: Record<string, unknown>;
}
