import { staysReal } from '../../engine/plans/transmission.js';
import { assumesUnitPower } from '../../engine/plans/unit-power.js';
import { signalExtensions } from '../../formats/index.js';
import { counted } from '../../formats/messages.js';
import {
  type Channel,
  type ChannelDraft,
  chooseSamplePeriod,
  dopplerMoments,
  type Engine,
  type Scenario,
  type SignalReader,
  type SignalTile,
  type SimulateOptions,
  settleRun,
} from '../../index.js';
import { engineTiles } from '../engine.js';
import { flag, given, namesIn, refuse, refuseBoth, toggle, type ValuesOf } from '../flags/flag.js';
import { asTyped, number, positive, quantity, sampleCount } from '../flags/parsers.js';
import { BACKEND, OUTPUT, REALIZATIONS, RECORDING_BESIDE_CHANNEL, SCENARIO, SIGNAL_OUTPUT } from '../flags/tables.js';
import { isStreamable, type RecordingFlags } from '../input/recording.js';
import { describeChannel, describeSpan } from '../output/describe.js';
import { withProgress } from '../output/progress.js';
import { type SignalOutputFlags, takesStream, writeSignal, writeStream } from '../output/signal.js';
import { printSummary, type Target, targetOf } from '../output/target.js';
import { formatNumber } from '../output/text.js';
import { watched } from '../output/tiles.js';
import { CHANNEL_GROUPS, type ChannelFlags, draftOf } from '../scenario/channel.js';
import { describeDraw, drawOf, realizationsOf } from '../scenario/draw.js';
import { settleLongRun } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import { warnOfRunaway } from '../scenario/runaway.js';
import type { CommandSpec } from './command.js';
import { channelFor, readInputs, streamInputs } from './simulate-input.js';
import { describeNoise, PowerMeter, warningOfOverload, warnOfIntegers } from './simulate-levels.js';
import { emulated } from './simulate-pipe.js';

const SIMULATION = {
  samples: flag('count', sampleCount, 'such as 1e6'),
  duration: flag(
    'time',
    positive('time'),
    "alternative to --samples (default: the scenario's grid, the whole profile, or 4s)",
  ),
  start: flag('sample', sampleCount, "the channel's first sample index (default: 0)"),
  ...REALIZATIONS,
  realization: flag('index', number, 'index of the first channel (default: 0)'),
  snrDb: flag('dB', quantity('decibels'), 'add unit-power noise, at this SNR for a unit-power input'),
  noiseBandwidth: flag(
    'frequency',
    positive('frequency'),
    'bandwidth that --snr-db refers to; the signal keeps its level',
  ),
  signalPower: flag(
    'power',
    quantity('ratio'),
    'input power that --snr-db refers to; the signal keeps its level (default: measured)',
  ),
};

const INPUT = {
  input: flag('file', asTyped, 'a recording to transmit, with one track per antenna; - is standard input'),
  real: {
    ...toggle('treat real input as baseband; --real treats it as audio (default: audio with HF profiles)'),
    negatable: true,
  },
  ...RECORDING_BESIDE_CHANNEL,
};

type Flags = ChannelFlags &
  RecordingFlags &
  SignalOutputFlags &
  ValuesOf<typeof SCENARIO & typeof BACKEND & typeof SIMULATION & typeof INPUT>;

type Settings = NonNullable<Scenario['simulation']>;

interface Simulation {
  channel: Channel;
  settings: Settings & SimulateOptions;
  inputs?: SignalReader[];
  real?: boolean;
}

function settingsOf(flags: Flags, scenario: Partial<Scenario>, draft: ChannelDraft): Settings {
  const names = ['samples', 'start', 'snrDb', 'noiseBandwidth', 'signalPower'] as const;
  const saved = given(scenario.simulation ?? {}, names);
  refuseBoth(flags, 'samples', 'duration');
  if (flags.duration !== undefined) delete saved.samples;
  return { ...saved, ...given(flags, names), ...realizationsOf(flags, scenario), ...drawOf(flags, scenario, draft) };
}

