export { type Antennas, antennaCounts, type EndCorrelations, type Panel } from './channel/antennas/antennas.js';
export type {
  Channel,
  ChannelDraft,
  ConstantAcceleration,
  LineOfSight,
  Motion,
  SpeedProfile,
} from './channel/channel.js';
export type { DopplerMoments } from './channel/moments.js';
export type { Multipath, Tap } from './channel/multipath/taps.js';
export type { SamplingPlan } from './channel/sampling.js';
export type { Scattering } from './channel/scattering/models.js';
export type { Transmitter } from './channel/transmitters/index.js';
export { coneOfInfluence } from './core/cone.js';
export type { Description, Parameter } from './core/description.js';
export { BackendError, InputError } from './core/errors.js';
export { limits } from './core/limits.js';
export type { Control } from './core/progress.js';
export type {
  Ambiguity,
  Autocorrelation,
  Axis,
  BackendName,
  Cone,
  ExtractedSignal,
  FloatArray,
  Frame,
  FrequencyResponse,
  GeneratedSignal,
  NewRows,
  Psd,
  RealSignal,
  Samples,
  Signal,
  SignalReader,
  SignalTile,
  Spectrum,
  TapGains,
  Tile,
  Viewport,
} from './core/results.js';
export { takeLatest } from './core/take-latest.js';
export type { Phrase, Vocabulary } from './core/wording.js';
export type { LagWindow } from './dsp/windows.js';
export { errorBounds, largestError } from './engine/accuracy.js';
export { catalog } from './engine/catalog.js';
export { closedFormSpectrum, closedFormSpectrumTiles } from './engine/closed-form.js';
export { createEngine } from './engine/create-engine.js';
export { rowsToSpan } from './engine/duration.js';
export type { Engine } from './engine/engine.js';
export {
  type LinkStatistics,
  linkStatistics,
  type PredictionError,
  predictionError,
} from './engine/link-statistics.js';
export type { LiveGrid } from './engine/live-grid.js';
export type * from './engine/options.js';
export { chooseSamplePeriod, planSampling } from './engine/sampling.js';
export { checkScenario } from './engine/schema/scenario.js';
export { type Run, settleRun } from './engine/settle-run.js';
export { angularCoefficients, angularDensity, dopplerMoments } from './engine/statistics.js';
export { type FadingOptions, type MeasuredFading, measureFading } from './estimate/crossings/measure-fading.js';
export { type EstimateOptions, estimateMotion, type MotionEstimate } from './estimate/estimate-motion.js';
export { type Ridge, type RidgeOptions, traceRidges } from './estimate/ridges/trace-ridges.js';
