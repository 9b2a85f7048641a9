import { type Picture, type PictureRequest, unpack } from '../picture.js';
import type { Answer, Model } from './model.js';

/** A kernel that is free acknowledges a request at once. */
const PATIENCE_MS = 2000;

/** How far a request has come, from 0 to 1, or that the kernel says nothing. */
export type Wait = number | 'silent';

/** Asks Python for one view's pictures, one at a time. */
export class Kernel {
  private readonly view = crypto.getRandomValues(new Uint32Array(2)).join('-');
  private asked = 0;
  private hear?: (answer: Answer, buffers: DataView[]) => void;

  constructor(
    private readonly model: Model,
    private readonly onWait: (wait: Wait) => void,
  ) {
    model.on('msg:custom', (answer, buffers) => {
      if (answer.to[this.view] === this.asked) this.hear?.(answer, buffers);
    });
  }

  async picture(request: PictureRequest, signal: AbortSignal): Promise<Picture> {
    const name = { view: this.view, id: ++this.asked };
    const message = { ...name, request: JSON.stringify(request) };
    const ended = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    // A request or its answer is lost if the connection drops. A busy kernel queues each repeat, so they grow rare.
    const repeatAfter = (ms: number): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        this.onWait('silent');
        repeatAfter(2 * ms);
        this.send(message);
      }, ms);
    };
    try {
      return await new Promise((resolve, reject) => {
        this.hear = ({ progress = 0, header, error }, [cells]) => {
          if (header !== undefined) return resolve(unpack(header, cells));
          if (error !== undefined) return reject(new Error(error));
          // Drafts come too fast for their progress to be read.
          this.onWait(request.draft ? 0 : progress);
          repeatAfter(PATIENCE_MS);
        };
        const callOff = (): void => {
          reject(signal.reason);
          this.send(name);
        };
        signal.addEventListener('abort', callOff, { signal: ended.signal });
        repeatAfter(PATIENCE_MS);
        this.send(message);
      });
    } finally {
      clearTimeout(timer);
      ended.abort();
      if (name.id === this.asked) this.hear = undefined;
    }
  }

  private send(message: Parameters<Model['send']>[0]): void {
    try {
      this.model.send(message);
    } catch {
      // JupyterLab throws once the kernel has gone.
      this.onWait('silent');
    }
  }
}
