import type { AmbiguityJob, FadingJob, Job, RecordJob } from '../backends/jobs.js';
import { channelSchema } from '../channel/schema.js';
import { type CheckedSignal, checkSignal } from '../core/check-signal.js';
import type { Control } from '../core/progress.js';
import { Progress } from '../core/progress.js';
import type {
  Ambiguity,
  ExtractedSignal,
  FrequencyResponse,
  GeneratedSignal,
  Provenance,
  Psd,
  SignalTile,
  Spectrum,
  TapGains,
  Tile,
} from '../core/results.js';
import { check } from '../core/schema.js';
import { BackendChoice } from './backend-choice.js';
import type { Engine } from './engine.js';
import { Executor } from './executor.js';
import { LiveComputation } from './live-grid.js';
import { planesFor, refuseReusedInput } from './memory.js';
import type { CallOptions, EngineOptions, TileOptions } from './options.js';
import type { Plan, Planner } from './plan.js';
import type { Ensemble } from './plans/ensemble.js';
import { ChannelGrid } from './plans/grid.js';
import { planAutocorrelation, planSpectrum } from './plans/model.js';
import { runningMean } from './running-mean.js';
import {
  ambiguitySchema,
  analyzeSchema,
  callSchema,
  engineSchema,
  ensembleCallSchema,
  ensembleSchema,
  extractSchema,
  liveSchema,
  psdSchema,
  responseSchema,
  simulateSchema,
  tapSchema,
  tileSchema,
  transmitSchema,
} from './schema/options.js';
import { fromList, toList } from './signal-lists.js';

const DEFAULT_LIVE_SIDE = 1024;

async function* asSignalTiles<Whole>(tiles: AsyncIterable<Tile<Whole>>): AsyncGenerator<SignalTile<Whole>> {
  for await (const { firstRow, totalRows, ...signal } of tiles)
    yield { ...(signal as Whole), firstSample: firstRow, totalSamples: totalRows };
}

/** A plan that reads signals, with the warnings about their samples. */
async function reading<J extends Job, Result>(
  readers: CheckedSignal[],
  plan: Plan<J, Result>,
): Promise<Plan<J, Result>> {
  for (const reader of readers) if (plan.reads) await reader.checkAhead(...plan.reads);
  return {
    ...plan,
    get warnings() {
      return [...plan.warnings, ...new Set(readers.flatMap((reader) => reader.warnings()))];
    },
  };
}

async function ensembleOf(channel: unknown, options: unknown): Promise<Ensemble> {
  const grid = new ChannelGrid(channel, options, ensembleSchema);
  return (await import('./plans/ensemble.js')).planEnsemble(grid);
}

