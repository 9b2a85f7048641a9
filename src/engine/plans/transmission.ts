// Signals through a channel: one from each transmitting antenna, and one to each receiving antenna.
import type { Capabilities } from '../../backends/backend.js';
import type { FadingJob } from '../../backends/jobs.js';
import { marginOf } from '../../backends/link.js';
import { antennaCounts } from '../../channel/antennas/antennas.js';
import { type Channel, rateOf } from '../../channel/channel.js';
import { tapsOf } from '../../channel/multipath/taps.js';
import { compileChannel } from '../../channel/path.js';
import type { CheckedSignal } from '../../core/check-signal.js';
import { InputError } from '../../core/errors.js';
import { split } from '../../core/math.js';
import type { GeneratedSignal } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import { option, say } from '../../core/wording.js';
import { quadraturePair, quadratureReach } from '../../dsp/quadrature-pair.js';
import { recordStream } from '../../dsp/record.js';
import { CHUNK, readStream } from '../../dsp/stream.js';
import type { TransmitOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { keepsLevel, lineOf, planFading, RATE_TOLERANCE, type Sender } from './fading.js';
import { assumesUnitPower, powerWarnings } from './unit-power.js';

/** Samples. A warning is not worth a whole pass over a long recording before its first tile. */
const MOST_CHECKED = 2 ** 24;

/** Outside the signal it is zero. It is a copy where a reader may write over what it gave before a backend takes it. */
const senderOf =
  (input: CheckedSignal): Sender =>
  async (first, count) => {
    const [from, to] = [Math.max(0, first), Math.min(input.length, first + count)];
    const read = await input.read(from, to - from);
    if (input.inMemory && read.imag && to - from === count) return { real: read.real, imag: read.imag };
    const [real, imag] = [0, 1].map(() => new (read.real instanceof Float32Array ? Float32Array : Float64Array)(count));
    real.set(read.real, from - first);
    if (input.complex && read.imag) imag.set(read.imag, from - first);
    return { real, imag };
  };

function soundSenderOf(input: CheckedSignal, { floats }: Capabilities): Sender {
  const stream = quadraturePair(recordStream(input, floats), input.sampleRate);
  return async (first, count) => {
    const [real, imag] = await readStream(stream, first, count);
    return { real, imag };
  };
}

/** Whether a signal goes in real and comes out real. */
export function staysReal({ multipath }: Channel, complex: boolean, { real }: TransmitOptions): boolean {
  if (real && complex) refuse('options.real', real, 'left out for a complex signal');
  return real ?? (!complex && tapsOf(multipath).dopplers !== undefined);
}

/** Whether the noise is scaled to a power that has yet to be measured. */
export const needsPower = (options: TransmitOptions, real: boolean): boolean =>
  options.snrDb !== undefined && options.signalPower === undefined && keepsLevel(options, real);

/** The samples on each side of one that bear on it, to the last bit. */
export const reachOf = (channel: Channel, sampleRate: number, real: boolean): number =>
  marginOf(lineOf(compileChannel(channel))) + (real ? quadratureReach(sampleRate) : 0);

/** @param most Of a longer signal, about so many samples are read, in blocks spread over its length. */
async function meanPowerOf(inputs: CheckedSignal[], most = Infinity): Promise<number> {
  const [{ length }] = inputs;
  const step = Math.max(CHUNK, Math.floor((CHUNK * length) / most));
  let [energy, samples] = [0, 0];
  for (const [first, room] of split(0, length, step)) {
    const count = Math.min(room, CHUNK);
    for (const input of inputs) {
      const { real, imag } = await input.read(first, count);
      for (const part of input.complex && imag ? [real, imag] : [real])
        for (let n = 0; n < count; n++) energy += part[n] * part[n];
    }
    samples += count;
  }
  return energy / samples;
}

function checkInputs(inputs: CheckedSignal[], isList: boolean, channel: Channel): void {
  const [[first], { receive, transmit }] = [inputs, antennaCounts(channel.antennas)];
  if (inputs.length !== transmit || (!isList && receive > 1))
    throw new InputError(
      `The channel has ${transmit} transmitting and ${receive} receiving antennas, so signal must be a list of ${transmit}, ` +
        `but it is ${isList ? `a list of ${inputs.length}` : 'not a list'}.`,
      'signal',
    );
  for (const [at, input] of inputs.entries()) {
    const unlike = (['sampleRate', 'length', 'start', 'complex'] as const).find(
      (name) => (input[name] ?? 0) !== (first[name] ?? 0),
    );
    if (unlike) refuse(`signal[${at}].${unlike}`, input[unlike], `that of signal[0], ${first[unlike] ?? 0}`);
  }
  if (Math.abs(first.sampleRate * channel.samplePeriod - 1) <= RATE_TOLERANCE) return;
  const period = option('channel.samplePeriod');
  const rates = `${first.sampleRate} Hz, but the channel's rate is ${rateOf(channel.samplePeriod)} Hz`;
  throw new InputError(
    say`signal.sampleRate is ${rates} (${period} ${`${channel.samplePeriod} s`})`,
    'signal.sampleRate',
    {
      value: first.sampleRate,
      remedy: say`set ${period} to ${`${1 / first.sampleRate} s`}, or resample the signal.`,
    },
  );
}

export async function planTransmission(
  given: CheckedSignal | CheckedSignal[],
  channel: Channel,
  options: TransmitOptions,
  can: Capabilities,
): Promise<Plan<FadingJob, GeneratedSignal>> {
  const inputs = [given].flat();
  checkInputs(inputs, Array.isArray(given), channel);
  const [{ length, sampleRate, complex, start: ownStart = 0 }] = inputs;
  // The channel exists at whole samples only.
  const { start = Math.round(ownStart), real: _, ...rest } = options;
  const real = staysReal(channel, complex, options);
  const senders = inputs.map((input) => (real ? soundSenderOf(input, can) : senderOf(input)));
  const sending = { senders, sampleRate, real, receivers: antennaCounts(channel.antennas).receive };
  const planWith = (signalPower?: number): Plan<FadingJob, GeneratedSignal> => ({
    ...planFading(channel, { ...rest, signalPower, start, samples: length }, can, sending),
    reads: [0, length],
  });
  // It refuses bad options before any pass over the signal.
  const plan = planWith(options.signalPower);
  if (assumesUnitPower(options, real)) {
    const power = await meanPowerOf(inputs, MOST_CHECKED);
    return { ...plan, warnings: [...plan.warnings, ...powerWarnings(options.snrDb ?? 0, power)] };
  }
  if (!needsPower(options, real)) return plan;
  const power = await meanPowerOf(inputs);
  if (power > 0) return planWith(power);
  throw new InputError('The signal is silent, so it sets no level for the noise', 'options.signalPower', {
    remedy: say`give ${option('options.signalPower')}.`,
  });
}
