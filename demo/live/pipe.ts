// The samples that `wignerscope serve --input` passes on. src/cli/commands/broadcast.ts gives their form.
import type { Block, Source } from './source.js';

const HEADER_BYTES = 12;
/** A browser opens six connections to a server. Each stream holds one, and with none left no page would load. */
const MAX_TABS = 5;

/** Undefined where the page is not served beside a pipe. */
export const PIPE_PATH = document.body.dataset.stream;

async function* blocksOf(body: ReadableStream<Uint8Array>): AsyncGenerator<Block> {
  const reader = body.getReader();
  let piece: Uint8Array = new Uint8Array(0);
  async function take(count: number): Promise<Block['bytes'] | undefined> {
    const bytes = new Uint8Array(count);
    for (let filled = 0; filled < count; ) {
      if (piece.length === 0) {
        // A server that has been stopped ends the stream, as its input's end does.
        const { value } = await reader.read().catch(() => ({ value: undefined }));
        if (!value) return undefined;
        piece = value;
      }
      const part = piece.subarray(0, count - filled);
      bytes.set(part, filled);
      [filled, piece] = [filled + part.length, piece.subarray(part.length)];
    }
    return bytes;
  }
  for (let header = await take(HEADER_BYTES); header; header = await take(HEADER_BYTES)) {
    const view = new DataView(header.buffer);
    const bytes = await take(view.getUint32(8, true));
    if (bytes) yield { start: view.getFloat64(0, true), bytes };
  }
}

/** Holds one of the places that a browser's tabs share, until the signal aborts. False if all are taken. */
async function takePlace(signal: AbortSignal): Promise<boolean> {
  const released = new Promise((resolve) => signal.addEventListener('abort', resolve));
  for (let place = 0; place < MAX_TABS; place++) {
    const isFree = await new Promise((resolve) =>
      navigator.locks.request(`stream ${place}`, { ifAvailable: true }, (lock) => {
        resolve(lock !== null);
        return lock && released;
      }),
    );
    if (isFree) return true;
  }
  return false;
}

export async function openPipe(signal: AbortSignal): Promise<Source> {
  if (navigator.locks && !(await takePlace(signal)))
    throw new Error(
      `${MAX_TABS} other tabs show this input, which is all that a browser has connections for. Stop one, and press Listen.`,
    );
  const response = await fetch(PIPE_PATH ?? '', { method: 'POST', signal }).catch(() => {
    throw new Error('The server does not answer. Start wignerscope serve again.');
  });
  if (!response.ok || !response.body) throw new Error(await response.text());
  const axes = JSON.parse(response.headers.get('wignerscope-stream') ?? '');
  return { ...axes, name: 'Live input', blocks: blocksOf(response.body) };
}
