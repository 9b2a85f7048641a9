import { rateOf } from '../../channel/channel.js';
import { InputError } from '../../core/errors.js';
import type { SignalAxes } from '../../core/results.js';
import { type Recording, signalExtensions } from '../../formats/index.js';
import { counted } from '../../formats/messages.js';
import {
  type Channel,
  type ChannelDraft,
  chooseSamplePeriod,
  dopplerMoments,
  type Engine,
  type Scenario,
  type Signal,
  type SignalReader,
  type SignalTile,
  type SimulateOptions,
  settleRun,
} from '../../index.js';
import { engineTiles } from '../engine.js';
import { flag, given, namesIn, refuse, refuseBoth, type ValuesOf } from '../flags/flag.js';
import { asTyped, number, positive, quantity, sampleCount } from '../flags/parsers.js';
import { BACKEND, OUTPUT, REALIZATIONS, RECORDING, SCENARIO, SIGNAL_OUTPUT } from '../flags/tables.js';
import { isStreamable, type RecordingFlags, readRecording, readStream } from '../input/recording.js';
import { warn } from '../output/complaints.js';
import { describeChannel, describeSpan } from '../output/describe.js';
import { withProgress } from '../output/progress.js';
import { type SignalOutputFlags, takesStream, writeSignal, writeStream } from '../output/signal.js';
import { printSummary, type Target, targetOf } from '../output/target.js';
import { formatNumber } from '../output/text.js';
import { watched } from '../output/tiles.js';
import { CHANNEL_GROUPS, type ChannelFlags, draftOf } from '../scenario/channel.js';
import { describeGenerator, drawOf } from '../scenario/draw.js';
import { settleLongRun } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import { warnOfRunaway } from '../scenario/runaway.js';
import type { CommandSpec } from './command.js';
import { PowerMeter, warnOfIntegers, warnOfRatio } from './simulate-levels.js';
import { overlapped } from './simulate-pipe.js';

const SIMULATION = {
  samples: flag('count', sampleCount, 'such as 1e6'),
  duration: flag('time', positive('time'), 'in place of --samples (default: the whole profile, or 4s)'),
  start: flag('sample', sampleCount, "the channel's sample index at the first sample (default: 0)"),
  ...REALIZATIONS,
  realization: flag('index', number, "which of the seed's channels, or the first of several (default: 0)"),
  snrDb: flag(
    'dB',
    quantity('decibels'),
    'adds noise of unit power, and this gain: the ratio for an input of unit power',
  ),
};

// The channel has these two flags already.
const { sampleRate: _rate, samplePeriod: _period, ...INPUT_FILE } = RECORDING;
const INPUT = {
  input: flag('file', asTyped, 'a recording to send through the channel; - is standard input'),
  ...INPUT_FILE,
};

type Flags = ChannelFlags &
  RecordingFlags &
  SignalOutputFlags &
  ValuesOf<typeof SCENARIO & typeof BACKEND & typeof SIMULATION & typeof INPUT>;

type Settings = NonNullable<Scenario['simulation']>;

interface Simulation {
  channel: Channel;
  settings: Settings & SimulateOptions;
  input?: SignalReader;
  /** Of the input, where noise is added to it. */
  meter?: PowerMeter;
}

function settingsOf(flags: Flags, { simulation, view }: Partial<Scenario>): Settings {
  const { generator: _, rays: __, ...settings } = simulation ?? {};
  refuseBoth(flags, 'samples', 'duration');
  if (flags.duration !== undefined) delete settings.samples;
  // What the workbench saves as `realizations` is the size of its ensemble.
  if (flags.realization !== undefined || view) delete settings.realizations;
  const own = given(flags, ['samples', 'start', 'realization', 'realizations', 'snrDb']);
  return { ...settings, ...own, ...drawOf(flags, simulation) };
}

