// A worker's script. It answers requests, in a browser and in Node alike.
import type { CohenTask, Job, SmoothingKernel } from '../jobs.js';
import { ambiguity } from './ambiguity.js';
import { ensemble } from './ensemble.js';
import { fading } from './fading.js';
import { filterBank } from './filter-bank.js';
import { partsOf, type Reply, type Request } from './messages.js';
import { autocorrelation, spectrum } from './model.js';
import { reassignment } from './reassignment.js';
import { cohen, lags, stft } from './record.js';
import { TaskRunner } from './task-runner.js';

/** A script that is started from a string can fetch nothing, so it holds every program. */
const PROGRAMS = {
  spectrum,
  autocorrelation,
  fading,
  ensemble,
  lags,
  cohen,
  stft,
  reassignment,
  filterBank,
  ambiguity,
};

const port: MessagePort =
  (globalThis.process?.getBuiltinModule?.('node:worker_threads').parentPort as never) ?? globalThis;
let runner: TaskRunner;
let job: Job;
const kept: SmoothingKernel[] = [];

port.addEventListener('message', ({ data: request }: MessageEvent<Request>) => {
  const reply: Reply = { buffer: 'module' in request ? new ArrayBuffer(0) : request.buffer };
  try {
    if ('module' in request) runner = new TaskRunner(new WebAssembly.Instance(request.module), PROGRAMS);
    else {
      job = request.job ?? job;
      const { planes, real, imag } = partsOf(request.buffer, request);
      const task = Object.assign(request.task, { real, imag }) as CohenTask;
      const { kernelSlot } = request;
      if (kernelSlot !== undefined) task.smoothing = kept[kernelSlot] = task.smoothing ?? kept[kernelSlot];
      runner.run(job, task, request.sharedPlanes ?? planes);
    }
  } catch (error) {
    reply.error = (error as Error).message;
  }
  port.postMessage(reply, [reply.buffer]);
});
