import type { Capabilities } from '../../backends/backend.js';
import type { FadingJob, Link } from '../../backends/jobs.js';
import { KNOTS_AFTER, KNOTS_BEFORE, marginOf } from '../../backends/link.js';
import type { PlacedTask } from '../../backends/work.js';
import { type Channel, rateOf } from '../../channel/channel.js';
import { topDoppler } from '../../channel/doppler.js';
import { type DelayLine, delayLineOf } from '../../channel/multipath/delay-line.js';
import { multipathWarnings } from '../../channel/multipath/warnings.js';
import { compileChannel, type Path, topRate } from '../../channel/path.js';
import { randomKeys } from '../../channel/random.js';
import { horizonWarnings, rounded } from '../../channel/sampling.js';
import type { CheckedSignal } from '../../core/check-signal.js';
import { InputError } from '../../core/errors.js';
import { limits } from '../../core/limits.js';
import { split } from '../../core/math.js';
import type { GeneratedSignal } from '../../core/results.js';
import { grouped, refuse } from '../../core/schema.js';
import { option, say } from '../../core/wording.js';
import type { SimulateOptions, TransmitOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { FadingGenerator } from './generator.js';
import { blockAt, strideOf } from './rays.js';

/** Rates this close are the same one, written with fewer digits. */
const RATE_TOLERANCE = 1e-6;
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

/** Outside the signal it is zero. It is a copy where a reader may write over what it gave before a backend takes it. */
async function readPadded(input: CheckedSignal, first: number, count: number): Promise<Link['sent']> {
  const [from, to] = [Math.max(0, first), Math.min(input.length, first + count)];
  const read = await input.read(from, to - from);
  if (input.inMemory && read.imag && to - from === count) return { real: read.real, imag: read.imag };
  const [real, imag] = [0, 1].map(() => new (read.real instanceof Float32Array ? Float32Array : Float64Array)(count));
  real.set(read.real, from - first);
  if (input.complex && read.imag) imag.set(read.imag, from - first);
  return { real, imag };
}

export function planFading(
  channel: Channel,
  options: SimulateOptions,
  can: Capabilities,
  input?: CheckedSignal,
): Plan<FadingJob, GeneratedSignal> {
  const { samples, start = 0, seed = 0, realization = 0, snrDb } = options;
  if (!Number.isSafeInteger(start + samples))
    refuse('start', start, `so low that all ${samples} samples lie under 2^53`);
  const path = compileChannel(channel);
  const line = input && lineOf(path);
  const generator = new FadingGenerator(path, options, line ? 'apart' : 'summed');
  generator.refuseManyRays('options.rays');
  const raysAt = generator.draw(realization, 1, 10 ** ((snrDb ?? 0) / 20));
  const rate = topRate(path, start, start + samples);
  const noise = snrDb === undefined ? undefined : randomKeys(seed, realization, 'noise');
  const margin = marginOf(line);
  const cellsAt = (stride = 1): number =>
    (line ? LINE_CELLS * Math.max(1, line.behind.length / Math.max(1, stride / 64)) : FLAT_CELLS) +
    generator.cells(rate * stride).each / stride;
  const strideAt = ({ origin, end }: { origin: number; end: number }): number | undefined =>
    can.interpolatedGains ? strideOf(path, origin, end) : undefined;
  const cellsPerSample = cellsAt(strideAt(blockAt(path, start)));
  return {
    job: { kind: 'fading', ...generator.source, maxLag: 0, cellsPerSample, line },
    count: samples,
    width: 1,
    planes: ['real', 'imag'],
    countField: 'samples',
    cells: samples * cellsPerSample + generator.cells(rate).first,
    warnings: [
      ...runWarnings(path, start, start + samples - 1),
      ...multipathWarnings(channel, path),
      ...generator.warnings,
    ],
    async *tasks(from, length, taskCells): AsyncGenerator<PlacedTask<FadingJob>> {
      for (let at = from; at < from + length; ) {
        const block = blockAt(path, start + at);
        const inBlock = Math.min(block.end - (start + at), from + length - at);
        const stride = strideAt(block);
        const rays = { ...raysAt(block.origin), origin: block.origin / (stride ?? 1) };
        for (const [first, count] of split(at, inBlock, taskCells / cellsAt(stride))) {
          const sent = input && (await readPadded(input, first - margin, count + 2 * margin));
          const link = (sent || noise || stride) && { start: start + first, count, sent, noise };
          const [low, high] = [0, count - 1].map((n) => Math.floor((start + first + n) / (stride ?? 1)));
          const [before, after] = stride ? [KNOTS_BEFORE, KNOTS_AFTER] : [0, 0];
          const knots = { start: low - before, hop: 1, rows: high - low + 1 + before + after };
          yield { task: { ...knots, stride, rays, link: link || undefined }, first, count };
        }
        at += inBlock;
      }
    },
    axes: (first) => ({
      sampleRate: input?.sampleRate ?? rateOf(channel.samplePeriod),
      start: start + first,
      centerFrequency: channel.carrierFrequency,
    }),
  };
}

export function planTransmission(
  input: CheckedSignal,
  channel: Channel,
  options: TransmitOptions,
  can: Capabilities,
): Plan<FadingJob, GeneratedSignal> {
  // The channel exists at whole samples only.
  const { start = Math.round(input.start ?? 0), ...rest } = options;
  if (Math.abs(input.sampleRate * channel.samplePeriod - 1) > RATE_TOLERANCE) {
    const period = option('channel.samplePeriod');
    const rates = `${input.sampleRate} Hz, but the channel's rate is ${rateOf(channel.samplePeriod)} Hz`;
    throw new InputError(
      say`signal.sampleRate is ${rates} (${period} ${`${channel.samplePeriod} s`})`,
      'signal.sampleRate',
      {
        value: input.sampleRate,
        remedy: say`set ${period} to ${`${1 / input.sampleRate} s`}, or resample the signal.`,
      },
    );
  }
  return { ...planFading(channel, { ...rest, start, samples: input.length }, can, input), reads: [0, input.length] };
}