function bareChannel(flags: Flags, scenario: Partial<Scenario>, draft: ChannelDraft, settings: Settings): Simulation {
  refuse(flags, ['real', ...namesIn(RECORDING_BESIDE_CHANNEL)], 'needs --input');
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

const hasCarrier = (flags: Flags, { channel }: Partial<Scenario>): boolean =>
  (flags.carrierFrequency ?? channel) !== undefined;

async function throughFile(
  path: string,
  flags: Flags,
  scenario: Partial<Scenario>,
  draft: ChannelDraft,
  settings: Settings,
): Promise<Simulation> {
  const inputs = await readInputs(path, flags, draft);
  const channel = channelFor(draft, inputs[0], hasCarrier(flags, scenario));
  const real = staysReal(channel, inputs[0].complex, flags);
  return { channel, settings: { ...settings, samples: inputs[0].length }, inputs, real };
}

async function throughPipe(
  path: string,
  flags: Flags,
  scenario: Partial<Scenario>,
  draft: ChannelDraft,
  settings: Settings,
  target: Target,
): Promise<void> {
  const input = await streamInputs(path, flags, draft);
  const channel = channelFor(draft, input, hasCarrier(flags, scenario));
  const real = staysReal(channel, input.complex, flags);
  if (assumesUnitPower(settings, real)) warnOfIntegers(target, flags);
  const { samples: _, realizations: __, ...options } = settings;
  let hasRunAway = false;
  const onTime = (seconds: number): void => {
    if (!hasRunAway) hasRunAway = warnOfRunaway(flags, scenario, channel, seconds);
  };
  const faded = engineTiles(flags, (engine) => emulated(engine, input, channel, { ...options, real }, onTime));
  const samples = await writeStream(target, real ? warningOfOverload(faded) : faded, flags, {
    centerFrequency: real ? undefined : channel.carrierFrequency,
  });
  printSummary(
    [
      ...describeChannel(channel, false),
      ['Sent', counted(samples, 'sample')],
      ...describeDraw(settings, channel),
      ...describeNoise(settings, real),
    ],
    flags,
    target,
  );
}

/** The realizations, one after another. With antennas to receive an input, each tile has a track for every one. */
async function* tilesOf(
  engine: Engine,
  { channel, settings, inputs, real }: Simulation,
  onProgress: (fraction: number) => void,
): AsyncGenerator<SignalTile | SignalTile[]> {
  const { realizations = 1, realization: first = 0, samples, ...shared } = settings;
  for (let done = 0; done < realizations; done++) {
    const options = { ...shared, realization: first + done };
    const control = { reuse: true, onProgress: (fraction: number) => onProgress((done + fraction) / realizations) };
    if (!inputs) yield* engine.simulateTiles(channel, { ...options, samples }, control);
    else if (channel.antennas) yield* engine.transmitTiles(inputs, channel, { ...options, real }, control);
    else yield* engine.transmitTiles(inputs[0], channel, { ...options, real }, control);
  }
}

async function meanPowerOf(tiles: AsyncIterable<SignalTile | SignalTile[]>): Promise<number> {
  const meter = new PowerMeter();
  for await (const tile of tiles) for (const track of [tile].flat()) meter.add(track);
  return meter.mean;
}

async function run(flags: Flags): Promise<void> {
  const [scenario, { input }] = [loadScenario(flags), flags];
  const target = targetOf(flags, signalExtensions);
  if (input) refuse(flags, ['samples', 'duration'], 'cannot be used with --input, which sets the length');
  // With an input, --sample-rate describes that.
  const draft = draftOf(input ? { ...flags, sampleRate: undefined } : flags, scenario.channel);
  const asked = settingsOf(flags, scenario, draft);
  if (input && takesStream(target) && (asked.realizations ?? 1) === 1 && (await isStreamable(input, flags)))
    return throughPipe(input, flags, scenario, draft, asked, target);
  const simulation = input
    ? await throughFile(input, flags, scenario, draft, asked)
    : bareChannel(flags, scenario, draft, asked);
  if (assumesUnitPower(asked, simulation.real ?? false)) warnOfIntegers(target, flags);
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
    await writeSignal(target, simulation.real ? warningOfOverload(tiles) : tiles, flags, {
      realizations,
      centerFrequency: simulation.real ? undefined : channel.carrierFrequency,
      scenario: { version: 1, channel, simulation: settings },
      cause: `samples is ${samples}${realizations ? ` and realizations is ${realizations}` : ''}`,
    });
    return [];
  });

  const time = { first: start * channel.samplePeriod, last: (start + samples - 1) * channel.samplePeriod };
  warnOfRunaway(flags, scenario, channel, time.first, time.last);
  const lines = [
    ['Time', `${describeSpan(time, 's')} in ${counted(samples, 'sample')}`],
    ...describeDraw(settings, channel),
    ...describeNoise(settings, simulation.real),
    ['Backend', [...backends].join(', then ')],
  ];
  printSummary([...describeChannel(channel, !input), ...lines, ...findings], flags, target);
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
