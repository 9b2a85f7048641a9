import type { FloatArray } from './results.js';

const MAX_SPARES = 16;

/** Touching new memory costs more than a copy or a short filter does, so a few used arrays are kept. */
export class SpareArrays {
  private readonly spares: FloatArray[] = [];

  /** It may hold anything. */
  take(floats: Float32ArrayConstructor | Float64ArrayConstructor, count: number): FloatArray {
    const fitting = this.spares.findIndex((array) => array instanceof floats && array.length >= count);
    return fitting < 0 ? new floats(count) : this.spares.splice(fitting, 1)[0].subarray(0, count);
  }

  give(array: FloatArray): void {
    const whole = new (array.constructor as Float32ArrayConstructor)(array.buffer as ArrayBuffer);
    if (this.spares.push(whole) > MAX_SPARES) this.spares.shift();
  }
}
