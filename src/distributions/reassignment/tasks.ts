// Cuts reassigned rows into tasks. Rows take cells from the instants around them, as far as the whole grid has any, so a
// tile has no seam. Where the cuts fall depends only on the grid, and so do the sums' last bits.
import type { Capabilities } from '../../backends/backend.js';
import type { ReassignmentJob } from '../../backends/jobs.js';
import { LONGEST_TIME_SHIFT, ORDERED_CELLS } from '../../backends/reassignment.js';
import type { PlacedTask, Work } from '../../backends/work.js';
import type { FrontEnd } from '../../dsp/front-end.js';
import type { Block, Span } from '../windowed/blocks.js';
import { overlap } from '../windowed/blocks.js';
import { rowReader, TASK_RECORD_SAMPLES } from '../windowed/gather.js';
import type { Setting } from '../windowed/setting.js';
import { Lattice } from './lattice.js';

type Tasks = Work<ReassignmentJob>['tasks'];

/** The cells that a device adds up at a time, which is a tile. */
const TARGET_CELLS = 2 ** 22;
/** For a maximum: the most cells that a task reassigns only because they lie beside its rows, and the most rows in it. */
const [MARGIN_CELLS, MAX_FINE_ROWS] = [2 ** 23, 8192];
/** Tasks add up their own cells if a row has so many instants, and no cell goes further in rows. Or else the scatter-add is ordered. */
const MANY = 16;

/** Cuts rows at the multiples of `size`. */
function* chunksOf([from, to]: Span, size: number): Generator<[own: Span, whole: Span]> {
  for (let first = from - (from % size); first < to; first += size) {
    yield [overlap([first, first + size], [from, to]), [first, first + size]];
  }
}

/** The rows that are added up at a time, and the cells that one task reassigns. */
function sizesFor(
  { each, reach, pitch }: Lattice,
  { transformCells: size, bins }: Setting,
  can: Capabilities,
): [rows: number, cells: number] {
  if (!can.orderedScatter) return [Math.floor(TARGET_CELLS / bins), TARGET_CELLS / 4];
  const rows = Math.ceil((8 * reach) / pitch);
  if (each < MANY || reach > MANY * pitch) return [Math.floor((4 * TARGET_CELLS) / bins), ORDERED_CELLS];
  return [rows, Math.max(2 * ORDERED_CELLS, 2 * rows * size)];
}

function summing(lattice: Lattice, setting: Setting, can: Capabilities): Tasks {
  const { transformCells: size, hop, band } = setting;
  const { each } = lattice;
  return async function* (from, total) {
    const [chunk, cells] = sizesFor(lattice, setting, can);
    const isOrdered = cells === ORDERED_CELLS;
    const most = Math.max(1, Math.floor(Math.min(cells / size, band ? (each * TASK_RECORD_SAMPLES) / hop : Infinity)));
    for (const [rows, whole] of chunksOf([from, from + total], chunk)) {
      const [first, count] = [rows[0], rows[1] - rows[0]];
      const needed = lattice.sourcesOf(rows);
      const inRows: Span = [needed[0] - (needed[0] % each), each * Math.ceil(needed[1] / each)];
      const all = isOrdered ? needed : lattice.sourcesOf(whole);
      let merge: 'sum' | undefined;
      for (const piece of lattice.pieces([Math.min(all[0], needed[0]), Math.max(all[1], needed[1])], most)) {
        const [start, end] = overlap(piece, needed);
        if (end === start) continue;
        const task = await lattice.taskOf(overlap(piece, piece[1] - piece[0] > each ? inRows : needed), rows);
        const isLast = end === needed[1];
        const passed = Math.floor(end / each - lattice.reach / lattice.pitch) - 1 - first;
        if (isOrdered)
          task.target.ordered = { finished: isLast ? count : Math.max(0, Math.min(count, passed)), isLast };
        yield { task, first, count, share: (end - start) / (needed[1] - needed[0]), merge };
        merge = isOrdered ? undefined : 'sum';
      }
    }
  };
}

/** A maximum is over the rows of a finer grid. Each of those must be whole first, so one task takes all that lands in it. */
function keepingLargest(
  fine: Lattice,
  edgeOf: (row: number) => number,
  live: Span,
  { transformCells: size }: Setting,
  can: Capabilities,
): Tasks {
  return async function* (first, count) {
    const margins = Math.ceil((2 * fine.reach) / fine.pitch);
    const most = Math.ceil(
      Math.min(MAX_FINE_ROWS, TARGET_CELLS / size, can.orderedScatter ? Math.max(64, 4 * margins) : Infinity),
    );
    for (const [[row, end]] of chunksOf([first, first + count], Math.max(1, Math.floor(most / (edgeOf(1) + 1))))) {
      const all: Span = [edgeOf(row), edgeOf(end)];
      const seen = overlap(all, live);
      const [from, to] = seen[1] > seen[0] ? seen : [all[0], all[0] + 1];
      let merge: PlacedTask<ReassignmentJob>['merge'];
      for (let at = from; at < to; at += most, merge = 'max') {
        const rows: Span = [at, Math.min(to, at + most)];
        const task = await fine.taskOf(fine.sourcesOf(rows), rows);
        const edges = new Uint32Array(end - row + 1).map(
          (_, i) => Math.max(at, Math.min(rows[1], edgeOf(row + i))) - at,
        );
        task.target.edges = edges;
        yield { task, first: row, count: end - row, share: (rows[1] - at) / (to - from), merge };
      }
    }
  };
}

/** @param block The instants of one row. */
export function reassignmentTasks(setting: Setting, block: Block, front: FrontEnd, can: Capabilities): Tasks {
  const { rows, start, hop, decimation, span, maxLag, transformCells: size, reduce } = setting;
  const [origin, pitch, halfWindow] = [start / decimation, hop / decimation, maxLag + 1];
  const live: Span = [front.samples.from - halfWindow, front.samples.to + halfWindow];
  // Cells are mirrored one by one, so a one-sided axis needs no parts.
  const reading = { ...setting, oneSided: false };
  const single = { ...block, offset: 0, instants: 1, stride: 1 };

  const affordable = Math.min((2 * LONGEST_TIME_SHIFT * halfWindow * size) / MARGIN_CELLS, halfWindow / 4);
  const stride = Math.max(block.stride, Math.ceil(affordable));
  if (reduce === 'max' && block.instants > 1 && stride < pitch) {
    const edgeOf = (row: number): number =>
      Math.max(0, Math.ceil((row * pitch + span[0] - Math.ceil(span[0])) / stride));
    const place = { origin: origin + Math.ceil(span[0]), pitch: stride };
    const layout = { ...place, rows: edgeOf(rows), begins: -stride / 2, block: single, hasTies: stride % 2 === 0 };
    const fine = new Lattice(
      layout,
      halfWindow,
      live,
      rowReader(reading, front, (row) => place.origin + row * stride, stride),
    );
    const seen = [live[0] - fine.reach, live[1] + fine.reach + stride].map((at) =>
      Math.floor((at - place.origin) / stride),
    );
    return keepingLargest(fine, edgeOf, seen as Span, setting, can);
  }

  const isMean = reduce === 'mean' && hop > decimation;
  const layout = { rows, origin, pitch, begins: isMean ? span[0] : -pitch / 2, block: isMean ? block : single };
  const read = rowReader(reading, front, (row) => (start + row * hop) / decimation, setting.band ? undefined : hop);
  return summing(new Lattice({ ...layout, hasTies: isMean || hop % 2 === 0 }, halfWindow, live, read), setting, can);
}
