import type { Capabilities, Placement } from '../../backends/backend.js';
import type { FadingJob, Link, Rays } from '../../backends/jobs.js';
import { KNOTS_AFTER, KNOTS_BEFORE, marginOf } from '../../backends/link.js';
import type { PlacedTask } from '../../backends/work.js';
import { type Channel, rateOf } from '../../channel/channel.js';
import { topDoppler } from '../../channel/doppler.js';
import { type DelayLine, delayLineOf } from '../../channel/multipath/delay-line.js';
import { multipathWarnings } from '../../channel/multipath/warnings.js';
import { compileChannel, type Path, topRate } from '../../channel/path.js';
import { keysOfStream, randomKeys } from '../../channel/random.js';
import { horizonWarnings, rounded } from '../../channel/sampling.js';
import { InputError } from '../../core/errors.js';
import { limits } from '../../core/limits.js';
import { LruCache } from '../../core/lru-cache.js';
import { split } from '../../core/math.js';
import type { GeneratedSignal } from '../../core/results.js';
import { grouped, refuse } from '../../core/schema.js';
import { option, say } from '../../core/wording.js';
import type { SimulateOptions, TransmitOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { planeNames } from '../signal-lists.js';
import { FadingGenerator } from './generator.js';
import { blockAt, strideOf } from './rays.js';

/** Rates this close are the same one, written with fewer digits. */
export const RATE_TOLERANCE = 1e-6;
/** The work of a sample beyond its rays: in a flat channel, and in a delay line whose gains are slow. */
const [FLAT_CELLS, LINE_CELLS] = [2, 12];

function runWarnings(path: Path, first: number, last: number): string[] {
  const [from, to] = [first * path.period, last * path.period];
  const maxDoppler = topDoppler(path, from, to);
  const warnings = horizonWarnings(path, from, to);
  if (maxDoppler * path.period <= 0.5) return warnings;
  // With a shorter period the last sample lies up to one of these later, and rounding to three figures adds up to 0.5%.
  const longest = Number((0.497 / topDoppler(path, from, to + path.period)).toPrecision(3));
  return [
    `The fading is undersampled: the Doppler shift reaches ${rounded(maxDoppler)} Hz, ` +
      `which needs a samplePeriod under ${longest} s.`,
    ...warnings,
  ];
}

/** None where every tap is at no delay. */
export function lineOf({ taps, period }: Path): DelayLine | undefined {
  const longest = Math.max(...taps.delays);
  if (longest > limits.delaySamples * period) {
    const [delay, limit] = [Math.ceil(longest / period), limits.delaySamples].map(grouped);
    throw new InputError(
      say`In ${option('channel.multipath')}, a tap delay of ${delay} samples (${`${rounded(longest)} s`}) is over the limit of ${limit}.`,
      'channel.multipath',
    );
  }
  return longest > 0 ? delayLineOf(taps.delays.map((delay) => delay / period)) : undefined;
}

/** What a transmitting antenna sends, on all the integers. */
export type Sender = (first: number, count: number) => Promise<Link['sent']>;

/** The signals that go through a channel, one for each transmitting antenna, and what is wanted of each receiving one. */
export interface Sending {
  senders: Sender[];
  sampleRate: number;
  receivers: number;
  real: boolean;
}

/** Whether the noise is scaled to the signal, and not the signal to noise of unit power. */
export const keepsLevel = ({ noiseBandwidth, signalPower }: TransmitOptions, real: boolean): boolean =>
  real || noiseBandwidth !== undefined || signalPower !== undefined;

/** What multiplies the signal before a backend adds noise of unit power, and what multiplies their sum. */
function levelsOf(options: SimulateOptions, sampleRate: number, real = false): [gain: number, scale: number] {
  const { snrDb, noiseBandwidth, signalPower } = options;
  const given = (['noiseBandwidth', 'signalPower'] as const).find((name) => options[name] !== undefined);
  if (given && snrDb === undefined)
    refuse(`options.${given}`, options[given], say`left out when there is no ${option('options.snrDb')}`);
  if (snrDb === undefined || !keepsLevel(options, real)) return [10 ** ((snrDb ?? 0) / 20), 1];
  const whole = real ? sampleRate / 2 : sampleRate;
  if (noiseBandwidth && noiseBandwidth > whole * (1 + RATE_TOLERANCE))
    refuse('options.noiseBandwidth', noiseBandwidth, `at most the ${rounded(whole)} Hz that the samples hold`);
  // A real part has half of the noise in half of the band, so one formula serves both.
  const scale = Math.sqrt((((signalPower ?? 1) * sampleRate) / (noiseBandwidth ?? whole)) * 10 ** (-snrDb / 10));
  return [1 / scale, scale];
}

/** Scales what one pair of antennas hears, and writes it to the planes from `first` on, or adds it to them. */
function heardAt(first: number, planes: number, scale: number, adds: boolean): Placement['put'] {
  return (made, rows) => {
    for (let part = 0; part < planes; part++) {
      const [from, to] = [made[part], rows[first + part]];
      for (let n = 0; n < from.length; n++) to[n] = scale * from[n] + (adds ? to[n] : 0);
    }
  };
}

/** With nothing to send, it gives the gain of the first pair of antennas. */
export function planFading(
  channel: Channel,
  options: SimulateOptions,
  can: Capabilities,
  sending?: Sending,
): Plan<FadingJob, GeneratedSignal> {
  const { samples, start = 0, seed = 0, realization = 0, snrDb } = options;
  if (!Number.isSafeInteger(start + samples))
    refuse('start', start, `so low that all ${samples} samples lie under 2^53`);
  const path = compileChannel(channel);
  const { senders = [undefined], receivers = 1, real, sampleRate = rateOf(channel.samplePeriod) } = sending ?? {};
  const pairs = receivers * senders.length;
  const line = sending && lineOf(path);
  const request = { channel, path, options, field: 'options', floats: can.floats };
  const generator = new FadingGenerator(request, line ? 'apart' : 'summed');
  const [gain, scale] = levelsOf(options, sampleRate, real);
  const rate = topRate(path, start, start + samples);
  const margin = marginOf(line);
  const cellsAt = (pair: number, stride = 1): number =>
    (line ? LINE_CELLS * Math.max(1, line.behind.length / Math.max(1, stride / 64)) : FLAT_CELLS) +
    generator.cells(rate * stride, [pair, 1]).each / stride;
  const strideAt = ({ origin, end }: { origin: number; end: number }): number | undefined =>
    can.interpolatedGains ? strideOf(path, origin, end) : undefined;
  const firstStride = strideAt(blockAt(path, start));
  const drawn = new LruCache<(origin: number) => Rays>(1);

  async function* tasksOf(
    pair: number,
    from: number,
    length: number,
    taskCells: number,
  ): AsyncGenerator<PlacedTask<FadingJob>> {
    const [receiver, sender] = [Math.floor(pair / senders.length), pair % senders.length];
    const raysAt = drawn.get(pair, () => generator.draw([realization, 1], [pair, 1], gain));
    const hasNoise = snrDb !== undefined && sender === 0;
    const noise = hasNoise ? keysOfStream(randomKeys(seed, realization, 'noise'), receiver) : undefined;
    const planes = real ? 1 : 2;
    const put = pairs > 1 || real || scale !== 1 ? heardAt(receiver * planes, planes, scale, sender > 0) : undefined;
    for (let at = from; at < from + length; ) {
      const block = blockAt(path, start + at);
      const inBlock = Math.min(block.end - (start + at), from + length - at);
      const stride = strideAt(block);
      const rays = { ...raysAt(block.origin), origin: block.origin / (stride ?? 1) };
      for (const [first, count] of split(at, inBlock, taskCells / cellsAt(pair, stride))) {
        const sent = await senders[sender]?.(first - margin, count + 2 * margin);
        const link = (sent || noise || stride) && { start: start + first, count, sent, noise };
        const [low, high] = [0, count - 1].map((n) => Math.floor((start + first + n) / (stride ?? 1)));
        const [before, after] = stride ? [KNOTS_BEFORE, KNOTS_AFTER] : [0, 0];
        const knots = { start: low - before, hop: 1, rows: high - low + 1 + before + after };
        const task = { ...knots, stride, rays, link: link || undefined };
        yield { task, first, count, share: 1 / pairs, placement: put && { length: count, put } };
      }
      at += inBlock;
    }
  }

  return {
    job: { kind: 'fading', ...generator.source, maxLag: 0, cellsPerSample: cellsAt(0, firstStride), line },
    count: samples,
    width: 1,
    planes: Array.from({ length: receivers }, (_, antenna) => planeNames(antenna, real)).flat(),
    countField: 'samples',
    cells: pairs * (samples * cellsAt(pairs - 1, firstStride) + generator.cells(rate).first),
    warnings: [
      ...runWarnings(path, start, start + samples - 1),
      ...multipathWarnings(channel, path),
      ...generator.warnings,
    ],
    async *tasks(from, length, taskCells): AsyncGenerator<PlacedTask<FadingJob>> {
      for (let pair = 0; pair < pairs; pair++) yield* tasksOf(pair, from, length, taskCells);
    },
    axes: (first) => ({
      sampleRate,
      start: start + first,
      centerFrequency: real ? undefined : channel.carrierFrequency,
    }),
  };
}
