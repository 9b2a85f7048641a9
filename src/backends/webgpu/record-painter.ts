// Makes a frame of a recording's rows without reading them back: they are summed and shrunk on the device.

import type { Picture } from '../backend.js';
import { partsOfSamples } from '../fold-ends.js';
import type { RecordTask, WindowedJob } from '../jobs.js';
import { type Gpu, outputOf, TASK_CELLS } from './gpu.js';
import { batchPreparer } from './programs.js';
import { type Painter, prepareShrinking } from './reduce.js';
import * as wgsl from './shaders.js';

/** Uploading a sample weighs as much as this many cells. It bounds what lies in the queue. */
const CELLS_PER_SAMPLE = 16;

/** @param role Names a buffer that is this frame's alone, since other work may come between its submissions. */
export async function prepareRecord(gpu: Gpu, picture: Picture, role: string): Promise<Painter> {
  const { width } = picture.crop;
  const prepareBatch = batchPreparer(gpu);
  const [shrink, pipeline] = await Promise.all([
    prepareShrinking(gpu, picture),
    gpu.pipeline({ files: [wgsl.combine, wgsl.each] }),
  ]);
  /** The rows that the latest batch began, which those after it may add to. */
  let open: { first: number; count: number; cells: GPUBuffer };

  return {
    taskCells: TASK_CELLS,
    async paint({ entries, first, count, merge }, isFinished) {
      const work = await prepareBatch(entries, count);
      return (frame) => {
        const dispatches = work();
        const made = outputOf(dispatches);
        if (!merge) open = { first, count, cells: isFinished ? made : gpu.buffers.get(role, 4 * count * width) };
        if (open.cells !== made) {
          const joining = {
            first: (first - open.first) * width,
            merge: Number(!!merge),
            keepLarger: Number(merge === 'max'),
          };
          const size = gpu.forEach(count * width, 1, { bins: width, rowStride: width, instants: 1, ...joining });
          dispatches.push({ ...size, pipeline, input: made, output: open.cells });
        }
        return isFinished ? [...dispatches, ...shrink(open.cells, open.first, open.count, frame)] : dispatches;
      };
    },
    uploadCells: ({ entries }) =>
      CELLS_PER_SAMPLE *
      entries.reduce(
        (sum, { job, task }) => sum + (task as RecordTask).real.length / partsOfSamples(job as WindowedJob),
        0,
      ),
  };
}
