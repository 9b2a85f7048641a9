import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  read,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../../core/errors.js';
import type { FileSource } from '../../formats/index.js';
import { Report } from '../../formats/messages.js';
import { spareBuffers } from '../../formats/source.js';
import { type Bytes, checkWholeSize, MAX_TEXT_BYTES } from '../../formats/text/encoding.js';
import { onUserPath } from '../system-error.js';

export const STANDARD_INPUT = '-';

const readAt = promisify(read);
const inputs = new Set<Stats>();

/** Whether this run has opened the file, under any name. */
export function isInput({ dev, ino }: Stats): boolean {
  return [...inputs].some((input) => input.dev === dev && input.ino === ino);
}

/** Whether the shell has sent this stream into a file that the run reads, as `>> input.csv` does. */
export function leadsToInput({ fd }: { fd: number }): boolean {
  const stats = fstatSync(fd);
  return stats.isFile() && isInput(stats);
}

function noteInput(path: string, stats = statSync(path)): Stats {
  if (stats.isDirectory()) throw new InputError(`Cannot read ${path}: it is a folder.`);
  inputs.add(stats);
  if ([process.stdout, process.stderr].some(leadsToInput)) {
    throw new InputError(`Cannot read ${path}: this run's output is redirected into it.`);
  }
  return stats;
}

/** Fills `bytes` as far as the file goes. A pipe is read from where it stands, with a `position` of null. */
function fill(fd: number, bytes: Uint8Array, position: number | null): Uint8Array {
  let filled = 0;
  for (let count = 1; count > 0 && filled < bytes.length; filled += count)
    count = readSync(fd, bytes, filled, bytes.length - filled, position === null ? null : position + filled);
  return bytes.subarray(0, filled);
}

/** A profile, an angular table or a scenario. One that is over the limit is refused unread. */
export function openText(path: string): Bytes {
  return onUserPath(`Cannot read ${path}`, () => {
    const stats = noteInput(path);
    checkWholeSize(stats.size, new Report(path));
    const fd = openSync(path, 'r');
    // A pipe has no size. One byte past the limit is enough for its reader to refuse it.
    if (!stats.isFile() || stats.size === 0) return fill(fd, new Uint8Array(MAX_TEXT_BYTES + 1), null);
    const subarray = (from: number, to: number): Uint8Array =>
      onUserPath(`Cannot read ${path}`, () => fill(fd, new Uint8Array(Math.min(to, stats.size) - from), from));
    return { length: stats.size, subarray };
  });
}

export function readWhole(path: string): Uint8Array {
  const bytes = openText(path);
  return bytes.subarray(0, bytes.length);
}

/** SigMF's own tools name a recording by its stem, with no extension. */
export function recordingAt(path: string): string {
  if (path === STANDARD_INPUT || existsSync(path)) return path;
  // A shell completes a pair's name as far as the dot, or the hyphen.
  const stem = path.replace(/\.(sigmf-)?$/, '');
  return [`${stem}.sigmf-meta`, `${stem}.sigmf`].find(existsSync) ?? path;
}

/** As a recording's messages name it. */
export const nameOf = (path: string): string => (path === STANDARD_INPUT ? 'standard input' : basename(path));

export function sourceOver(fd: number, name: string, size: number): FileSource {
  const { take, recycle } = spareBuffers();
  return {
    name,
    size,
    recycle,
    async read(offset: number, length: number): Promise<Uint8Array> {
      const present = Math.max(0, Math.min(length, size - offset));
      const bytes = new Uint8Array(take(present), 0, present);
      for (let filled = 0; filled < bytes.length; ) {
        const { bytesRead } = await readAt(fd, bytes, filled, bytes.length - filled, offset + filled);
        if (bytesRead === 0) throw new InputError(`${name} shrank while it was being read.`);
        filled += bytesRead;
      }
      return bytes;
    },
  };
}

export type OpenFile = FileSource & Record<'release' | 'close', () => void>;

/** The file stays open until `close`, or until the process ends. */
export function openFile(path: string): OpenFile {
  return onUserPath(`Cannot read ${path}`, () => {
    const isRedirected = path === STANDARD_INPUT;
    const stats = noteInput(path, isRedirected ? fstatSync(0) : undefined);
    if (!stats.isFile())
      throw new InputError(`Cannot read ${path}: it is no file. Send a device through a pipe, to -.`);
    const fd = isRedirected ? 0 : openSync(path, 'r');
    const source = sourceOver(fd, nameOf(path), stats.size);
    return { ...source, release: () => void inputs.delete(stats), close: () => closeSync(fd) };
  });
}

/** It does not block: such a read could not be given up, and would keep the process alive. */
export function openNamedPipe(path: string): number {
  return onUserPath(`Cannot read ${path}`, () => {
    noteInput(path);
    return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  });
}

/** A file that a recording names, such as a SigMF dataset. It must lie in the recording's folder. */
export function openSibling(recording: string, name: string): OpenFile | undefined {
  const folder = realpathSync(dirname(recording));
  const path = resolve(folder, name);
  if (!existsSync(path)) return undefined;
  const route = relative(folder, realpathSync(path));
  if (route.split(sep)[0] === '..' || isAbsolute(route)) {
    throw new InputError(`${recording} names ${JSON.stringify(name)}, which leads out of the recording's folder.`);
  }
  return openFile(path);
}
