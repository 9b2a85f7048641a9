import { BackendError, messageOf } from '../../core/errors.js';
import { type Connection, isSoftwareAdapter, nameOf } from './adapter.js';
import { BindGroups } from './bind-groups.js';
import { ALIGNMENT, Buffers } from './buffers.js';
import { type Kernel, labelOf, sourceOf, twiddleTable } from './kernels.js';
import { type Params, packParams } from './params.js';

/** 16 MiB of output, and some milliseconds of even a weak GPU: far from the two seconds at which Windows resets one. */
export const TASK_CELLS = 2 ** 22;
const MAP_MODE_READ = 0x1;
/** One radix-16 butterfly each, and the most that compatibility mode allows. */
export const HARDWARE_WORKGROUP = 128;
/** SwiftShader runs four invocations to a vector, and pays dearly for a barrier among more. */
const SWIFTSHADER_WORKGROUP = 4;
/** lavapipe runs eight to a vector. Fewer would only lengthen their loops, towards the point where it cuts them short. */
const LEAST_LAVAPIPE_WORKGROUP = 8;

/** Enough for a large GPU to hide the latency of its memory. */
export const MIN_WORKGROUPS = 128;
const MAX_WORKGROUPS = 65_535;
/** Of one invocation. Mesa's software drivers cut a loop short near 65,535 iterations, and a long one trips a GPU's watchdog. */
export const MAX_ITERATIONS = 16_384;
/** Beyond this many outputs, a software adapter saves no more on starting a workgroup. Hardware is fastest with one each. */
const MAX_BLOCK = 1024;
/** A mapping may fail a moment before its device says that it is lost. */
const LOSS_NOTICE_MS = 250;

type Binding = GPUBuffer | GPUBufferBinding;

export interface Dispatch {
  pipeline: GPUComputePipeline;
  workgroups: number;
  params: Params;
  weights?: Binding;
  input?: Binding;
  table?: Binding;
  output: GPUBuffer;
  range?: GPUBuffer;
  edges?: Binding;
}

export const outputOf = (dispatches: Dispatch[]): GPUBuffer => dispatches[dispatches.length - 1].output;

/** Where a task's rows go among so many of a batch, and whether they join what is there. */
export interface Place {
  row: number;
  rows: number;
  merge: boolean;
}

/** The last dispatch holds the task's planes. */
export type Program<Task> = (task: Task, place?: Place) => Dispatch[];

/** One device, with the pipelines and buffers made on it. */
export class Gpu {
  readonly device: GPUDevice;
  readonly buffers: Buffers;
  readonly software: boolean;
  readonly description: string;
  /** Why the device was lost, once it is. */
  lost?: string;
  readonly workgroupSize: number;
  private readonly twiddles = twiddleTable();
  private readonly pipelines = new Map<string, Promise<GPUComputePipeline>>();
  private readonly groups: BindGroups;

  constructor(
    private readonly connection: Connection,
    workgroupSize?: number,
  ) {
    const { device } = connection;
    const name = nameOf(device.adapterInfo);
    this.device = device;
    this.buffers = new Buffers(device, connection.write);
    this.software = isSoftwareAdapter(device.adapterInfo);
    this.description = `WebGPU on ${name}${this.software ? ' (a software adapter)' : ''}`;
    const swiftShader = /swiftshader/i.test(`${name} ${device.adapterInfo?.architecture}`);
    const wanted = workgroupSize ?? (swiftShader ? SWIFTSHADER_WORKGROUP : HARDWARE_WORKGROUP);
    this.workgroupSize = Math.max(wanted, /llvmpipe/i.test(name) ? LEAST_LAVAPIPE_WORKGROUP : 1);
    const most = Math.min(device.limits.maxComputeInvocationsPerWorkgroup, device.limits.maxComputeWorkgroupSizeX);
    if (this.workgroupSize > most) {
      this.dispose();
      throw new BackendError(`workgroupSize is ${workgroupSize}, but this device takes at most ${most}.`);
    }
    device.lost.then(({ message, reason }) => {
      this.lost = message || reason;
    });
    this.groups = new BindGroups(device);
  }

  pipeline(kernel: Kernel): Promise<GPUComputePipeline> {
    const label = labelOf(kernel);
    const pipeline = this.pipelines.get(label) ?? this.compile(kernel, label);
    this.pipelines.set(label, pipeline);
    return pipeline;
  }

  /** The size of a dispatch of parts/each.wgsl, for so many outputs of so many loop iterations each. */
  forEach(outputs: number, iterations: number, params: Params): Pick<Dispatch, 'workgroups' | 'params'> {
    const groups = outputs / this.workgroupSize;
    const most = this.software ? MAX_BLOCK / this.workgroupSize : 1;
    const wanted = Math.min(most, MAX_ITERATIONS / (iterations + 1), groups / MIN_WORKGROUPS);
    const block = this.workgroupSize * Math.max(Math.floor(wanted), Math.ceil(groups / MAX_WORKGROUPS));
    return { workgroups: outputs / block, params: { ...params, outputs, block } };
  }

