// Shares tasks between the calling thread and workers. Unless a result is in shared memory, only the calling thread can
// write it, so a worker's share costs it a copy. It counts as one of the threads: whenever it has nothing to copy, it
// computes a task straight into the result.
import { BackendError } from '../../core/errors.js';
import { nextTurn } from '../../core/event-loop.js';
import type { FloatArray } from '../../core/results.js';
import type { Job, TaskOf } from '../jobs.js';
import type { TaskRunner } from './task-runner.js';
import { WorkerDeath, WorkerLink } from './worker-link.js';

/** Enough that a worker does not run dry while the calling thread is inside a task. */
export const TASKS_PER_WORKER = 3;
/** About ten milliseconds. A longer task would hold up the page, and is left to the workers. */
const LONGEST_SHARED = 2 ** 22;
const DEATHS_TO_GIVE_UP = 3;

interface Entry {
  job: Job;
  task: TaskOf<Job>;
  planes: FloatArray[];
  /** Whether the calling thread may take it. */
  isShort: boolean;
  deaths: number;
  resolve(): void;
  reject(error: unknown): void;
}

export class Pool {
  private links: WorkerLink[] = [];
  private readonly queue: Entry[] = [];
  private script?: string;
  private failedStarts = 0;
  private helping = false;
  private disposed = false;

  /** @param threads The most that compute at once. A single one is a worker, and with 0 there is no worker. */
  constructor(
    private readonly module: WebAssembly.Module,
    private readonly runner: TaskRunner,
    public threads: number,
  ) {}

  /** @param cells Roughly the task's work, on a thread that has yet to set up its job. */
  run(job: Job, task: TaskOf<Job>, planes: FloatArray[], cells: number): Promise<void> {
    const isShort = this.threads > 1 && cells <= LONGEST_SHARED;
    return new Promise((resolve, reject) => {
      this.queue.push({ job, task, planes, isShort, deaths: 0, resolve, reject });
      this.dispatch();
    });
  }

  dispose(): void {
    this.disposed = true;
    for (const link of this.links.splice(0)) link.end('the engine was disposed');
    this.dispatch();
  }

  private dispatch(): void {
    const { queue } = this;
    if (this.disposed)
      for (const { reject } of queue.splice(0)) reject(new BackendError('This engine has been disposed.'));
    while (queue.length > 0) {
      const link = this.idlestLink(this.threads - Number(queue[0].isShort));
      // As the queue runs out the workers are given less, so that all threads end together.
      if (!link || link.load >= Math.min(TASKS_PER_WORKER, queue.length)) break;
      this.send(link, queue.shift() as Entry);
    }
    if (!this.helping && this.isOwn(queue[0])) this.help();
  }

  private isOwn(entry?: Entry): boolean {
    return entry !== undefined && (entry.isShort || this.threads === 0);
  }

  /** One task, and only after a turn of the event loop, in which the workers are heard and fed. */
  private async help(): Promise<void> {
    this.helping = true;
    await nextTurn();
    const entry = this.isOwn(this.queue[0]) ? this.queue.shift() : undefined;
    try {
      if (entry) this.runner.run(entry.job, entry.task, entry.planes);
      entry?.resolve();
    } catch (error) {
      entry?.reject(error);
    }
    this.helping = false;
    this.dispatch();
  }

  private async send(link: WorkerLink, entry: Entry): Promise<void> {
    try {
      await link.run(entry.job, entry.task, entry.planes, () => this.dispatch());
      entry.resolve();
    } catch (error) {
      if (!(error instanceof WorkerDeath)) return entry.reject(error);
      if (++entry.deaths >= DEATHS_TO_GIVE_UP) this.threads = 0;
      this.queue.unshift(entry);
      this.dispatch();
    }
  }

  /** Among the first `most` workers, those that are up. It starts another while there are more tasks than workers. */
  private idlestLink(most: number): WorkerLink | undefined {
    this.links = this.links.filter((link) => !link.dead);
    const wanted = Math.min(most, this.links.filter((link) => link.load > 0 && link.ready).length + this.queue.length);
    if (this.links.length < wanted) this.startLink();
    const ready = this.links.slice(0, Math.max(0, most)).filter((link) => link.ready);
    return ready.sort((a, b) => a.load - b.load)[0];
  }

  /**
   * The first call only fetches the script, which small jobs never need. Where workers cannot start, as under a strict
   * content security policy, the calling thread takes over.
   */
  private async startLink(): Promise<void> {
    try {
      if (this.script) {
        const link = new WorkerLink(this.script);
        this.links.push(link);
        await link.start(this.module);
        this.failedStarts = 0;
      } else this.script = (await import('./worker.ts?script')).default;
    } catch {
      if (++this.failedStarts >= DEATHS_TO_GIVE_UP) this.threads = 0;
    }
    await nextTurn();
    this.dispatch();
  }
}
