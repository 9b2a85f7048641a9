// A channel emulator: each chunk of a pipe leaves as soon as it has come, with the samples that the whole would have had.
import { InputError } from '../../core/errors.js';
import { needsPower, reachOf, staysReal } from '../../engine/plans/transmission.js';
import { assumesUnitPower, isPowerWarning, powerWarnings } from '../../engine/plans/unit-power.js';
import type { Channel, Engine, FloatArray, Signal, TransmitOptions } from '../../index.js';
import { warn } from '../output/complaints.js';
import type { InputStream } from './simulate-input.js';
import { PowerMeter } from './simulate-levels.js';

/** So long a silence may come before the signal whose power is measured. */
const LONGEST_SILENCE = 2 ** 22;

/** Some samples of each track with their neighbours, and which of them are new. */
interface Overlapped {
  signals: Signal[];
  from: number;
  to: number;
}

function joined(earlier: FloatArray | undefined, later: FloatArray): FloatArray {
  const both = new (later.constructor as Float64ArrayConstructor)((earlier?.length ?? 0) + later.length);
  both.set(earlier ?? []);
  both.set(later, both.length - later.length);
  return both;
}

const cut = <Part extends Signal>(whole: Part, from: number, to?: number): Part => ({
  ...whole,
  real: whole.real.subarray(from, to),
  imag: whole.imag?.subarray(from, to),
  start: (whole.start ?? 0) + from,
});

/** The filters hear samples on both sides of each one, so the end of each chunk is held back until the next has come. */
async function* overlapped(chunks: AsyncIterable<Signal[]>, margin: number): AsyncGenerator<Overlapped> {
  let held: (Signal | undefined)[] = [];
  let from = 0;
  for await (const tracks of chunks) {
    const signals = tracks.map((chunk, track) => ({
      ...chunk,
      real: joined(held[track]?.real, chunk.real),
      imag: chunk.imag && joined(held[track]?.imag, chunk.imag),
      start: held[track]?.start ?? chunk.start ?? 0,
    }));
    const to = Math.max(from, signals[0].real.length - margin);
    if (to > from) yield { signals, from, to };
    const dropped = Math.max(0, to - margin);
    held = signals.map((signal) => cut(signal, dropped));
    from = to - dropped;
  }
  if (held[0] && from < held[0].real.length) yield { signals: held as Signal[], from, to: held[0].real.length };
}

const firstSound = ({ real, imag }: Signal): number => {
  const first = real.findIndex((value, n) => value !== 0 || Boolean(imag?.[n]));
  return first < 0 ? real.length : first;
};

/** A pipe may never end, so the first second after any silence stands for it. The chunks that this took are given again. */
async function measured({
  chunks,
  sampleRate,
}: InputStream): Promise<[power: number, chunks: AsyncIterable<Signal[]>]> {
  const [source, meter, taken] = [chunks[Symbol.asyncIterator](), new PowerMeter(), [] as Signal[][]];
  const wanted = Math.min(Math.ceil(sampleRate), LONGEST_SILENCE);
  for (let silent = 0; meter.samples < wanted && silent < LONGEST_SILENCE; ) {
    const { done, value: tracks } = await source.next();
    if (done) break;
    taken.push(tracks);
    const from = meter.samples > 0 ? 0 : Math.min(...tracks.map(firstSound));
    meter.add(...tracks.map((track) => cut(track, from, from + wanted - meter.samples)));
    silent += from;
  }
  if (!(meter.mean > 0))
    throw new InputError('The input begins with silence, which sets no level for the noise. Give --signal-power.');
  const power = Number(meter.mean.toPrecision(4));
  warn([
    `The noise is set against the input's first second, whose mean power is ${power}. Give --signal-power to set it yourself.`,
  ]);
  async function* again(): AsyncGenerator<Signal[]> {
    yield* taken.splice(0);
    yield* { [Symbol.asyncIterator]: () => source };
  }
  return [power, again()];
}

/** @param onTime Hears how far the channel has run, in seconds. */
export async function* emulated(
  engine: Engine,
  input: InputStream,
  channel: Channel,
  { start = 0, ...options }: TransmitOptions,
  onTime: (seconds: number) => void,
): AsyncGenerator<Signal[]> {
  const real = staysReal(channel, input.complex, options);
  const [signalPower, chunks] = needsPower(options, real) ? await measured(input) : [options.signalPower, input.chunks];
  let unchecked = assumesUnitPower(options, real) ? options.snrDb : undefined;
  let hasWarned = false;
  const meter = new PowerMeter();
  for await (const { signals, from, to } of overlapped(chunks, reachOf(channel, input.sampleRate, real))) {
    if (unchecked !== undefined) {
      meter.add(...signals.map((signal) => cut(signal, from, to)));
      // Here too its first second stands for it.
      if (meter.samples >= input.sampleRate) {
        warn(powerWarnings(unchecked, meter.mean, 'So far the input'));
        unchecked = undefined;
      }
    }
    const first = start + (signals[0].start ?? 0);
    const received = await engine.transmit(signals, channel, { ...options, signalPower, start: first });
    const warnings = received[0].warnings.filter((warning) => !isPowerWarning(warning));
    // Each chunk would give the same warning with another figure.
    if (!hasWarned) warn(warnings);
    hasWarned ||= warnings.length > 0;
    onTime((first + to) * channel.samplePeriod);
    yield received.map((signal) => cut(signal, from, to));
  }
  if (unchecked !== undefined) warn(powerWarnings(unchecked, meter.mean));
}
