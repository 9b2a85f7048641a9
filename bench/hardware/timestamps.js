// Timestamp queries around every dispatch of a device, which tell the GPU's own time from the host's and the bus's.
import { create, globals } from 'webgpu';

const { GPUBufferUsage, GPUMapMode } = globals;
const MOST_PASSES = 2048;
/** Dawn rounds timestamps to 65 µs unless told otherwise. It crashes if this is collected while the device lives. */
const dawn = create([
  'disable-dawn-features=timestamp_quantization,use_vulkan_zero_initialize_workgroup_memory_extension',
]);

/** A compute pass that is really one for each dispatch, since only a whole pass can be timed. */
function passByPass(begin, querySet, kernels) {
  let [pipeline, group] = [];
  return {
    setPipeline: (set) => (pipeline = set),
    setBindGroup: (...set) => (group = set),
    dispatchWorkgroups(count) {
      const first = 2 * (kernels.push(pipeline.label.split(' ')[1]) - 1);
      const pass = begin({
        timestampWrites: { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 },
      });
      pass.setPipeline(pipeline);
      pass.setBindGroup(...group);
      pass.dispatchWorkgroups(count);
      pass.end();
    },
    end() {},
  };
}

/** A device, and `timeKernels(work)`, which gives the milliseconds that each kernel took on it during the work. */
export async function timedDevice() {
  const adapter = await dawn.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('WebGPU offers no adapter here.');
  const device = await adapter.requestDevice({ requiredFeatures: ['timestamp-query'] });
  const querySet = device.createQuerySet({ type: 'timestamp', count: 2 * MOST_PASSES });
  const [resolved, staging] = [
    GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC,
    GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  ].map((usage) => device.createBuffer({ size: 16 * MOST_PASSES, usage }));
  const createEncoder = device.createCommandEncoder.bind(device);

  async function timeKernels(work) {
    const kernels = [];
    device.createCommandEncoder = (descriptor) => {
      const encoder = createEncoder(descriptor);
      const begin = encoder.beginComputePass.bind(encoder);
      encoder.beginComputePass = () => passByPass(begin, querySet, kernels);
      return encoder;
    };
    try {
      await work();
    } finally {
      delete device.createCommandEncoder;
    }
    const encoder = createEncoder();
    encoder.resolveQuerySet(querySet, 0, 2 * kernels.length, resolved, 0);
    encoder.copyBufferToBuffer(resolved, 0, staging, 0, 16 * kernels.length);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    const [stamps, times] = [new BigInt64Array(staging.getMappedRange()), {}];
    for (const [at, kernel] of kernels.entries())
      times[kernel] = (times[kernel] ?? 0) + Number(stamps[2 * at + 1] - stamps[2 * at]) / 1e6;
    staging.unmap();
    return times;
  }
  return { device, timeKernels };
}
