import { BACKEND_NAMES } from '../../backends/index.js';
import { limits } from '../../core/limits.js';
import { parameterRules, specRule } from '../../core/parameter-rules.js';
import { controlFields } from '../../core/progress.js';
import type { Shape } from '../../core/reduce-peaks.js';
import type { Axis, Viewport } from '../../core/results.js';
import {
  arrayOf,
  byKind,
  callback,
  constrained,
  fields,
  finite,
  flag,
  grouped,
  integerIn,
  isObject,
  numberIn,
  numberList,
  oneOf,
  optional,
  positive,
  type Rule,
  rule,
} from '../../core/schema.js';
import { DISTRIBUTIONS } from '../../distributions/index.js';
import { bandSchema } from '../../dsp/check-band.js';
import type { LagWindow } from '../../dsp/windows.js';
import { WINDOWS } from '../../dsp/windows.js';
import type {
  AmbiguityOptions,
  AnalyzeOptions,
  BandRegion,
  CallOptions,
  EngineOptions,
  EnsembleCallOptions,
  EnsembleOptions,
  ExtractOptions,
  Grid,
  LiveOptions,
  PsdOptions,
  ResponseOptions,
  SimulateOptions,
  TapOptions,
  TileOptions,
  TransmitOptions,
} from '../options.js';

const shaped = WINDOWS.filter(({ parameters }) => Object.keys(parameters).length > 0);
const lagWindow = byKind<LagWindow>(
  Object.fromEntries(shaped.map((window) => [window.kind, specRule<LagWindow>(window)])),
  oneOf(
    WINDOWS.filter((window) => !shaped.includes(window)).map(({ kind }) => kind),
    `, ${shaped.map(({ kind, parameters }) => `{ kind: "${kind}", ${Object.keys(parameters)} }`).join(' or ')}`,
  ) as Rule<LagWindow>,
);

const gridFields = {
  rows: optional(integerIn(1)),
  bins: optional(integerIn(1, limits.maxBins)),
  band: bandSchema,
  start: optional(integerIn()),
  hop: optional(integerIn(1)),
  duration: optional(positive(1e-18, 1e12, 's')),
  maxLag: optional(integerIn(0, limits.maxLag)),
  window: optional(lagWindow),
};

function withOneSpacing<Options extends Grid>(options: Rule<Options>): Rule<Options> {
  return constrained(options, ({ hop, duration }) =>
    hop !== undefined && duration !== undefined
      ? ['duration', duration, `left out when hop (${hop}) is given`]
      : undefined,
  );
}

const drawFields = {
  seed: optional(integerIn()),
  generator: optional(oneOf(['rays', 'gaussian'])),
  rays: optional(integerIn(1, limits.rays)),
};
export const realizations = optional(integerIn(1, limits.realizations));

export const transmitFields = {
  ...drawFields,
  start: optional(integerIn()),
  realization: optional(integerIn(0)),
  snrDb: optional(numberIn(-300, 300, 'dB')),
  noiseBandwidth: optional(positive(1e-9, 1e18, 'Hz')),
  signalPower: optional(positive(1e-30, 1e24)),
};

export const gridSchema = withOneSpacing(fields<Grid>(gridFields));
export const transmitSchema = fields<TransmitOptions>({ ...transmitFields, real: optional(flag) });
export const simulateSchema = fields<SimulateOptions>({ samples: integerIn(1), ...transmitFields });
export const ensembleSchema = withOneSpacing(fields<EnsembleOptions>({ ...gridFields, ...drawFields, realizations }));
const { rows, start, hop, duration } = gridFields;
const pair = optional(arrayOf(integerIn(0), (length) => length === 2, '[receive, transmit]') as Rule<[number, number]>);
const { realization } = transmitFields;
const tapFields = { rows, start, hop, duration, ...drawFields, realization, realizations, pair };
export const tapSchema = withOneSpacing(fields<TapOptions>(tapFields));
export const responseSchema = withOneSpacing(
  fields<ResponseOptions>({
    ...tapFields,
    subcarriers: optional(integerIn(1, limits.subcarriers)),
    spacing: optional(positive(1e-9, 1e15, 'Hz')),
  }),
);
export const analyzeSchema = withOneSpacing(
  fields<AnalyzeOptions>({
    ...gridFields,
    kind: optional(oneOf(DISTRIBUTIONS.map(({ kind }) => kind))),
    ...Object.assign({}, ...DISTRIBUTIONS.map((kind) => parameterRules(kind, { window: lagWindow }))),
    oversample: optional(flag),
    reduce: optional(oneOf(['none', 'mean', 'max'])),
  }),
);

const delay = optional(integerIn(-1e15, 1e15));
export const ambiguitySchema = fields<AmbiguityOptions>({
  // It is checked as the signal is.
  reference: (value) => value as AmbiguityOptions['reference'],
  minDelay: delay,
  maxDelay: delay,
  maxDoppler: optional(positive(1e-18, 1e18, 'Hz')),
  bins: gridFields.bins,
});

export const psdSchema = fields<PsdOptions>({ bins: gridFields.bins, band: bandSchema, window: gridFields.window });

const regionList = { longest: limits.regionPoints, min: -1e18, max: 1e18 };
const regionEdge: Rule<BandRegion['low']> = (value, field) =>
  (typeof value === 'object' ? numberList(regionList) : numberIn(-1e18, 1e18, 'Hz'))(value, field);
const region = fields<BandRegion>({
  times: numberList({ ...regionList, rising: true }),
  low: regionEdge,
  high: regionEdge,
});
/** `checkRegions` holds each region's fields against one another, once the extraction's code has loaded. */
export const regionsSchema = arrayOf(
  region,
  (length) => length >= 1 && length <= limits.regions,
  `a list of 1 to ${grouped(limits.regions)} regions, each { times, low, high }`,
);
export const extractSchema = fields<ExtractOptions>({
  regions: regionsSchema,
  remove: optional(flag),
  maxLag: optional(integerIn(1, limits.maxBins / 2 - 1)),
  window: gridFields.window,
});

export const engineSchema = fields<EngineOptions>({
  backend: optional(oneOf(['auto', ...BACKEND_NAMES])),
  device: optional(rule<GPUDevice>((value) => isObject(value) && 'createComputePipeline' in value, 'a GPUDevice')),
  workgroupSize: optional(integerIn(1, 1024)),
  workers: optional(integerIn(0, 256)),
});

/** Every WebGPU device takes a texture of this side. */
const textureSide = optional(integerIn(1, 4096));
export const liveSchema = fields<Partial<Shape>>({ rows: textureSide, columns: textureSide });

const axis = optional(
  constrained(fields<Axis>({ first: finite, last: finite }), ({ first, last }) =>
    last < first ? ['last', last, `at least first, which is ${first}`] : undefined,
  ),
);
export const liveCallSchema = fields<LiveOptions>({
  ...controlFields,
  viewport: optional(fields<Partial<Viewport>>({ time: axis, across: axis })),
  draft: optional(flag),
});

const reuse = optional(rule<object>(isObject, 'an earlier result of the same shape'));

const callFields = { ...controlFields, reuse, shared: optional(flag) };

export const callSchema = fields<CallOptions<object>>(callFields);
export const tileSchema = fields<TileOptions>({ ...controlFields, reuse: optional(flag) });
export const ensembleCallSchema = fields<EnsembleCallOptions<object>>({
  ...callFields,
  onMean: optional(callback<(mean: object, realizations: number) => void>()),
});
