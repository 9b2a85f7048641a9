import type { Channel } from '../channel/channel.js';
import type { Shape } from '../core/reduce-peaks.js';
import type {
  Ambiguity,
  Autocorrelation,
  BackendName,
  ExtractedSignal,
  FrequencyResponse,
  GeneratedSignal,
  NewRows,
  Psd,
  RealSignal,
  Signal,
  SignalReader,
  SignalTile,
  Spectrum,
  TapGains,
  Tile,
} from '../core/results.js';
import type { LiveGrid } from './live-grid.js';
import type {
  AmbiguityOptions,
  AnalyzeOptions,
  CallOptions,
  EnsembleCallOptions,
  EnsembleOptions,
  ExtractOptions,
  Grid,
  PsdOptions,
  ResponseOptions,
  SimulateOptions,
  TapOptions,
  TileOptions,
  TransmitOptions,
} from './options.js';
import type { Heard, IonosphericChannel, Sent, Typed } from './sound-types.js';

/** Each method returns its whole result. Where that can be large, a method that ends in `Tiles` yields it in pieces. */
export interface Engine {
  /** The backend in use. Under `auto` a job may go to `cpu` instead, and its result then says so. */
  readonly backend: BackendName;
  /** The adapter or the threads, in words. */
  readonly description: string;

  /**
   * The channel's Wigner-Ville spectrum.
   * @example
   * const { times, frequencies, values } = await engine.spectrum(channel, { rows: 256, duration: 4 });
   */
  spectrum(channel: Channel, grid?: Grid, call?: CallOptions<Spectrum>): Promise<Spectrum>;
  /** `spectrum` in pieces, at any size. */
  spectrumTiles(channel: Channel, grid?: Grid, call?: TileOptions): AsyncIterableIterator<Tile<Spectrum>>;

  /**
   * The channel's autocorrelation Φ(n, k), for k = 0..maxLag.
   * @example
   * const { lags, real, imag } = await engine.autocorrelation(channel, { rows: 8, maxLag: 100 });
   */
  autocorrelation(channel: Channel, grid?: Grid, call?: CallOptions<Autocorrelation>): Promise<Autocorrelation>;
  /** `autocorrelation` in pieces, at any size. */
  autocorrelationTiles(channel: Channel, grid?: Grid, call?: TileOptions): AsyncIterableIterator<Tile<Autocorrelation>>;

  /**
   * One realization of the channel's gain, which with multipath is that at the carrier.
   * @example
   * const { real, imag } = await engine.simulate(channel, { samples: 8000, seed: 1 });
   */
  simulate(channel: Channel, options: SimulateOptions, call?: CallOptions<GeneratedSignal>): Promise<GeneratedSignal>;
  /** `simulate` in pieces, at any size. */
  simulateTiles(channel: Channel, options: SimulateOptions, call?: TileOptions): AsyncIterableIterator<SignalTile>;

  /** Sends sound through the channel, and gives sound, which has no `imag`. */
  transmit<Input extends Sent | Sent[], Options extends TransmitOptions & { real: true }>(
    signal: Input,
    channel: Channel,
    options: Typed<Options>,
    call?: CallOptions<Heard<Input, RealSignal>>,
  ): Promise<Heard<Input, RealSignal>>;
  /** The ionosphere takes a real signal as sound. */
  transmit<Input extends Sent | Sent[], Sky extends IonosphericChannel>(
    signal: Input,
    channel: Typed<Sky>,
    options?: TransmitOptions & { real?: true },
    call?: CallOptions<Heard<Input, GeneratedSignal>>,
  ): Promise<Heard<Input, GeneratedSignal>>;
  /**
   * Sends one signal from each transmitting antenna, and gives one for each receiving antenna.
   * @example
   * const [left, right] = await engine.transmit([signal], { ...channel, antennas: { receive: 2 } }, { snrDb: 20 });
   */
  transmit<List extends Sent[]>(
    signals: Typed<List>,
    channel: Channel,
    options?: TransmitOptions,
    call?: CallOptions<GeneratedSignal[]>,
  ): Promise<GeneratedSignal[]>;
  /**
   * Sends a signal through one realization of the channel. If that may be the ionosphere, `real: false` makes sure of `imag`.
   * @example
   * const received = await engine.transmit(signal, channel, { snrDb: 20 });
   */
  transmit(
    signal: Signal | SignalReader,
    channel: Channel,
    options?: TransmitOptions,
    call?: CallOptions<GeneratedSignal>,
  ): Promise<GeneratedSignal>;
  /** Sound in pieces. */
  transmitTiles<Input extends Sent | Sent[], Options extends TransmitOptions & { real: true }>(
    signal: Input,
    channel: Channel,
    options: Typed<Options>,
    call?: TileOptions,
  ): AsyncIterableIterator<Heard<Input, SignalTile>>;
  /** The ionosphere takes a real signal as sound. */
  transmitTiles<Input extends Sent | Sent[], Sky extends IonosphericChannel>(
    signal: Input,
    channel: Typed<Sky>,
    options?: TransmitOptions & { real?: true },
    call?: TileOptions,
  ): AsyncIterableIterator<Heard<Input, SignalTile>>;
  /** `transmit` in pieces, each with a tile for every receiving antenna. */
  transmitTiles<List extends Sent[]>(
    signals: Typed<List>,
    channel: Channel,
    options?: TransmitOptions,
    call?: TileOptions,
  ): AsyncIterableIterator<SignalTile[]>;
  /** `transmit` in pieces, at any size. */
  transmitTiles(
    signal: Signal | SignalReader,
    channel: Channel,
    options?: TransmitOptions,
    call?: TileOptions,
  ): AsyncIterableIterator<SignalTile>;