  /** Encodes all the dispatches of a submission. */
  dispatch(encoder: GPUCommandEncoder, dispatches: Dispatch[]): void {
    const { buffers } = this;
    const params = buffers.uniform(packParams(dispatches));
    // The layout wants a buffer in every slot, so those that a kernel does not use get these.
    const [twiddles, unused] = [buffers.constant('twiddles', this.twiddles), buffers.get('unused', 1)];
    const pass = encoder.beginComputePass({ label: 'wignerscope tasks' });
    for (const [index, dispatch] of dispatches.entries()) {
      const { weights = twiddles, input = twiddles, table = twiddles, output, range = unused } = dispatch;
      const bound = [twiddles, weights, input, table, output, range, dispatch.edges ?? twiddles];
      pass.setPipeline(dispatch.pipeline);
      pass.setBindGroup(0, this.groups.of(params, bound), [index * ALIGNMENT]);
      pass.dispatchWorkgroups(Math.ceil(dispatch.workgroups));
    }
    pass.end();
  }

  /**
   * Submits before it returns. WebGPU reports a failed allocation late and computes nothing, so unchecked it would come
   * back as zeros: the promise holds that verdict, and waits for the work only through `after`, at the same time.
   */
  async submit(encode: (encoder: GPUCommandEncoder) => void, after?: () => Promise<unknown>): Promise<void> {
    const { device } = this;
    device.pushErrorScope('validation');
    device.pushErrorScope('out-of-memory');
    const done = (async () => {
      const encoder = device.createCommandEncoder({ label: 'wignerscope tasks' });
      encode(encoder);
      device.queue.submit([encoder.finish()]);
      return after?.();
    })();
    this.buffers.submitted();
    const scopes = [device.popErrorScope(), device.popErrorScope()].map((scope) => scope.catch(() => null));
    const [[outcome], memory, validation] = await Promise.all([Promise.allSettled([done]), ...scopes]);
    const error = memory ?? validation;
    if (error && this.lost === undefined) {
      // Some of them may be invalid now.
      this.buffers.destroy();
      throw new BackendError(`${memory ? 'The GPU is out of memory' : 'WebGPU refused the work'}: ${error.message}`);
    }
    if (outcome.status === 'rejected') throw await this.explain(outcome.reason);
    if (this.lost !== undefined) throw await this.explain();
  }

  /** Submits work that ends by filling `staging`, and hands those bytes to `use`. */
  async read(
    bytes: number,
    encode: (encoder: GPUCommandEncoder, staging: GPUBuffer) => void,
    use: (values: Float32Array) => void,
  ): Promise<void> {
    let staging: GPUBuffer | undefined;
    const fill = (encoder: GPUCommandEncoder): void => {
      staging = this.buffers.borrowStaging(bytes);
      encode(encoder, staging);
    };
    try {
      await this.submit(fill, () => (staging as GPUBuffer).mapAsync(MAP_MODE_READ, 0, bytes));
      const mapped = staging as GPUBuffer;
      use(new Float32Array(mapped.getMappedRange(0, bytes)));
      mapped.unmap();
      this.buffers.returnStaging(mapped);
    } catch (error) {
      staging?.destroy();
      throw await this.explain(error);
    }
  }

  async idle(): Promise<void> {
    await this.device.queue.onSubmittedWorkDone().catch(async (error) => Promise.reject(await this.explain(error)));
  }

  dispose(): void {
    this.buffers.destroy();
    if (this.connection.owned) this.device.destroy();
  }

  /** Only the device can say that it is lost. Any other failure, such as a RangeError, is this one job's. */
  private async explain(cause?: unknown): Promise<BackendError> {
    if (cause instanceof BackendError) return cause;
    await Promise.race([this.device.lost, new Promise((resolve) => setTimeout(resolve, LOSS_NOTICE_MS))]);
    const problem =
      this.lost === undefined ? `WebGPU failed: ${messageOf(cause)}` : `The GPU device was lost: ${this.lost}`;
    return new BackendError(problem, { cause });
  }

  private async compile(kernel: Kernel, label: string): Promise<GPUComputePipeline> {
    const { device } = this;
    const bindGroupLayouts = [this.groups.layout];
    const constants = {
      WORKGROUP_SIZE: this.workgroupSize,
      ...Object.fromEntries((kernel.flags ?? []).map((flag) => [flag, 1])),
    };
    try {
      return await device.createComputePipelineAsync({
        label,
        layout: device.createPipelineLayout({ label, bindGroupLayouts }),
        compute: {
          module: device.createShaderModule({ label, code: sourceOf(kernel) }),
          entryPoint: 'main',
          constants,
        },
      });
    } catch (error) {
      this.pipelines.delete(label);
      throw await this.explain(`could not build "${label}": ${messageOf(error)}`);
    }
  }
}
