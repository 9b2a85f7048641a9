// Shrinks the tiles of a grid into a frame, with shaders/reduce.wgsl.

import { LruCache } from '../../core/lru-cache.js';
import type { Crop, Shape } from '../../core/reduce-peaks.js';
import type { Batch, Picture } from '../backend.js';
import type { Job, ModelJob, RowTask } from '../jobs.js';
import { type Dispatch, type Gpu, outputOf, TASK_CELLS } from './gpu.js';
import type { Params } from './params.js';
import { prepare } from './programs.js';
import * as wgsl from './shaders.js';

/** The most cells that one invocation looks through for a texel. */
const CELLS_PER_PART = 256;

/** Where a frame is put together: its texels, in rows `pitch` apart, and its range as parts/range.wgsl keeps it. */
export interface FrameBuffers {
  texels: GPUBuffer;
  pitch: number;
  range: GPUBuffer;
}

/** How a frame is made from the tasks of its grid. */
export interface Painter {
  taskCells: number;
  /**
   * The dispatches of a batch, which are one submission.
   * @param isFinished False if the next batch adds to these rows.
   */
  paint(batch: Batch<Job>, isFinished: boolean): Promise<(frame: FrameBuffers) => Dispatch[]>;
  /** What sending a batch's samples costs. */
  uploadCells?(batch: Batch<Job>): number;
}

/** For the model, whose batches are single tasks that finish their rows. */
export function taskPainter(
  taskCells: number,
  paint: (task: RowTask, firstRow: number, frame: FrameBuffers) => Dispatch[],
): Painter {
  return {
    taskCells,
    paint:
      async ({ entries, first }) =>
      (frame) =>
        paint(entries[0].task as RowTask, first, frame),
  };
}

/** The first of `full` cells that falls to each of `shown` texels, as PeakReducer deals them. */
export const edgeOf = (texel: number, full: number, shown: number): number => Math.ceil((texel * full) / shown);

/** The texels that some rows of the grid touch. */
export interface Placement extends Shape {
  first: number;
  /** Whether an earlier tile began the first row, and how many rows this one finishes. */
  continues: boolean;
  finished: number;
  edges: Uint32Array;
  /** From one row of cells to the next. */
  stride: number;
}

export function edgesOf(
  { rows, columns }: Shape,
  across: (x: number) => number,
  down: (y: number) => number,
): Uint32Array {
  return new Uint32Array(columns + rows + 2).map((_, at) => (at <= columns ? across(at) : down(at - columns - 1)));
}

const placements = new LruCache<Placement>(16);

function findPlace(full: Crop, shown: Shape, firstRow: number, tileRows: number): Placement {
  const texelOf = (row: number): number => Math.floor((row * shown.rows) / full.rows);
  const first = texelOf(firstRow);
  const shape = { rows: texelOf(firstRow + tileRows - 1) - first + 1, columns: shown.columns };
  const down = (y: number): number => edgeOf(first + y, full.rows, shown.rows) - firstRow;
  const across = (x: number): number => full.firstColumn + edgeOf(x, full.columns, shown.columns);
  const edges = edgesOf(shape, across, (y) => Math.max(0, Math.min(tileRows, down(y))));
  const finished = shape.rows - Number(down(shape.rows) > tileRows);
  return { ...shape, first, continues: down(0) < 0, finished, edges, stride: full.width };
}

export function placeTile(full: Crop, shown: Shape, firstRow: number, rows: number): Placement {
  return placements.get([full, shown, firstRow, rows], () => findPlace(full, shown, firstRow, rows));
}

/** For a dispatch that writes the frame's own texels. */
export function texelParams({ first, finished, continues }: Placement, { pitch }: FrameBuffers): Params {
  return { texelRow: first, texelStride: pitch, rows: finished, keepLarger: Number(continues) };
}

/** Its `cells` are the most that fall to one texel. */
export async function prepareReduction(
  gpu: Gpu,
): Promise<(input: GPUBuffer, place: Placement, cells: number, frame: FrameBuffers) => Dispatch[]> {
  const pipeline = await gpu.pipeline({ files: [wgsl.reduce, wgsl.each, wgsl.range] });

  return function reduce(
    input: GPUBuffer,
    place: Placement,
    cells: number,
    frame: FrameBuffers,
    depth = 0,
  ): Dispatch[] {
    const parts = Math.ceil(cells / CELLS_PER_PART);
    const width = place.columns * parts;
    const dispatch = (params: Params, output: GPUBuffer): Dispatch => ({
      ...gpu.forEach(place.rows * width, cells / parts, {
        bins: place.columns,
        rowStride: place.stride,
        parts,
        ...params,
      }),
      ...{ pipeline, input, edges: gpu.buffers.upload('edges', place.edges), output, range: frame.range },
    });
    if (parts === 1) return [dispatch(texelParams(place, frame), frame.texels)];
    const partial = gpu.buffers.get(`peaks ${depth}`, 4 * place.rows * width);
    const edges = edgesOf(
      place,
      (x) => x * parts,
      (y) => y,
    );
    return [
      dispatch({ texelStride: width }, partial),
      ...reduce(partial, { ...place, edges, stride: width }, parts, frame, depth + 1),
    ];
  };
}

/** Shrinks whole rows that lie in a buffer. */
export async function prepareShrinking(
  gpu: Gpu,
  { crop, shown }: Picture,
): Promise<(input: GPUBuffer, firstRow: number, rows: number, frame: FrameBuffers) => Dispatch[]> {
  const reduce = await prepareReduction(gpu);
  return (input, firstRow, rows, frame) => {
    const cells = Math.min(rows, Math.ceil(crop.rows / shown.rows)) * Math.ceil(crop.columns / shown.columns);
    return reduce(input, placeTile(crop, shown, firstRow, rows), cells, frame);
  };
}

/** Stores each task's cells, and then shrinks them. */
export async function prepareTiles(gpu: Gpu, job: ModelJob, picture: Picture): Promise<Painter> {
  const [program, shrink] = await Promise.all([prepare(gpu, job), prepareShrinking(gpu, picture)]);
  return taskPainter(TASK_CELLS, (task, firstRow, frame) => {
    const dispatches = program(task);
    return [...dispatches, ...shrink(outputOf(dispatches), firstRow, task.rows, frame)];
  });
}
