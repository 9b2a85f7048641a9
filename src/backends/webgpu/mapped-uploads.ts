// In Node, Dawn's writeBuffer takes fresh memory for large writes and frees it after, which costs several times the copy.

import type { Write } from './buffers.js';

// The values of GPUBufferUsage and GPUMapMode, which Node has no global for.
const [MAP_WRITE, COPY_SRC, MAP_MODE_WRITE] = [0x2, 0x4, 0x2];
/** Less than this is not worth a submission. */
const LEAST_BYTES = 2 ** 18;
const STAGING_BYTES = 2 ** 22;
/** Enough for a batch. */
const MOST_KEPT = 24;

/** Writes as the queue does, but through staging buffers that are kept, and mapped again once they have been copied. */
export function mappedUploads(device: GPUDevice): Write {
  const idle: GPUBuffer[] = [];
  const usage = MAP_WRITE | COPY_SRC;
  const create = (): GPUBuffer =>
    device.createBuffer({ label: 'wignerscope upload', size: STAGING_BYTES, usage, mappedAtCreation: true });

  return (buffer, offset, data, from, bytes) => {
    let done = 0;
    while (bytes - done >= LEAST_BYTES) {
      const [staging, size] = [idle.pop() ?? create(), Math.min(STAGING_BYTES, bytes - done)];
      new Uint8Array(staging.getMappedRange(0, size)).set(new Uint8Array(data, from + done, size));
      staging.unmap();
      const encoder = device.createCommandEncoder({ label: 'wignerscope upload' });
      encoder.copyBufferToBuffer(staging, 0, buffer, offset + done, size);
      device.queue.submit([encoder.finish()]);
      // A failure shows in the submission that wanted the data.
      staging.mapAsync(MAP_MODE_WRITE).then(
        () => (idle.length < MOST_KEPT ? idle.push(staging) : staging.destroy()),
        () => staging.destroy(),
      );
      done += size;
    }
    if (done < bytes) device.queue.writeBuffer(buffer, offset + done, data, from + done, bytes - done);
  };
}
