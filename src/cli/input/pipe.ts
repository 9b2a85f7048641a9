// Standard input and named pipes. Ctrl+C ends one as if its writer had closed it, so that what has come is kept.
import { fstatSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { InputError } from '../../core/errors.js';
import { ByteQueue } from '../../formats/byte-queue.js';
import { stopIfStalled } from '../output/write-files.js';
import { codeOf, onUserPath } from '../system-error.js';
import { openNamedPipe, STANDARD_INPUT } from './files.js';

const INTERRUPTS = ['SIGINT', 'SIGTERM'] as const;
const SIGNAL_DELAY_MS = 200;
const opened = new Map<string, ByteQueue>();
const endedEarly = new Set<string>();
const readers = new Map<string, Readable>();

/** Whether it can be read only once, from its start. A shell's `<` gives a file, which is read as any other. */
export function isPipe(path: string): boolean {
  if (path !== STANDARD_INPUT)
    return onUserPath(`Cannot read ${path}`, () => statSync(path, { throwIfNoEntry: false })?.isFIFO() ?? false);
  if (isatty(0)) throw new InputError('- is standard input, but that is a terminal: pipe the samples into it.');
  return !fstatSync(0).isFile();
}

function readerOf(path: string): Readable {
  if (path === STANDARD_INPUT) return process.stdin;
  return new Socket({ fd: openNamedPipe(path), readable: true, writable: false });
}

async function* bytesOf(reader: Readable, endsOnInterrupt: boolean): AsyncGenerator<Uint8Array> {
  const release = (): void => {
    for (const signal of INTERRUPTS) process.off(signal, interrupt);
  };
  // A second Ctrl+C stops the command as usual.
  const interrupt = (signal: NodeJS.Signals): void => {
    release();
    reader.destroy();
    stopIfStalled(signal);
  };
  if (endsOnInterrupt) for (const signal of INTERRUPTS) process.on(signal, interrupt);
  try {
    yield* reader;
  } catch (error) {
    if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  } finally {
    // The same Ctrl+C ends the writer, whose end may be heard first.
    setTimeout(release, SIGNAL_DELAY_MS).unref();
  }
}

/** The same queue each time, so that a look at its first bytes loses none. */
export function openPipe(path: string, { endsOnInterrupt = true } = {}): ByteQueue {
  if (!opened.has(path)) {
    const reader = readerOf(path);
    readers.set(path, reader);
    opened.set(path, new ByteQueue(bytesOf(reader, endsOnInterrupt)));
  }
  return opened.get(path) as ByteQueue;
}

/** Whether the command had all that it needs of the pipe, and so ended it. */
export const wasEndedEarly = (path: string): boolean => endedEarly.has(path);

/** Ends it as if its writer had. */
export function endPipe(path: string): void {
  endedEarly.add(path);
  readers.get(path)?.destroy();
}

/** An open pipe would keep a command that has ended waiting for its writer. */
export function closePipes(): void {
  for (const reader of readers.values()) reader.destroy();
}
