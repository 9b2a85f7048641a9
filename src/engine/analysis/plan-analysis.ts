// Asks a distribution for its rows, and lays them on the record's time.

import type { Capabilities } from '../../backends/backend.js';
import type { RecordJob } from '../../backends/jobs.js';
import type { SignalAxes, SignalReader, Spectrum } from '../../core/results.js';
import type { Analysis, AnalysisRequest, RecordShape } from '../../distributions/distribution.js';
import { recordStream } from '../../dsp/record.js';
import type { Stream } from '../../dsp/stream.js';
import type { AnalyzeOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { distributionOf, parametersFor } from './parameters.js';
import { layOutRows } from './rows.js';

export interface AnalysisPlan extends Plan<RecordJob, Spectrum> {
  /** The record's samples to each side of a row that can change it. */
  reach: number;
  /** The seconds from row to row, and the time of one. */
  rowStep: number;
  timeOf(row: number): number;
}

/** Loads the kind that the options name. What it gives settles those options, or others of that kind, for a record. */
export async function loadAnalysis(
  named: AnalyzeOptions,
  can: Capabilities,
): Promise<(record: RecordShape, options?: AnalyzeOptions) => Analysis> {
  const distribution = distributionOf(named);
  const settle = await distribution.load();
  return (record, options = named) => {
    const parameters: AnalysisRequest['parameters'] = (defaults) => parametersFor(distribution, options, defaults);
    return settle(
      { record, options, can, parameters, layOutRows: (seen) => layOutRows(options, record, seen) },
      distribution,
    );
  };
}

/** From the first row to the last, unless they leave gaps. */
function samplesRead({ start, rows, hop, reduce, windowLength }: Analysis): [from: number, to: number] | undefined {
  const last = start + (rows - 1) * hop;
  if (reduce !== 'none') return [start - Math.floor(hop / 2), last + Math.ceil(hop / 2)];
  return hop <= windowLength ? [start, last + 1] : undefined;
}

export function planAnalysis({ start = 0, sampleRate }: SignalAxes, record: Stream, analysis: Analysis): AnalysisPlan {
  const { rows, bins, hop, conePeriods: periods } = analysis;
  const end = record.arrived ? {} : { end: (start + record.to - 1) / sampleRate };
  const timeOf = (row: number): number => (start + analysis.start + row * hop) / sampleRate;
  // A scalogram may have a row for every sample, where a loop is twice as fast as `map`.
  function timesOf(first: number, count: number): Float64Array {
    const times = new Float64Array(count);
    for (let row = 0; row < count; row++) times[row] = timeOf(first + row);
    return times;
  }
  return {
    ...analysis.open(record, rows),
    rowStep: hop / sampleRate,
    timeOf,
    count: rows,
    width: bins,
    planes: ['values'],
    countField: 'grid.rows',
    cells: rows * analysis.rowCells,
    warnings: analysis.warnings,
    reads: samplesRead(analysis),
    axes: (first, count) => ({
      quantity: 'spectrum',
      times: timesOf(first, count),
      ...analysis.axis(),
      ...(periods && { cone: { start: start / sampleRate, ...end, periods } }),
    }),
  };
}

/** For a record that is all there. */
export async function planRecord(
  reader: SignalReader,
  options: AnalyzeOptions,
  can: Capabilities,
): Promise<AnalysisPlan> {
  const settle = await loadAnalysis(options, can);
  return planAnalysis(reader, recordStream(reader, can.floats), settle(reader));
}
