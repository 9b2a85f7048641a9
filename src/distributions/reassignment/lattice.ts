// The instants whose cells are reassigned, and the rows that they are scattered into. Instants are numbered row by row.

import type { ReassignmentTask } from '../../backends/jobs.js';
import { LONGEST_TIME_SHIFT } from '../../backends/reassignment.js';
import type { Block, Span } from '../windowed/blocks.js';
import { overlap } from '../windowed/blocks.js';
import type { RowReader } from '../windowed/gather.js';

/** Float32 round-off in a time shift, in half-windows. So much is added, so that a click between two rows goes to one. */
const NUDGE = 2 ** -20;

export interface LatticeLayout {
  rows: number;
  /** In instants: where row 0 lies, the step to the next, and where each begins from its own instant. */
  origin: number;
  pitch: number;
  begins: number;
  /** The instants of one row. */
  block: Block;
  /** Whether a sample can lie on the border between two rows. */
  hasTies: boolean;
}

export class Lattice {
  /** Instants in a row. */
  readonly each: number;
  /** How far a cell may move, in instants. */
  readonly reach: number;
  readonly pitch: number;

  /** @param live Instants outside it see nothing of the record. */
  constructor(
    private readonly layout: LatticeLayout,
    private readonly halfWindow: number,
    private readonly live: Span,
    private readonly read: RowReader,
  ) {
    this.each = layout.block.instants;
    this.pitch = layout.pitch;
    this.reach = LONGEST_TIME_SHIFT * halfWindow + 1;
  }

  /** The instants whose cells may land in these rows. There is always one. */
  sourcesOf([first, end]: Span): Span {
    const { origin, pitch, begins } = this.layout;
    const within: Span = [origin + first * pitch + begins - this.reach, origin + end * pitch + begins + this.reach];
    const [from, to] = overlap(within, this.live).map((instant) => this.numberOf(instant));
    return to > from ? [from, to] : [first * this.each, first * this.each + 1];
  }

  /** Cuts instants into runs of about `most`, each either whole rows or a part of one. */
  *pieces([from, to]: Span, most: number): Generator<Span> {
    const { each } = this;
    for (let at = from, end: number; at < to; at = end) {
      const room = Math.min(most, to - at);
      end = at + (at % each || room < each ? Math.min(room, each - (at % each)) : room - (room % each));
      yield [at, end];
    }
  }

  /** The task that reassigns the cells of one such run into these rows. */
  async taskOf([from, to]: Span, [first, end]: Span): Promise<ReassignmentTask> {
    const { pitch, begins, block, hasTies } = this.layout;
    const row = Math.floor(from / this.each);
    const own = {
      ...block,
      offset: block.offset + (from % this.each) * block.stride,
      instants: Math.min(this.each, to - from),
    };
    const perHalfWindow = this.halfWindow / pitch;
    const target = {
      rows: end - first,
      firstRow: row - first,
      phase: (own.offset - begins) / pitch + (hasTies ? Math.min(2 ** -10, NUDGE * perHalfWindow) : 0),
      perInstant: block.stride / pitch,
      perHalfWindow,
    };
    return { ...(await this.read(row, (to - from) / own.instants, own)), target };
  }

  /** Of the first instant at or after a place in the record. */
  private numberOf(place: number): number {
    const { rows, origin, pitch, block } = this.layout;
    const row = Math.max(0, Math.min(rows - 1, Math.floor((place - origin - block.offset) / pitch)));
    const within = Math.ceil((place - origin - block.offset - row * pitch) / block.stride);
    return row * this.each + Math.max(0, Math.min(this.each, within));
  }
}
