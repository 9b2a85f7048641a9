// The readers of files, by path.
import { resolve } from 'node:path';
import { checkSignal } from '../../core/check-signal.js';
import { type Control, Progress } from '../../core/progress.js';
import { arrayOf, check, integerIn, numberIn, optional, refuse } from '../../core/schema.js';
import * as formats from '../../formats/index.js';
import { Report } from '../../formats/messages.js';
import { checkWholeSize } from '../../formats/text/encoding.js';
import * as library from '../../index.js';
import { type OpenFile, openFile, openSibling, recordingAt } from '../input/files.js';

/** A recording that stays in the server. The client is told of all but what only a writer needs. */
export type OpenRecording = Omit<formats.Recording, 'sigmf' | 'stored'>;

interface Part {
  /** The first and the last time to keep, in seconds. By default the whole length. */
  time?: [first: number, last: number];
  /** The lowest and the highest frequency to keep, in hertz from the centre frequency. By default all. */
  band?: [low: number, high: number];
}

const ends = optional(arrayOf(numberIn(-Infinity, Infinity), (length) => length === 2, 'two numbers in order'));

function spanOf(given: unknown, field: string): library.Axis | undefined {
  const [first, last] = check(ends, given, field) ?? [];
  if (first > last) refuse(field, given, 'two numbers in order');
  return given === undefined ? undefined : { first, last };
}

const SAMPLES_PER_READ = 2 ** 20;

/** Keeps what a recording has beyond its samples. */
const readerOf = (signal: library.Signal | library.SignalReader): library.SignalReader =>
  'read' in signal ? signal : checkSignal(signal, new Progress({}));

function served(recording: formats.Recording, dispose?: () => void): OpenRecording {
  const { sigmf: _, stored: __, ...told } = recording;
  return Object.assign({ toJSON: () => told, dispose }, recording);
}

/** A server lives long, so its client may write to a name that it once read. The open file keeps its old bytes. */
function opened(file: OpenFile): OpenFile {
  file.release();
  return file;
}

async function readWhole<Value>(path: string, parse: (name: string, bytes: Uint8Array) => Value): Promise<Value> {
  const file = opened(openFile(resolve(path)));
  try {
    checkWholeSize(file.size, new Report(file.name));
    return parse(file.name, await file.read(0, file.size));
  } finally {
    file.close();
  }
}

export const READERS = {
  /** Opens a recording in any supported format. Samples are read from the file as they are needed. */
  async openRecording(path: string, options: formats.RecordingOptions = {}): Promise<OpenRecording> {
    const place = recordingAt(resolve(path));
    const files = [opened(openFile(place))];
    const close = (): void => {
      for (const file of files.splice(0)) file.close();
    };
    async function sibling(name: string): Promise<OpenFile | undefined> {
      const file = openSibling(place, name);
      if (file) files.push(opened(file));
      return file;
    }
    try {
      return served(await formats.openRecording(files[0], { ...options, sibling }), close);
    } catch (error) {
      close();
      throw error;
    }
  },

  /**
   * A part of a signal as a recording of its own, which is computed as it is read. A band is tuned to 0 Hz and
   * decimated. Times, radio frequencies and power stay what they were.
   */
  async selectSignal(signal: library.Signal | library.SignalReader, options: Part = {}): Promise<OpenRecording> {
    const recording = { format: 'a signal', tracks: 1, annotations: [], ...readerOf(signal), warnings: [] };
    return served(
      await formats.selectSignal(recording, {
        time: spanOf(options.time, 'time'),
        across: spanOf(options.band, 'band'),
      }),
    );
  },

  /** Reads a table of speeds or a GPS log, as the `motion` of a channel. */
  readProfile: (path: string, options: formats.ProfileOptions = {}) =>
    readWhole(path, (name, bytes) => formats.readProfile(name, bytes, options)),

  /** Reads a table of delays and powers, as the `multipath` of a channel. */
  readTaps: (path: string, options: formats.TapTableOptions = {}) =>
    readWhole(path, (name, bytes) => formats.readTaps(name, bytes, options)),

  /** Reads a table of power over angle, as the `scattering` of a channel. */
  readAngularTable: (path: string, options: formats.AngularTableOptions = {}) =>
    readWhole(path, (name, bytes) => formats.readAngularTable(name, bytes, options)),

  /** Reads a scenario file, such as the workbench saves. */
  readScenario: (path: string) =>
    readWhole(path, (name, bytes) => library.checkScenario(formats.readJson(name, bytes))),
};

/** Reads samples of a recording into memory. */
export async function readSignal(
  signal: library.SignalReader,
  options: { offset?: number; count?: number } = {},
  control: Control = {},
): Promise<library.Signal> {
  const progress = new Progress(control);
  const { sampleRate, centerFrequency, start = 0, length, complex, read } = readerOf(signal);
  const offset = check(integerIn(0, length - 1), options.offset ?? 0, 'offset');
  const count = check(
    integerIn(1, Math.min(length - offset, library.limits.cellsInMemory)),
    options.count ?? length - offset,
    'count',
  );
  const floats = (await read(offset, 1)).real.constructor as Float32ArrayConstructor;
  const [real, imag] = [new floats(count), complex ? new floats(count) : undefined];
  for (let done = 0; done < count; done += SAMPLES_PER_READ) {
    const part = await read(offset + done, Math.min(SAMPLES_PER_READ, count - done));
    real.set(part.real, done);
    if (part.imag) imag?.set(part.imag, done);
    await progress.reach((done + part.real.length) / count);
  }
  return { sampleRate, centerFrequency, start: start + offset, real, imag };
}