  /**
   * The gain of each tap of the very channel that `transmit` applies with the same seed, generator, rays and realization.
   * With `realizations` or antennas it is a whole data set, as its `dimensions` and `shape` say.
   * @example
   * const { delays, real, imag } = await engine.tapGains({ ...channel, multipath: { profile: 'EVA' } }, { rows: 100 });
   */
  tapGains(channel: Channel, options?: TapOptions, call?: CallOptions<TapGains>): Promise<TapGains>;
  /** `tapGains` in pieces, at any size. */
  tapGainsTiles(channel: Channel, options?: TapOptions, call?: TileOptions): AsyncIterableIterator<Tile<TapGains>>;

  /**
   * H(t, f) at evenly spaced subcarriers, of the same channel as `tapGains` and `transmit`.
   * With `realizations` or antennas it is a whole data set, as its `dimensions` and `shape` say.
   * @example
   * const urban = { ...channel, multipath: { profile: 'TDL-C', delaySpread: 300e-9 } };
   * const { frequencies, real, imag } = await engine.frequencyResponse(urban, { subcarriers: 600, spacing: 30e3 });
   */
  frequencyResponse(
    channel: Channel,
    options?: ResponseOptions,
    call?: CallOptions<FrequencyResponse>,
  ): Promise<FrequencyResponse>;
  /** `frequencyResponse` in pieces, at any size. */
  frequencyResponseTiles(
    channel: Channel,
    options?: ResponseOptions,
    call?: TileOptions,
  ): AsyncIterableIterator<Tile<FrequencyResponse>>;

  /**
   * The mean Wigner-Ville distribution of many realizations, on the grid of `spectrum`.
   * @example
   * const mean = await engine.ensembleSpectrum(channel, { bins: 128, duration: 4, realizations: 20 });
   */
  ensembleSpectrum(
    channel: Channel,
    options?: EnsembleOptions,
    call?: EnsembleCallOptions<Spectrum>,
  ): Promise<Spectrum>;
  /** `ensembleSpectrum` in pieces, at any size. */
  ensembleSpectrumTiles(
    channel: Channel,
    options?: EnsembleOptions,
    call?: TileOptions,
  ): AsyncIterableIterator<Tile<Spectrum>>;

  /**
   * A recording's time-frequency distribution, by default the pseudo Wigner-Ville.
   * @example
   * const sharp = await engine.analyze(signal, { kind: 'reassigned', maxLag: 63 });
   */
  analyze(signal: Signal | SignalReader, options?: AnalyzeOptions, call?: CallOptions<Spectrum>): Promise<Spectrum>;
  /** `analyze` in pieces, at any size. */
  analyzeTiles(
    signal: Signal | SignalReader,
    options?: AnalyzeOptions,
    call?: TileOptions,
  ): AsyncIterableIterator<Tile<Spectrum>>;
  /**
   * The rows of `analyze`, each as soon as its samples have come. It asks for a chunk only when it has no row to give.
   * Progress is reported only where the end is known, as when `rows` sets it.
   * @example
   * for await (const { times, values } of engine.analyzeStream([signal], { hop: 256 })) console.log(times[0]);
   */
  analyzeStream(
    chunks: Iterable<Signal> | AsyncIterable<Signal>,
    options?: AnalyzeOptions,
    call?: Pick<TileOptions, 'signal' | 'onProgress'>,
  ): AsyncIterableIterator<NewRows<Spectrum>>;

  /**
   * The delay-Doppler map of a record against a reference, or against itself.
   * @example
   * const { delays, dopplers, values } = await engine.ambiguity(signal, { maxDelay: 63, maxDoppler: 50 });
   */
  ambiguity(
    signal: Signal | SignalReader,
    options?: AmbiguityOptions,
    call?: CallOptions<Ambiguity>,
  ): Promise<Ambiguity>;
  /** `ambiguity` in pieces, at any size. */
  ambiguityTiles(
    signal: Signal | SignalReader,
    options?: AmbiguityOptions,
    call?: TileOptions,
  ): AsyncIterableIterator<Tile<Ambiguity>>;

  /**
   * A recording's power spectral density, by Welch's method.
   * @example
   * const { frequencies, values } = await engine.psd(signal, { bins: 256 });
   */
  psd(signal: Signal | SignalReader, options?: PsdOptions, call?: CallOptions<Psd>): Promise<Psd>;

  /**
   * The samples of what lies in some regions of the time-frequency plane, or with `remove` of all the rest.
   * @example
   * const { real, imag } = await engine.extract(signal, { regions: [{ times: [0, 1], low: 50, high: 150 }] });
   */
  extract(
    signal: Signal | SignalReader,
    options: ExtractOptions,
    call?: CallOptions<ExtractedSignal>,
  ): Promise<ExtractedSignal>;
  /** `extract` in pieces, at any size. */
  extractTiles(
    signal: Signal | SignalReader,
    options: ExtractOptions,
    call?: TileOptions,
  ): AsyncIterableIterator<SignalTile<ExtractedSignal>>;

  /**
   * Frames for a view. A grid larger than `limit` (by default 1,024 × 1,024) is reduced to it, keeping peaks.
   * @example
   * const frame = await engine.live().spectrum(channel, { rows: 100_000 }, { draft: true });
   */
  live(limit?: Partial<Shape>): LiveGrid;

  /** Stops any running call, and frees the device and the workers. */
  dispose(): void;
}