function bareChannel(flags: Flags, scenario: Partial<Scenario>, settings: Settings): Simulation {
  refuse(flags, namesIn(INPUT_FILE), 'needs --input');
  const draft = draftOf(flags, scenario.channel);
  const { samples, start = 0 } = settings;
  if (samples === undefined && flags.duration === undefined && scenario.grid) {
    const { channel, grid } = settleRun(draft, { ...scenario.grid, ...given(settings, ['start']) });
    const { times } = dopplerMoments(channel, grid);
    const length = Math.round((times[times.length - 1] - times[0]) / channel.samplePeriod) + 1;
    return { channel, settings: { ...settings, start: grid.start ?? 0, samples: length } };
  }
  if (samples === undefined) {
    const { channel, grid } = settleLongRun(draft, { start, ...given(flags, ['duration']) });
    const length = Math.max(1, Math.round((grid.duration ?? 0) / channel.samplePeriod));
    return { channel, settings: { ...settings, samples: length } };
  }
  // A bad count is left for the engine to refuse by its own name.
  const hop = Number.isSafeInteger(samples) ? Math.max(1, samples - 1) : 1;
  const samplePeriod = draft.samplePeriod ?? chooseSamplePeriod(draft, { start, rows: 2, hop });
  return { channel: { ...draft, samplePeriod }, settings: { ...settings, samples } };
}

/** A file that gives no rate is taken to be at the channel's. */
async function readInput(path: string, flags: Flags, { samplePeriod }: ChannelDraft): Promise<Recording> {
  try {
    return await readRecording(path, { ...flags, samplePeriod: undefined });
  } catch (error) {
    if (!(error instanceof InputError && error.field === 'sampleRate' && samplePeriod)) throw error;
    return readRecording(path, { ...flags, samplePeriod });
  }
}

/** Opens the input, and settles the channel that it is sent through. */
async function transmission<Input extends SignalAxes>(
  flags: Flags,
  scenario: Partial<Scenario>,
  open: (draft: ChannelDraft) => Promise<Input>,
): Promise<{ channel: Channel; input: Input }> {
  refuse(flags, ['samples', 'duration'], 'cannot be used with --input, which sets the length');
  // Here --sample-rate describes the file, and the channel follows the file unless it has a period of its own.
  const draft = draftOf({ ...flags, sampleRate: undefined }, scenario.channel);
  const input = await open(draft);
  const hasCarrier = flags.carrierFrequency !== undefined || scenario.channel !== undefined;
  const carrierFrequency = (!hasCarrier && input.centerFrequency) || draft.carrierFrequency;
  return { channel: { samplePeriod: 1 / input.sampleRate, ...draft, carrierFrequency }, input };
}

async function throughFile(
  path: string,
  flags: Flags,
  scenario: Partial<Scenario>,
  settings: Settings,
): Promise<Simulation> {
  const { channel, input } = await transmission(flags, scenario, (draft) => readInput(path, flags, draft));
  const meter = settings.snrDb === undefined ? undefined : new PowerMeter();
  return { channel, settings: { ...settings, samples: input.length }, input: meter?.on(input) ?? input, meter };
}

/** A channel emulator: each chunk leaves as soon as it has come, with the samples that the whole would have had. */
async function throughPipe(
  path: string,
  flags: Flags,
  scenario: Partial<Scenario>,
  settings: Settings,
  target: Target,
): Promise<void> {
  const { channel, input } = await transmission(flags, scenario, ({ samplePeriod }) =>
    readStream(path, { ...flags, samplePeriod: undefined }, samplePeriod && rateOf(samplePeriod)),
  );
  const { start = 0, samples: _, realizations: __, ...options } = settings;
  const faded = engineTiles(flags, async function* (engine) {
    let [hasWarned, hasRunAway] = [false, false];
    let { snrDb: unchecked } = options;
    const meter = new PowerMeter();
    for await (const { signal, from, to } of overlapped(input.chunks(), channel)) {
      const cut = <Part extends Signal>(whole: Part): Part => ({
        ...whole,
        real: whole.real.subarray(from, to),
        imag: whole.imag?.subarray(from, to),
        start: (whole.start ?? 0) + from,
      });
      if (unchecked !== undefined) {
        meter.add(cut(signal));
        // A pipe may never end, so its first second stands for it.
        if (meter.samples >= input.sampleRate) {
          warnOfRatio(unchecked, meter, 'So far the input');
          unchecked = undefined;
        }
      }
      const { warnings, ...sent } = await engine.transmit(signal, channel, {
        ...options,
        start: start + (signal.start ?? 0),
      });
      // Each chunk would give the same warning with another figure.
      if (!hasWarned) warn(warnings);
      hasWarned ||= warnings.length > 0;
      const seconds = (start + (signal.start ?? 0) + to) * channel.samplePeriod;
      if (!hasRunAway) hasRunAway = warnOfRunaway(flags, scenario, seconds);
      yield cut(sent);
    }
    if (unchecked !== undefined) warnOfRatio(unchecked, meter);
  });
  const samples = await writeStream(target, faded, flags, { centerFrequency: channel.carrierFrequency });
  printSummary(
    [...describeChannel(channel), ['Sent', counted(samples, 'sample')], ...describeGenerator(settings, channel)],
    flags,
    target,
  );
}

