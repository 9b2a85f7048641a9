export { errorBounds, largestError } from './engine/accuracy.js';
export { type EstimateOptions, estimateMotion, type MotionEstimate } from './engine/analysis/estimate-motion.js';
export { closedFormSpectrum, closedFormSpectrumTiles } from './engine/closed-form.js';
export { createEngine } from './engine/create-engine.js';
export type { Engine } from './engine/engine.js';
export { limits } from './engine/limits.js';
export type { LiveGrid } from './engine/live-grid.js';
export type {
  AnalysisOptions,
  AnalyzeOptions,
  CallOptions,
  Control,
  EngineOptions,
  EnsembleCallOptions,
  EnsembleOptions,
  Grid,
  Scenario,
  SimulateOptions,
  TileOptions,
  TransmitOptions,
} from './engine/options.js';
export { chooseSamplePeriod, planSampling } from './engine/sampling.js';
export { checkScenario } from './engine/schema/scenario.js';
export { type Run, settleRun } from './engine/settle-run.js';
export { angularCoefficients, angularDensity, dopplerMoments } from './engine/statistics.js';
export type {
  Channel,
  ChannelDraft,
  ConstantAcceleration,
  LineOfSight,
  Motion,
  Scattering,
  SpeedProfile,
} from './model/channel.js';
export type {
  Autocorrelation,
  BackendName,
  FloatArray,
  Frame,
  GeneratedSignal,
  Samples,
  Signal,
  SignalReader,
  SignalTile,
  Spectrum,
  Tile,
} from './model/data.js';
export { BackendError, InputError } from './model/errors.js';
export type { DopplerMoments } from './model/moments.js';
export type { SamplingPlan } from './model/sampling.js';
export type { LagWindow } from './model/windows.js';
