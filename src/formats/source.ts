import type { Report } from './messages.js';

/** A file that is read in ranges, so that its size does not matter. */
export interface FileSource {
  name: string;
  size: number;
  /** The range lies within the file. Calls may overlap. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Hears that the bytes of a read are done with, and may be written over by a later one. */
  recycle?(bytes: Uint8Array): void;
  /** Hears that a sibling, once looked at, has no part in the recording. */
  release?(): void;
}

const MAX_SPARES = 4;

/** For a source's reads: touching fresh memory can cost more than reading into it. */
export function spareBuffers(): { take(length: number): ArrayBuffer; recycle(bytes: Uint8Array): void } {
  const spares: ArrayBuffer[] = [];
  return {
    take(length) {
      const spare = spares.pop();
      return spare && spare.byteLength >= length && spare.byteLength <= 2 * length ? spare : new ArrayBuffer(length);
    },
    recycle({ buffer }) {
      if (spares.length < MAX_SPARES) spares.push(buffer as ArrayBuffer);
    },
  };
}

/** As much of a range as lies within the file, as a file of its own. */
export function sliceOf(file: FileSource, start: number, size: number): FileSource {
  const read = (offset: number, length: number): Promise<Uint8Array> => file.read(start + offset, length);
  return {
    name: file.name,
    size: Math.max(0, Math.min(size, file.size - start)),
    read,
    recycle: file.recycle?.bind(file),
  };
}

/** Reads as much of a range as lies within the file. */
export async function readUpTo(file: FileSource, offset: number, length: number): Promise<Uint8Array> {
  const available = Math.min(length, file.size - offset);
  return available > 0 ? file.read(offset, available) : new Uint8Array(0);
}

/** Reads a whole range, or says that the file ends inside `part`. */
export async function readPart(
  file: FileSource,
  report: Report,
  part: string,
  offset: number,
  length: number,
): Promise<Uint8Array> {
  const bytes = await readUpTo(file, offset, length);
  if (bytes.length >= length) return bytes;
  throw report.error(`the file is cut off at byte ${Math.min(file.size, offset + bytes.length)}, inside ${part}`);
}

/** A single part comes back as it is. */
export function concatenate(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => {
    whole.set(part, at);
    return at + part.length;
  }, 0);
  return whole;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** One character per byte, for tags and magic numbers. */
export function tagAt(bytes: Uint8Array, offset: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(offset, offset + length));
}

export function baseNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case and with no dot. */
export function extensionOf(path: string): string {
  return /\.([^.]+)$/.exec(baseNameOf(path))?.[1].toLowerCase() ?? '';
}

export function withoutExtension(path: string): string {
  return path.replace(/\.[^./\\]+$/, '');
}
