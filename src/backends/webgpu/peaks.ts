// Shrinks a spectrum into a frame as it is transformed, with shaders/bins/peaks.wgsl.

import { isEven } from '../../channel/path.js';
import { LruCache } from '../../core/lru-cache.js';
import { nextPowerOfTwo } from '../../core/math.js';
import type { Crop, Shape } from '../../core/reduce-peaks.js';
import type { Picture } from '../backend.js';
import type { SpectrumJob } from '../jobs.js';
import type { Gpu } from './gpu.js';
import { channelLags } from './model.js';
import {
  edgeOf,
  edgesOf,
  type Painter,
  type Placement,
  placeTile,
  prepareReduction,
  taskPainter,
  texelParams,
} from './reduce.js';
import * as wgsl from './shaders.js';
import { batchRowsOf, prepareReading, rowsPerGroup, spectrumKernel } from './transform.js';

/** With no cells to store, a task is bounded only by its time, which is still some milliseconds of a weak GPU. */
const TASK_CELLS = 2 ** 24;
/** A wider column of texels is shared among several invocations. */
const MAX_COLUMN_BINS = 64;
/** A taller row of texels is shared among several workgroups. */
const MAX_BAND_BATCHES = 16;
/** One pipeline serves all frames up to this width. */
const USUAL_COLUMNS = 1024;

/** What the kernel writes for a task: its texels, or a finer grid of peaks that nests in them. */
interface Bands extends Shape {
  edges: Uint32Array;
  /** The most rows of one band, and the most quads of bins that one column touches. */
  height: number;
  columnQuads: number;
  /** For a finer grid: how its peaks fall to the texels, and the most that fall to one. */
  merge?: { place: Placement; cells: number };
}

function cutBands(place: Placement, crop: Crop, parts: number, maxHeight: number): Bands {
  const [tops, firstBands] = [[0], [0]];
  let [height, mostBands] = [1, 1];
  for (let y = 0; y < place.rows; y++) {
    const top = place.edges[place.columns + 1 + y];
    const rows = place.edges[place.columns + 2 + y] - top;
    const count = Math.ceil(rows / maxHeight);
    for (let band = 1; band <= count; band++) tops.push(top + edgeOf(band, rows, count));
    firstBands.push(tops.length - 1);
    height = Math.max(height, Math.ceil(rows / count));
    mostBands = Math.max(mostBands, count);
  }
  const shape = { rows: tops.length - 1, columns: place.columns * parts };
  const edges = edgesOf(
    shape,
    (x) => crop.firstColumn + edgeOf(x, crop.columns, shape.columns),
    (y) => tops[y],
  );
  let columnQuads = 1;
  for (let x = 0; x < shape.columns; x++)
    columnQuads = Math.max(columnQuads, Math.ceil(edges[x + 1] / 4) - Math.floor(edges[x] / 4));
  const bands = { ...shape, edges, height, columnQuads };
  if (parts * mostBands === 1) return bands;
  const nested = edgesOf(
    place,
    (x) => x * parts,
    (y) => firstBands[y],
  );
  return { ...bands, merge: { place: { ...place, edges: nested, stride: shape.columns }, cells: parts * mostBands } };
}

const cuts = new LruCache<Bands>(16);

/** For rows that fit workgroup memory. */
export async function preparePeaks(gpu: Gpu, job: SpectrumJob, { crop, shown }: Picture): Promise<Painter> {
  const { kernel, lagsOf } = await channelLags(gpu, job);
  const parts = Math.ceil(crop.columns / shown.columns / MAX_COLUMN_BINS);
  const columns = shown.columns * parts;
  const room = Math.max(USUAL_COLUMNS, nextPowerOfTwo(columns));
  const lengths = { PEAKS: Math.ceil(room / gpu.workgroupSize) };
  const [pipeline, reduce] = await Promise.all([
    gpu.pipeline({ ...spectrumKernel(kernel, isEven(job.path), [wgsl.peaks, wgsl.range]), lengths }),
    prepareReduction(gpu),
  ]);
  const read = prepareReading(gpu, job);
  // For each quad that a column touches, and once more to write, an invocation goes through its peaks.
  const rowIterations = (crop.columns / columns / 4 + 3) * (Math.ceil(columns / gpu.workgroupSize) + 2);
  const batchIterations = batchRowsOf(job.size) * rowIterations;

  return taskPainter(TASK_CELLS, (task, firstRow, frame) => {
    const [lags, before] = lagsOf(task);
    const reading = read(lags, task.rows);
    const rowsFor = (batches?: number): number =>
      rowsPerGroup(gpu, reading, task.rows, batchRowsOf(job.size), batchIterations, batches);
    // Of equal peaks the first in reading order stays, so a band whose columns are shared is a single row.
    const maxHeight = parts > 1 ? 1 : rowsFor(MAX_BAND_BATCHES);
    const place = placeTile(crop, shown, firstRow, task.rows);
    const bands = cuts.get([crop, shown, firstRow, task.rows, maxHeight], () =>
      cutBands(place, crop, parts, maxHeight),
    );
    const { merge, columnQuads } = bands;
    const groupRows = Math.max(1, Math.floor(rowsFor() / Math.min(bands.height, crop.rows / shown.rows)));
    const target = merge ? { texelStride: columns } : texelParams(place, frame);
    const dispatch = {
      ...reading,
      pipeline,
      workgroups: bands.rows / groupRows,
      params: { ...reading.params, ...target, bins: columns, bands: bands.rows, groupRows, columnQuads },
      edges: gpu.buffers.upload('edges', bands.edges),
      output: merge ? gpu.buffers.get('bands', 4 * bands.rows * columns) : frame.texels,
      range: frame.range,
    };
    return [...before, dispatch, ...(merge ? reduce(dispatch.output, merge.place, merge.cells, frame) : [])];
  });
}
