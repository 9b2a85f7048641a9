import type { FloatArray } from '../../core/results.js';
import { Heap } from '../../core/wasm-heap.js';
import type { Job, TaskOf } from '../jobs.js';
import type { Kernels, Prepare, Program, Programs } from './instance.js';

/** Runs tasks on one thread. It keeps the last job set up, since the next task is most often of the same. */
export class TaskRunner {
  readonly kernels: Kernels;
  readonly heap: Heap;
  private current?: { job: Job; program: Program<TaskOf<Job>>; top: number };

  constructor(
    { exports }: WebAssembly.Instance,
    private readonly programs: Programs,
  ) {
    this.kernels = exports as unknown as Kernels;
    this.heap = new Heap(exports.memory as WebAssembly.Memory);
  }

  run(job: Job, task: TaskOf<Job>, planes: FloatArray[]): void {
    if (this.current?.job !== job) {
      this.current = undefined;
      this.heap.top = this.kernels.heapBase();
      const prepare = this.programs[job.kind] as Prepare<Job>;
      this.current = { job, program: prepare(this, job), top: this.heap.top };
    }
    this.heap.top = this.current.top;
    this.current.program(task, planes);
  }
}
