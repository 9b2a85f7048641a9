import type { Capabilities } from '../backends/backend.js';
import type { FloatArray } from '../core/results.js';
import { sharedFloats } from '../core/shared-memory.js';
import type { Extent } from './memory.js';
import { planesFor, rowsPerTile, TILE_CELLS } from './memory.js';

/** The memory of a call's tiles. With `reuse` two take turns, one being filled while the caller has the other. */
export class TileMemory {
  private readonly turns: FloatArray[][] = [];
  private readonly borrowed: Float32Array[] = [];

  /**
   * @param spare Shared memory that lasts from call to call. Garbage collectors do not count it, so a new lot for each
   * call would pile up.
   */
  constructor(
    private readonly extent: Extent,
    private readonly can: Capabilities,
    private readonly reuse: boolean,
    private readonly spare: Float32Array[],
  ) {}

  next(count: number, isLast: boolean): FloatArray[] {
    const { extent, can, turns } = this;
    const length = count * extent.width;
    // No later tile writes over the last, so its memory stays the caller's.
    if (!this.reuse || (isLast && can.sharedMemory)) return planesFor({ ...extent, count }, can);
    const isShared = can.sharedMemory && length <= TILE_CELLS && extent.planes.length <= 2;
    const planes =
      turns.length === 2
        ? (turns.shift() as FloatArray[])
        : isShared
          ? this.borrow()
          : planesFor({ ...extent, count: rowsPerTile(extent) }, can);
    turns.push(planes);
    return planes.map((plane) => plane.subarray(0, length));
  }

  /** Only once the caller has had the last tile, since it may keep the one at which it stops. */
  giveBack(): void {
    this.spare.push(...this.borrowed.splice(0));
  }

  private borrow(): FloatArray[] {
    const planes = this.extent.planes.map(() => this.spare.pop() ?? sharedFloats(TILE_CELLS));
    this.borrowed.push(...planes);
    return planes;
  }
}
