import { BackendError } from '../../core/errors.js';
import { nextPowerOfTwo } from '../../core/math.js';
import type { FloatArray } from '../../core/results.js';

// The values of GPUBufferUsage, which Node has no global for.
const [MAP_READ, COPY_SRC, COPY_DST, UNIFORM, STORAGE] = [0x1, 0x4, 0x8, 0x40, 0x80];
const SMALLEST = 4096;
/** Of a binding's offset, and of a row that is copied to or from a texture. */
export const ALIGNMENT = 256;

export type Words = Float32Array | Uint32Array;

/** As `GPUQueue.writeBuffer`. */
export type Write = (buffer: GPUBuffer, offset: number, data: ArrayBufferLike, from: number, bytes: number) => void;

export const asFloat32 = (plane: FloatArray): Float32Array =>
  plane instanceof Float32Array ? plane : new Float32Array(plane);

/**
 * A device's buffers, by role. They only grow, and every submission uses the same ones: the queue runs in order, so one
 * that uploads and submits without a pause cannot meet another's data.
 */
export class Buffers {
  private readonly named = new Map<string, { buffer: GPUBuffer; holds?: Words }>();
  /** How much of each role the submission being made has uploaded to. */
  private readonly filled = new Map<string, number>();
  private readonly sent = new Map<Words, GPUBufferBinding>();
  private readonly outgrown: GPUBuffer[] = [];
  private readonly idleStaging: GPUBuffer[] = [];

  constructor(
    private readonly device: GPUDevice,
    private readonly send: Write = (...given) => device.queue.writeBuffer(...given),
  ) {}

  get(role: string, bytes: number, usage?: number): GPUBuffer {
    const held = this.named.get(role)?.buffer;
    if (held && held.size >= bytes) return held;
    const buffer = this.create(role, bytes, usage);
    if (held) this.outgrown.push(held);
    this.named.set(role, { buffer });
    return buffer;
  }

  /** Writes the arrays end to end, after what this submission has put there already. */
  upload(role: string, ...arrays: Words[]): GPUBufferBinding {
    const offset = this.filled.get(role) ?? 0;
    const buffer = this.get(
      role,
      arrays.reduce((sum, array) => sum + array.byteLength, offset),
    );
    const end = arrays.reduce((at, array) => this.write(buffer, at, array), offset);
    this.filled.set(role, ALIGNMENT * Math.ceil(end / ALIGNMENT));
    return { buffer, offset };
  }

  /** As `upload`, but an array that this submission has sent already is not sent again. */
  uploadOnce(role: string, array: Words): GPUBufferBinding {
    if (!this.sent.has(array)) this.sent.set(array, this.upload(role, array));
    return this.sent.get(array) as GPUBufferBinding;
  }

  /** For an array that never changes, and is the role's only one in a submission. It is sent once. */
  constant(role: string, array: Words, usage?: number): GPUBuffer {
    const held = this.named.get(role);
    if (held?.holds === array) return held.buffer;
    const buffer = this.get(role, array.byteLength, usage);
    this.write(buffer, 0, array);
    this.named.set(role, { buffer, holds: array });
    return buffer;
  }

  uniform(words: Uint32Array): GPUBuffer {
    return this.constant('params', words, UNIFORM | COPY_DST);
  }

  /** Ends a submission. Until then, its earlier dispatches may need a buffer that a later one has outgrown. */
  submitted(): void {
    for (const buffer of this.outgrown.splice(0)) buffer.destroy();
    this.filled.clear();
    this.sent.clear();
  }

  /** A buffer to read back through, which is the caller's until it is given back or destroyed. */
  borrowStaging(bytes: number): GPUBuffer {
    const idle = this.idleStaging.pop();
    if (idle && idle.size >= bytes) return idle;
    idle?.destroy();
    return this.create('readback', bytes, MAP_READ | COPY_DST);
  }

  returnStaging(buffer: GPUBuffer): void {
    this.idleStaging.push(buffer);
  }

  /** Makes sure of so many small ones, so that frames in flight need create none. */
  reserveStaging(count: number): void {
    while (this.idleStaging.length < count) this.idleStaging.unshift(this.create('readback', 1, MAP_READ | COPY_DST));
  }

  /** False once a fault has made all the buffers suspect. */
  holds(buffer: GPUBuffer): boolean {
    return [...this.named.values()].some((held) => held.buffer === buffer);
  }

  /** Frees the roles whose names begin so. */
  release(prefix: string): void {
    for (const [role, { buffer }] of this.named)
      if (role.startsWith(prefix) && this.named.delete(role)) buffer.destroy();
  }

  destroy(): void {
    this.release('');
    for (const buffer of this.idleStaging.splice(0)) buffer.destroy();
  }

  /** @param bytes Rounded up to a power of two, so that sizes which change a little need no new buffer. */
  private create(label: string, bytes: number, usage = STORAGE | COPY_SRC | COPY_DST): GPUBuffer {
    const most = this.device.limits.maxStorageBufferBindingSize;
    if (bytes > most)
      throw new BackendError(`This job needs a GPU buffer of ${bytes} bytes, and the device allows ${most}.`);
    const size = Math.min(most, Math.max(SMALLEST, nextPowerOfTwo(bytes)));
    return this.device.createBuffer({ label: `wignerscope ${label}`, size, usage });
  }

  /** Gives where the array ends. */
  private write(buffer: GPUBuffer, offset: number, array: Words): number {
    // Deno panics at an empty write.
    if (array.length > 0) this.send(buffer, offset, array.buffer, array.byteOffset, array.byteLength);
    return offset + array.byteLength;
  }
}
