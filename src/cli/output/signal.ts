import { InputError, messageOf } from '../../core/errors.js';
import type { Progress } from '../../core/progress.js';
import type { Signal } from '../../core/results.js';
import { endlessExtensions } from '../../formats/encode-signal.js';
import { encodeSignal, type SignalWriteOptions } from '../../formats/index.js';
import { OR_SIGMF } from '../../formats/signal-job.js';
import type { SignalReader } from '../../index.js';
import { FLAGS, type ValuesOf } from '../flags/flag.js';
import type { SIGNAL_OUTPUT } from '../flags/tables.js';
import { warn } from './complaints.js';
import { checkDestination, checkRoom, labelOf } from './destination.js';
import type { OutputFlags, Target } from './target.js';
import { writeFiles } from './write-files.js';

export type SignalOutputFlags = OutputFlags & ValuesOf<typeof SIGNAL_OUTPUT>;

/** Whether samples can go there before their number is known. */
export const takesStream = (target?: Target): target is Target =>
  !!target?.isStream && endlessExtensions.includes(target.extension);

/** The same reader, which reports how far it has been read. */
export function following(reader: SignalReader, progress: Progress): SignalReader {
  const read: SignalReader['read'] = async (offset, count) => {
    await progress.reach((offset + count) / reader.length);
    return reader.read(offset, count);
  };
  return { ...reader, read };
}

/** Writes each chunk as it comes, and gives the number of samples. */
export async function writeStream(
  target: Target,
  chunks: AsyncIterable<Signal | Signal[]>,
  flags: SignalOutputFlags,
  options: SignalWriteOptions = {},
): Promise<number> {
  let samples = 0;
  async function* counting(): AsyncGenerator<(Signal & { totalSamples: number })[]> {
    for await (const chunk of chunks) {
      const tracks = [chunk].flat();
      samples += tracks[0].real.length;
      yield tracks.map((track) => ({ ...track, totalSamples: Infinity }));
    }
  }
  await writeSignal(target, counting(), flags, { ...options, cause: 'the input has no end' });
  return samples;
}

/** @param cause What sets the size, for the message if it does not fit. */
export async function writeSignal(
  target: Target,
  signal: Parameters<typeof encodeSignal>[1],
  flags: SignalOutputFlags,
  { cause, ...options }: SignalWriteOptions & { cause: string },
): Promise<void> {
  const ending = `.${target.extension}`;
  const name = target.name.toLowerCase().endsWith(ending) ? target.name : target.name + ending;
  // The writers know the name that picked the format, which is not the user's. And a stream is no place for a pair of files.
  const reworded = (message: string): string =>
    (target.isStream ? message.replace(OR_SIGMF, '') : message).replace(`${name}: `, () => `${labelOf(target)}: `);
  try {
    await writeAs(name, target, signal, {
      ...options,
      datatype: flags.outDatatype,
      vocabulary: FLAGS,
      onWarning: (warning) => warn([reworded(warning)]),
      onSize: (bytes) => checkRoom(target, bytes, cause),
    });
  } catch (error) {
    throw error instanceof InputError ? new InputError(reworded(messageOf(error, FLAGS))) : error;
  }
}

export async function writeAs(
  name: string,
  target: Target,
  signal: Parameters<typeof encodeSignal>[1],
  options: SignalWriteOptions,
): Promise<void> {
  const files = encodeSignal(name, signal, options);
  if (files.length === 1) return writeFiles([{ destination: target, chunks: files[0].chunks }]);
  if (target.isStream)
    throw new InputError(`${target.extension} is a pair of files, so --out cannot be a stream.`, 'out');
  await writeFiles(files.map(({ name, chunks }) => ({ destination: checkDestination(name), chunks })));
}
