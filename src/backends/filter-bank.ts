// Where a filter bank's task keeps each stage's samples and powers, and what it costs. The plan and the backends share this.
import type { FilterBankJob, FilterBankTask, FilterStage } from './jobs.js';

/** Lagrange's polynomial goes through this many powers, as many before an instant as after it. */
export const INTERPOLATION_POINTS = 8;
/**
 * A row's largest power is sought at this many instants in each stride, and at both its ends. With a stride of a fifth
 * of a Gaussian window's σ, that is within 3e-5 of what every instant would give.
 */
const PEAKS_PER_STRIDE = 32;
/** Rows are read one by one only where that skips at least this many samples. */
const LEAST_GAP = 1024;
const [TAPS_PER_CELL, INTERPOLATIONS_PER_CELL] = [24, 4];

/** The most filters that a kernel takes at once. A stage with a multiple of this wastes no lanes. */
export const FILTER_GROUP = 8;

export type BankRows = Omit<FilterBankTask, 'real' | 'imag' | 'cells'>;

/** A point is a place where a stage's filters are applied. Samples are the stage's own, after its decimation. */
export interface StageLayout {
  stage: FilterStage;
  /** The samples that its longest filter reads to each side, and those from one point to the next. */
  reach: number;
  step: number;
  /** The instants by which the first row follows the last point at or before it. */
  phase: number;
  /** The points of one row, and whether the rows lie so far apart that each has its own. */
  rowPoints: number;
  ownPoints: boolean;
  /** Where the samples lie in the task's. Each row has `rowSamples` of its own, unless that is 0. */
  offset: number;
  length: number;
  rowSamples: number;
  /**
   * A row is made of `taken` terms. They are instants `spacing` apart, except in a sum of interpolated powers. There each
   * run of n ≤ stride instants has the two of Gauss's rule, which lie √((n² − 1)/12) from its middle and weigh n/2.
   */
  spacing: number;
  taken: number;
}

export const reachOf = ({ filters }: FilterStage): number =>
  filters.reduce((most, { real }) => Math.max(most, real.length - 1), 0);

/** Its filters in groups of `width`. For each k a group holds their real parts, halved at k = 0, and then their imaginary parts. */
export function packFilters({ filters }: FilterStage, width: number): Float32Array[] {
  return Array.from({ length: Math.ceil(filters.length / width) }, (_, index) => {
    const group = filters.slice(index * width, (index + 1) * width);
    const taps = new Float32Array(2 * width * Math.max(...group.map(({ real }) => real.length)));
    for (const [lane, { real, imag }] of group.entries()) {
      for (let k = 0; k < real.length; k++) {
        taps[2 * width * k + lane] = k ? real[k] : real[k] / 2;
        taps[2 * width * k + width + lane] = imag[k];
      }
    }
    return taps;
  });
}

/** The sample at which the reading for a row at this instant begins. */
export function firstSampleOf({ stage: { stride }, step, reach }: StageLayout, instant: number): number {
  return (Math.floor(instant / stride) - (stride > 1 ? INTERPOLATION_POINTS / 2 - 1 : 0)) * step - reach;
}

export function pointsOf({ ownPoints, rowPoints, phase, stage }: StageLayout, hop: number, rows: number): number {
  return ownPoints ? rows * rowPoints : Math.floor((phase + (rows - 1) * hop) / stage.stride) + rowPoints;
}

export function layOutStages({ stages, combine }: FilterBankJob, rows: BankRows): StageLayout[] {
  const { start, hop, instants } = rows;
  let end = 0;
  return stages.map((stage) => {
    const { stride, decimation } = stage;
    const [reach, step, offset] = [reachOf(stage), stride / decimation, end];
    const phase = start - stride * Math.floor(start / stride);
    const rowPoints = stride > 1 ? Math.ceil((instants - 1) / stride) + INTERPOLATION_POINTS : instants;
    const extent = (rowPoints - 1) * step + 2 * reach + 1;
    const rowSamples = hop / decimation > extent + step + LEAST_GAP ? extent : 0;
    const length = rows.rows * rowSamples || Math.floor((phase + (rows.rows - 1) * hop) / stride) * step + extent;
    const spacing = Math.max(1, stride / PEAKS_PER_STRIDE);
    const isPaired = combine === 'sum' && stride > 1 && instants > 1;
    const taken = isPaired ? 2 * Math.ceil(instants / stride) : Math.ceil((instants - 1) / spacing) + 1;
    const ownPoints = hop > rowPoints * stride;
    end += length;
    return { stage, reach, step, phase, rowPoints, ownPoints, offset, length, rowSamples, spacing, taken };
  });
}

/** The work of a task, in cells. Each power counts as one at least, for its memory. */
export function filterBankCells(job: FilterBankJob, rows: BankRows): number {
  return layOutStages(job, rows).reduce((sum, layout) => {
    const { filters } = layout.stage;
    const taps = filters.reduce((total, { real }) => total + real.length, 0) * (job.complex ? 2 : 1);
    const filtering = pointsOf(layout, rows.hop, rows.rows) * Math.max(filters.length, taps / TAPS_PER_CELL);
    return sum + filtering + (rows.rows * layout.taken * filters.length) / INTERPOLATIONS_PER_CELL;
  }, 0);
}
