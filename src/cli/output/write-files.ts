import { chmodSync, createWriteStream, openSync, renameSync, rmSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { codeOf, reasonOf } from '../system-error.js';
import { type Destination, refuseInput, STANDARD_OUTPUT } from './destination.js';

export interface OutputFile {
  destination: Destination;
  chunks: Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A reader that takes nothing for this long has stalled. */
const STALL_MS = 1000;

/** When the write that is under way began. */
let writingSince: number | undefined;

/** For a run that finishes its output after `signal`. It dies of the signal after all if nobody takes that output. */
export function stopIfStalled(signal: NodeJS.Signals): void {
  const heardAt = performance.now();
  const check = (): void => {
    if (writingSince !== undefined && performance.now() - Math.max(heardAt, writingSince) > STALL_MS)
      process.kill(process.pid, signal);
  };
  setInterval(check, STALL_MS / 4).unref();
}

const draftIn = (folder: string): string => join(folder, `.wignerscope-${Math.random().toString(36).slice(2)}.part`);

/** A new file with no name, which goes with the process however that ends. `append` gives the bytes that it took. */
export function openScratch(folder: string): { fd: number; append(bytes: Uint8Array): number } {
  const place = draftIn(folder);
  const fd = openSync(place, 'wx+', 0o600);
  rmSync(place);
  return { fd, append: (bytes) => writeSync(fd, bytes) };
}

/** Opens the file only when its first chunk is ready, by when any bad input has been refused. */
async function copy({ destination, chunks }: OutputFile, open: () => Writable): Promise<void> {
  // The callback of write() hears the same error as this listener.
  const start = (): Writable => open().on('error', () => {});
  let stream: Writable | undefined;
  for await (const chunk of chunks) {
    stream ??= start();
    if (destination.isStream) writingSince = performance.now();
    const error = await new Promise<Error | null | undefined>((written) => stream?.write(chunk, written));
    writingSince = undefined;
    if (codeOf(error) === 'EPIPE') throw error;
    if (error) throw new Error(`Cannot write ${destination.name}: ${reasonOf(error)}.`);
  }
  if (stream !== process.stdout) await finished((stream ?? start()).end());
}

/** Calls `cleanUp` however the process ends, until the returned function is called. */
function guardExit(cleanUp: () => void): () => void {
  const release = (): void => {
    process.off('exit', cleanUp);
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals): void => {
    cleanUp();
    release();
    // Dying of the signal itself tells a calling shell script to stop too.
    process.kill(process.pid, signal);
  };
  process.on('exit', cleanUp);
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  return release;
}

/**
 * Writes all of the files or none: each goes to a hidden draft beside its place, and they are renamed together.
 * Nothing else in the command writes a file, so this is where its inputs are kept safe.
 */
export async function writeFiles(files: OutputFile[]): Promise<void> {
  const drafts = new Map<string, Destination>();
  const removeDrafts = (): void => {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
  };
  let release: (() => void) | undefined;
  const open = (destination: Destination): Writable => {
    if (destination.name === STANDARD_OUTPUT) return process.stdout;
    if (destination.isStream) return createWriteStream(destination.path);
    release ??= guardExit(removeDrafts);
    const draft = draftIn(dirname(destination.path));
    const fd = openSync(draft, 'wx');
    drafts.set(draft, destination);
    if (destination.existing) chmodSync(draft, destination.existing.mode);
    return createWriteStream(draft, { fd });
  };

  try {
    for (const file of files) await copy(file, () => open(file.destination));
    // Only now is every input known: a command may choose its destination before it opens them.
    for (const destination of drafts.values()) refuseInput(destination);
    // Synchronous, so that no signal handler can run between one file and the next.
    for (const [draft, { path }] of drafts) renameSync(draft, path);
  } finally {
    removeDrafts();
    release?.();
  }
}
