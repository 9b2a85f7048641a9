import type { BackendName } from '../core/results.js';
import type { Backend, Capabilities } from './backend.js';
import { openCanvas } from './webgl/canvas.js';
import type { Connection } from './webgpu/adapter.js';
import { connect } from './webgpu/adapter.js';

interface BackendDescription {
  /** Its largest error in the model's spectrum and autocorrelation, as a share of the row's peak. */
  errorBound: number;
  /** A `gpu` is what `auto` tries, in this order. `float64` is there to check the others. */
  kind: 'gpu' | 'cpu' | 'float64';
  can: Capabilities;
  /**
   * Loads its code and starts it. A GPU is looked for first, so that a page with none never fetches its kernels.
   * @param hardwareOnly Refuses a software adapter, which is many times slower than `cpu`.
   */
  start(
    options: { device?: GPUDevice; workgroupSize?: number; workers?: number },
    hardwareOnly: boolean,
  ): Promise<Backend>;
}

/** `cpu` takes what a GPU cannot finish, so it must be able to run any plan that is made for one. */
const CPU: Capabilities = {
  floats: Float32Array,
  sharedMemory: true,
  slidingSums: true,
  convolvedSums: true,
  blockedSums: false,
  autocorrelationMeans: true,
  orderedScatter: true,
  interpolatedGains: true,
  batchedProducts: true,
  multirateFilters: true,
};

export const BACKENDS: Record<BackendName, BackendDescription> = {
  webgpu: {
    errorBound: 2e-6,
    kind: 'gpu',
    can: { ...CPU, sharedMemory: false, convolvedSums: false, blockedSums: true, orderedScatter: false },
    async start({ device, workgroupSize }, hardwareOnly) {
      const reconnect = (): Promise<Connection> => connect(hardwareOnly, workgroupSize);
      const connection = device ? { device, owned: false } : await reconnect();
      return (await import('./webgpu/webgpu-backend.js')).startWebGpu(connection, reconnect, workgroupSize);
    },
  },
  webgl: {
    errorBound: 1e-4,
    kind: 'gpu',
    // It refuses every job that these bear on, and under `auto` those go to `cpu`.
    can: CPU,
    async start(_, hardwareOnly) {
      const canvas = openCanvas(hardwareOnly);
      return (await import('./webgl/webgl-backend.js')).startWebGl(canvas, () => openCanvas(hardwareOnly));
    },
  },
  cpu: {
    errorBound: 2e-6,
    kind: 'cpu',
    can: CPU,
    start: async ({ workers }) => (await import('./cpu/cpu-backend.js')).CpuBackend.start(workers),
  },
  reference: {
    errorBound: 1e-9,
    kind: 'float64',
    // It checks the others, so it takes no short cut.
    can: {
      floats: Float64Array,
      sharedMemory: false,
      slidingSums: false,
      convolvedSums: false,
      blockedSums: false,
      autocorrelationMeans: false,
      orderedScatter: false,
      interpolatedGains: false,
      batchedProducts: false,
      multirateFilters: false,
    },
    start: async () => (await import('./reference/reference-backend.js')).referenceBackend,
  },
};

export const BACKEND_NAMES = Object.keys(BACKENDS) as BackendName[];
