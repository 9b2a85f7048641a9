// The dispatches of a filter bank: one for the powers of all its stages, and one for its rows.
import { oncePerKey } from '../../core/lru-cache.js';
import { layOutStages, packFilters, pointsOf, type StageLayout } from '../filter-bank.js';
import type { FilterBankJob, FilterBankTask } from '../jobs.js';
import { asFloat32 } from './buffers.js';
import type { Gpu, Program } from './gpu.js';
import { flagsOn } from './kernels.js';
import * as wgsl from './shaders.js';

/** A row of more instants than this is summed in parts, which keeps the GPU full and its loops short. */
const SHORTEST_PART = 32;

/** A stream has one job for all its runs of rows, so these stay on the device. */
const tablesOf = oncePerKey(({ stages }: FilterBankJob): { taps: Float32Array; firstTaps: Uint32Array } => {
  const quads = stages.flatMap((stage) => packFilters(stage, 4));
  const firstTaps = new Uint32Array(quads.length + 1);
  for (const [at, { length }] of quads.entries()) firstTaps[at + 1] = firstTaps[at] + length / 8;
  const taps = new Float32Array(8 * firstTaps[quads.length]);
  for (const [at, quad] of quads.entries()) taps.set(quad, 8 * firstTaps[at]);
  return { taps, firstTaps };
});

/** The fields of each `Stage` in stages.wgsl, and how many powers and quads they have in all. */
function stageTable(layouts: StageLayout[], { hop, rows }: FilterBankTask): [Uint32Array, number, number] {
  let [powers, quads] = [0, 0];
  const words = layouts.flatMap((layout) => {
    const { stage, offset, reach, step, phase, ownPoints, rowPoints, rowSamples, spacing, taken } = layout;
    const [firstPower, firstQuad, own] = [powers, quads, Math.ceil(stage.filters.length / 4)];
    powers += own * pointsOf(layout, hop, rows);
    quads += own;
    return [
      ...[firstPower, powers, firstQuad, own, stage.firstBin, stage.firstBin + stage.filters.length],
      ...[offset + reach, step, Math.log2(stage.stride), phase, ownPoints ? rowPoints : 0, rowSamples, spacing, taken],
    ];
  });
  return [Uint32Array.from(words), powers, quads];
}

export async function filterBank(gpu: Gpu, job: FilterBankJob): Promise<Program<FilterBankTask>> {
  const [{ buffers }, { bins, complex }, { taps, firstTaps }] = [gpu, job, tablesOf(job)];
  const [filtering, summing, combining] = await Promise.all([
    gpu.pipeline({ files: [wgsl.bankPowers, wgsl.bankStages, wgsl.each], flags: flagsOn({ COMPLEX: complex }) }),
    gpu.pipeline({ files: [wgsl.bankRows, wgsl.bankStages, wgsl.each] }),
    gpu.pipeline({ files: [wgsl.combine, wgsl.each] }),
  ]);
  const keepLarger = Number(job.combine === 'max');
  return (task, place) => {
    const { rows, hop, instants, real, imag } = task;
    const { row = 0, merge = false, rows: allRows = rows } = place ?? {};
    const layouts = layOutStages(job, task);
    const [words, powerCount, columnQuads] = stageTable(layouts, task);
    const [longest, terms] = (['reach', 'taken'] as const).map((name) =>
      Math.max(...layouts.map((each) => each[name])),
    );
    const parts = Math.ceil(terms / Math.max(SHORTEST_PART, Math.sqrt(terms)));
    const table = buffers.upload('stages', words);
    const [powers, output] = [buffers.get('powers', 16 * powerCount), buffers.get('combined', 4 * allRows * bins)];
    const placed = { first: row * bins, merge: Number(merge) };
    const sums = { bins, columnQuads, parts, instants, rowStride: hop, keepLarger, ...(parts === 1 && placed) };
    const partSums = parts === 1 ? output : buffers.get('output', 4 * rows * parts * bins);
    const dispatches = [
      {
        ...gpu.forEach(powerCount, longest + layouts.length, { rowStride: hop, imagOffset: real.length }),
        ...{ pipeline: filtering, table, output: powers },
        input: buffers.upload('input', ...(complex ? [real, imag] : [real]).map(asFloat32)),
        weights: buffers.constant('filter taps', taps),
        edges: buffers.constant('first filter taps', firstTaps),
      },
      {
        ...gpu.forEach(rows * parts * columnQuads, terms / parts + layouts.length + 4, sums),
        ...{ pipeline: summing, table, input: powers, output: partSums },
      },
    ];
    if (parts === 1) return dispatches;
    const joining = { bins, rowStride: bins, instants: parts, keepLarger, ...placed };
    return [
      ...dispatches,
      { ...gpu.forEach(rows * bins, parts, joining), pipeline: combining, input: partSums, output },
    ];
  };
}