/** The realizations, one after another. */
async function* tilesOf(
  engine: Engine,
  { channel, settings, input }: Simulation,
  onProgress: (fraction: number) => void,
): AsyncGenerator<SignalTile> {
  const { realizations = 1, realization: first = 0, samples, ...shared } = settings;
  for (let done = 0; done < realizations; done++) {
    const options = { ...shared, realization: first + done };
    const control = { reuse: true, onProgress: (fraction: number) => onProgress((done + fraction) / realizations) };
    yield* input
      ? engine.transmitTiles(input, channel, options, control)
      : engine.simulateTiles(channel, { ...options, samples }, control);
  }
}

async function meanPowerOf(tiles: AsyncIterable<SignalTile>): Promise<number> {
  const meter = new PowerMeter();
  for await (const tile of tiles) meter.add(tile);
  return meter.mean;
}

async function run(flags: Flags): Promise<void> {
  const scenario = loadScenario(flags);
  const asked = settingsOf(flags, scenario);
  const { input } = flags;
  const target = targetOf(flags, signalExtensions);
  if (asked.snrDb !== undefined) warnOfIntegers(target, flags);
  if (input && takesStream(target) && (asked.realizations ?? 1) === 1 && (await isStreamable(input, flags)))
    return throughPipe(input, flags, scenario, asked, target);
  const simulation = input ? await throughFile(input, flags, scenario, asked) : bareChannel(flags, scenario, asked);
  const { channel, settings } = simulation;
  const { samples, realizations } = settings;

  const backends = new Set<string>();
  let start = 0;
  const findings = await withProgress('simulate', flags, async (onProgress) => {
    const runs = engineTiles(flags, (engine) => tilesOf(engine, simulation, onProgress));
    const tiles = watched(runs, (tile) => {
      backends.add(tile.backend);
      start = tile.start - tile.firstSample;
    });
    if (!target) return [['Mean power', `${formatNumber(await meanPowerOf(tiles))}; --out FILE keeps the samples`]];
    await writeSignal(target, tiles, flags, {
      realizations,
      centerFrequency: channel.carrierFrequency,
      scenario: { version: 1, channel, simulation: settings },
      cause: `samples is ${samples}${realizations ? ` and realizations is ${realizations}` : ''}`,
    });
    return [];
  });
  if (simulation.meter) warnOfRatio(settings.snrDb ?? 0, simulation.meter);

  const time = { first: start * channel.samplePeriod, last: (start + samples - 1) * channel.samplePeriod };
  warnOfRunaway(flags, scenario, time.first, time.last);
  const lines = [
    ['Time', `${describeSpan(time, 's')} in ${counted(samples, 'sample')}`],
    ['Fading', `${counted(realizations ?? 1, 'realization')} of seed ${settings.seed ?? 0}`],
    ...describeGenerator(settings, channel),
    ['Backend', [...backends].join(', then ')],
  ];
  printSummary([...describeChannel(channel), ...lines, ...findings], flags, target);
}

export const simulate: CommandSpec = {
  name: 'simulate',
  summary: "generate a channel's fading, or send a recording through it",
  groups: {
    General: { ...SCENARIO, ...BACKEND },
    ...CHANNEL_GROUPS,
    Simulation: SIMULATION,
    'Input signal': INPUT,
    Output: { ...OUTPUT, ...SIGNAL_OUTPUT },
  },
  examples: [
    'simulate --speed 50km/h --acceleration 2 --sample-rate 2kHz --duration 10 --snr-db 10 --out fading.sigmf-meta',
    'simulate --generator gaussian --samples 1e4 --realizations 8 --seed 1 --out gains.npy',
  ],
  run,
};
