import { BackendError } from '../../core/errors.js';
import type { FloatArray } from '../../core/results.js';
import { isShared } from '../../core/shared-memory.js';
import type { CohenTask, Job, SmoothingKernel, TaskOf } from '../jobs.js';
import type { Reply, Request } from './messages.js';
import { bytesOf, partsOf } from './messages.js';
import { startThread, type Thread } from './thread.js';

/** A web worker that is killed says nothing, so long silence counts as death. No task takes nearly this long. */
const SILENCE_MS = 30_000;
/** The blocks of a mean take turns: its two ramps, and the two lengths of sum between them. */
const KERNELS_KEPT = 4;

export class WorkerDeath extends BackendError {}

/** One worker, and the requests that it has yet to answer, oldest first. */
export class WorkerLink {
  ready = false;
  dead = false;
  private readonly thread: Thread;
  private readonly waiting: { resolve(reply: Reply): void; reject(error: Error): void }[] = [];
  private readonly spareBuffers: ArrayBuffer[] = [];
  private job?: Job;
  /** What the worker keeps in each slot. */
  private readonly kernels: SmoothingKernel[] = [];
  private kernelsSent = 0;
  private watchdog?: ReturnType<typeof setTimeout>;

  constructor(script: string) {
    this.thread = startThread(script, {
      onReply: (reply) => {
        this.waiting.shift()?.resolve(reply);
        this.watch();
      },
      onDeath: (reason) => this.end(reason),
    });
  }

  get load(): number {
    return this.waiting.length;
  }

  async start(module: WebAssembly.Module): Promise<void> {
    const { error } = await this.ask({ module });
    if (error !== undefined) {
      this.end(error);
      throw new WorkerDeath(error);
    }
    this.ready = true;
  }

  /** @param onFree Hears that the worker has room for another task, before this one's result is copied. */
  async run(job: Job, task: TaskOf<Job>, planes: FloatArray[], onFree: () => void): Promise<void> {
    const { real = [], imag = [], smoothing, ...rest } = task as Partial<CohenTask>;
    const sharedPlanes = planes.every(isShared) ? planes : undefined;
    const layout = { planes: sharedPlanes ? 0 : planes.length, planeLength: planes[0].length, samples: real.length };
    const spare = this.spareBuffers.pop();
    const buffer = spare && spare.byteLength >= bytesOf(layout) ? spare : new ArrayBuffer(bytesOf(layout));
    const parts = partsOf(buffer, layout);
    parts.real.set(real);
    parts.imag.set(imag);
    const isNew = smoothing && !this.kernels.includes(smoothing);
    if (isNew) this.kernels[this.kernelsSent++ % KERNELS_KEPT] = smoothing;
    const kernelSlot = smoothing && this.kernels.indexOf(smoothing);
    const request = {
      job: job === this.job ? undefined : job,
      task: isNew ? { ...rest, smoothing } : rest,
      kernelSlot,
    };
    const asked = this.ask({ ...request, sharedPlanes, buffer, ...layout }, [buffer]);
    this.job = job;
    const reply = await asked;
    onFree();
    if (reply.error !== undefined) throw new BackendError(`The cpu backend failed: ${reply.error}.`);
    for (const [i, plane] of partsOf(reply.buffer, layout).planes.entries()) planes[i].set(plane);
    this.spareBuffers.push(reply.buffer);
  }

  end(reason: string): void {
    this.dead = true;
    for (const { reject } of this.waiting.splice(0)) reject(new WorkerDeath(`A cpu worker stopped: ${reason}.`));
    this.watch();
    this.thread.terminate();
  }

  private ask(request: Request, transfer: ArrayBuffer[] = []): Promise<Reply> {
    this.thread.post(request, transfer);
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      this.watch();
    });
  }

  private watch(): void {
    clearTimeout(this.watchdog);
    this.thread.setBusy(this.load > 0);
    if (this.load > 0)
      this.watchdog = setTimeout(() => this.end(`it gave no answer in ${SILENCE_MS / 1000} s`), SILENCE_MS);
  }
}
