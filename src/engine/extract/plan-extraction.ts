// Samples from regions of the plane. The backend makes the STFT, and this thread masks it and takes it back.

import type { Capabilities } from '../../backends/backend.js';
import type { RecordJob } from '../../backends/jobs.js';
import { split } from '../../core/math.js';
import type { Progress } from '../../core/progress.js';
import type { ExtractedSignal, SignalReader } from '../../core/results.js';
import { settlePlainStft } from '../../distributions/stft/plain.js';
import { binsFrom } from '../../distributions/windowed/bins.js';
import { withPredictedEnds } from '../../dsp/predicted-ends.js';
import { recordStream } from '../../dsp/record.js';
import { newPlanes, slicePlanes } from '../../dsp/stream.js';
import type { ExtractOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { maskAt } from './mask.js';
import { OverlapAdd } from './overlap-add.js';
import { settleExtraction } from './settle-extraction.js';

/** The cells that are held at once. */
const BATCH_CELLS = 2 ** 20;
/** The ends are predicted from half a window of samples, and from no fewer than these. */
const FEWEST_FITTED = 64;

export function planExtraction(
  reader: SignalReader,
  options: ExtractOptions,
  can: Capabilities,
  progress: Progress,
): Plan<RecordJob, ExtractedSignal> {
  const { length, complex, sampleRate, start = 0, centerFrequency } = reader;
  const { regions, weights, span, hop, warnings } = settleExtraction(reader, options);
  const maxLag = weights.length - 1;
  const bins = binsFrom(2 * maxLag + 2);
  // The frames are all those that take in any sample. One lies on the first.
  const lead = hop * Math.floor(maxLag / hop);
  const rows = Math.floor((lead + length - 1 + maxLag) / hop) + 1;
  const instantOf = (row: number): number => row * hop - lead;
  const record = recordStream(reader, can.floats);
  const margin = 2 * maxLag;
  const extended = withPredictedEnds(record, margin, Math.max(FEWEST_FITTED, maxLag));
  const layout = { rows, start: margin - lead, hop, bins, maxLag, window: options.window };
  const stft = settlePlainStft(extended, layout, can, 'complex');
  const inverse = new OverlapAdd(weights, bins, hop, options.remove ? -1 : 1);
  const rowsAtOnce = Math.min(rows, BATCH_CELLS / bins);
  const cells = newPlanes(can.floats, rowsAtOnce * bins);
  const resolution = { time: span / sampleRate, frequency: sampleRate / span };

  return {
    ...stft.work,
    count: length,
    width: 1,
    planes: complex ? ['real', 'imag'] : ['real'],
    countField: 'signal.length',
    cells: stft.cells,
    warnings,
    reads: [0, length],
    axes: (first) => ({
      sampleRate,
      start: start + first,
      ...(centerFrequency !== undefined && { centerFrequency }),
      maxLag,
      resolution,
    }),
    async fill(target, run) {
      const [real, imag] = target.planes;
      // What is removed is taken off the samples themselves, so the rest of them stay exactly as they were.
      if (options.remove) await record.fill(target.first, [real, imag ?? new can.floats(target.count)]);
      else for (const plane of target.planes) plane.fill(0);
      const end = target.first + target.count;
      const [firstRow, lastRow] = [Math.ceil((lead + target.first - maxLag) / hop), (lead + end - 1 + maxLag) / hop];
      for (const [from, count] of split(firstRow, Math.floor(lastRow) + 1 - firstRow, rowsAtOnce)) {
        const near = regions.filter((region) => region.meets(instantOf(from), instantOf(from + count - 1)));
        const masked = Array.from({ length: near.length && count }, (_, at) => from + at)
          .map((row) => ({ row, mask: maskAt(near, instantOf(row)) }))
          .filter(({ mask }) => mask.length > 0);
        if (masked.length > 0) {
          const first = masked[0].row;
          const needed = masked[masked.length - 1].row + 1 - first;
          await run({ first, count: needed, planes: slicePlanes(cells, 0, needed * bins) });
          const frames = masked.map(({ row, mask }) => ({
            instant: instantOf(row),
            cells: slicePlanes(cells, (row - first) * bins, bins),
            mask,
          }));
          inverse.add(frames, target);
        }
        await progress.reach(Math.min(end, instantOf(from + count) - maxLag) / length);
      }
      progress.report(end / length);
    },
  };
}