/**
 * Starts a backend. One asked for by name is used, or this fails with the reason.
 * @example
 * const engine = await createEngine({ backend: 'cpu', workers: 0 });
 * engine.dispose();
 */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const backends = await BackendChoice.make(check(engineSchema, options, 'options'));
  const executor = new Executor(backends);
  const disposed = new AbortController();
  const progressOf = (control: Control): Progress => new Progress(control, [disposed.signal]);

  async function whole<J extends Job, Result extends Provenance>(
    plan: Planner<J, Result>,
    unchecked: CallOptions<Result> = {},
    signals: unknown[] = [],
  ): Promise<Result> {
    const call = check(callSchema, unchecked, 'call');
    const progress = progressOf(call);
    const planned = await plan(progress);
    if (call.reuse) refuseReusedInput(planned, call.reuse, signals);
    return executor.whole(planned, progress, call);
  }

  async function* tiles<J extends Job, Result extends Provenance>(
    plan: Planner<J, Result>,
    unchecked: TileOptions = {},
  ): AsyncGenerator<Tile<Result>> {
    const call = check(tileSchema, unchecked, 'call');
    yield* executor.tiles(plan, progressOf(call), call.reuse);
  }

  // Each planner checks its arguments before it loads any code, since the caller may change them once the call returns.
  const { can } = backends;
  const readerOf = (signal: unknown, progress: Progress, name?: string): CheckedSignal =>
    checkSignal(signal, progress, can.floats === Float32Array, name);

  const simulation =
    (channel: unknown, options: unknown): Planner<FadingJob, GeneratedSignal> =>
    async () => {
      const checked = [check(channelSchema, channel, 'channel'), check(simulateSchema, options, 'options')] as const;
      return (await import('./plans/fading.js')).planFading(...checked, can);
    };

  const transmission =
    (signal: unknown, channel: unknown, options: unknown): Planner<FadingJob, GeneratedSignal> =>
    async (progress) => {
      const given = Array.isArray(signal)
        ? Array.from(signal, (each, antenna) => readerOf(each, progress, `signal[${antenna}]`))
        : readerOf(signal, progress);
      const checked = [check(channelSchema, channel, 'channel'), check(transmitSchema, options, 'options')] as const;
      const { planTransmission } = await import('./plans/transmission.js');
      return reading([given].flat(), await planTransmission(given, ...checked, can));
    };

  async function transmit(
    signal: unknown,
    channel: unknown,
    run: unknown = {},
    call?: CallOptions<object>,
  ): Promise<unknown> {
    const memory = Array.isArray(call?.reuse) ? { ...call, reuse: fromList(call.reuse) } : call;
    const result = await whole(transmission(signal, channel, run), memory as CallOptions<GeneratedSignal>, [signal]);
    return Array.isArray(signal) ? toList(result) : result;
  }

  async function* transmitTiles(
    signal: unknown,
    channel: unknown,
    run: unknown = {},
    call?: TileOptions,
  ): AsyncGenerator {
    for await (const tile of asSignalTiles(tiles(transmission(signal, channel, run), call)))
      yield Array.isArray(signal) ? toList(tile) : tile;
  }

  async function tapGains(channel: unknown, options: unknown): Promise<Plan<FadingJob, TapGains>> {
    const grid = new ChannelGrid(channel, options, tapSchema);
    return (await import('./plans/taps.js')).planTapGains(grid, can);
  }

  async function response(channel: unknown, options: unknown): Promise<Plan<FadingJob, FrequencyResponse>> {
    const grid = new ChannelGrid(channel, options, responseSchema);
    return (await import('./plans/taps.js')).planResponse(grid, can);
  }

  const analysis =
    (signal: unknown, grid: unknown): Planner<RecordJob, Spectrum> =>
    async (progress) => {
      const [reader, options] = [readerOf(signal, progress), check(analyzeSchema, grid, 'grid')];
      return reading([reader], await (await import('./analysis/plan-analysis.js')).planRecord(reader, options, can));
    };

  const ambiguity =
    (signal: unknown, unchecked: unknown): Planner<AmbiguityJob, Ambiguity> =>
    async (progress) => {
      const [x, options] = [readerOf(signal, progress), check(ambiguitySchema, unchecked, 'options')];
      const r =
        (options.reference ?? signal) === signal ? x : readerOf(options.reference, progress, 'options.reference');
      return (await import('./ambiguity/plan-ambiguity.js')).planAmbiguity(x, r, options, can);
    };

  const density =
    (signal: unknown, unchecked: unknown): Planner<RecordJob, Psd> =>
    async (progress) => {
      const [reader, options] = [readerOf(signal, progress), check(psdSchema, unchecked, 'options')];
      return reading([reader], (await import('./psd/plan-psd.js')).planPsd(reader, options, can));
    };

  const extraction =
    (signal: unknown, unchecked: unknown): Planner<RecordJob, ExtractedSignal> =>
    async (progress) => {
      const [reader, options] = [readerOf(signal, progress), check(extractSchema, unchecked, 'options')];
      const { planExtraction } = await import('./extract/plan-extraction.js');
      return reading([reader], planExtraction(reader, options, can, progress));
    };

  return {
    backend: backends.name,
    get description() {
      return backends.main.description;
    },
    spectrum: (channel, grid = {}, call) => whole(() => planSpectrum(channel, grid), call),
    spectrumTiles: (channel, grid = {}, call) => tiles(() => planSpectrum(channel, grid), call),
    autocorrelation: (channel, grid = {}, call) => whole(() => planAutocorrelation(channel, grid), call),
    autocorrelationTiles: (channel, grid = {}, call) => tiles(() => planAutocorrelation(channel, grid), call),
    simulate: (channel, run, call) => whole(simulation(channel, run), call),
    simulateTiles: (channel, run, call) => asSignalTiles(tiles(simulation(channel, run), call)),
    transmit: transmit as Engine['transmit'],
    transmitTiles: transmitTiles as Engine['transmitTiles'],
    tapGains: (channel, grid = {}, call) => whole(() => tapGains(channel, grid), call),
    tapGainsTiles: (channel, grid = {}, call) => tiles(() => tapGains(channel, grid), call),
    frequencyResponse: (channel, grid = {}, call) => whole(() => response(channel, grid), call),
    frequencyResponseTiles: (channel, grid = {}, call) => tiles(() => response(channel, grid), call),
    async ensembleSpectrum(channel, grid = {}, call = {}) {
      const checked = check(ensembleCallSchema, call, 'call') as typeof call;
      const progress = progressOf(checked);
      const ensemble = await ensembleOf(channel, grid);
      return checked.onMean
        ? runningMean(executor, ensemble, progress, checked)
        : executor.whole(ensemble.plan(), progress, checked);
    },
    ensembleSpectrumTiles: (channel, grid = {}, call) =>
      tiles(async () => (await ensembleOf(channel, grid)).plan(), call),
    analyze: (signal, grid = {}, call) => whole(analysis(signal, grid), call, [signal]),
    analyzeTiles: (signal, grid = {}, call) => tiles(analysis(signal, grid), call),
    async *analyzeStream(chunks, grid = {}, call = {}) {
      const control = check(tileSchema, call, 'call');
      const options = check(analyzeSchema, grid, 'grid');
      const { streamRows } = await import('./analysis/stream.js');
      for await (const { plan, first, count } of streamRows(chunks, options, progressOf(control), can)) {
        const planes = planesFor({ ...plan, count }, can);
        const tile = await executor.rows(plan, { first, count, planes }, progressOf({ signal: control.signal }));
        yield { ...tile, firstRow: first, rowStep: plan.rowStep };
      }
    },
    ambiguity: (signal, options = {}, call) => whole(ambiguity(signal, options), call, [signal, options?.reference]),
    ambiguityTiles: (signal, options = {}, call) => tiles(ambiguity(signal, options), call),
    psd: (signal, options = {}, call) => whole(density(signal, options), call, [signal]),
    extract: (signal, options, call) => whole(extraction(signal, options), call, [signal]),
    extractTiles: (signal, options, call) => asSignalTiles(tiles(extraction(signal, options), call)),
    live(limit = {}) {
      const { rows = DEFAULT_LIVE_SIDE, columns = DEFAULT_LIVE_SIDE } = check(liveSchema, limit, 'limit');
      return new LiveComputation(backends, { rows, columns }, disposed.signal);
    },
    dispose() {
      disposed.abort(new Error('This engine has been disposed.'));
      backends.dispose();
    },
  };
}
