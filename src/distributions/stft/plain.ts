// The STFT of a stream just as it is, for the calls that make something other than a picture of it.
import type { Capabilities } from '../../backends/backend.js';
import type { RecordJob, StftJob } from '../../backends/jobs.js';
import type { Work } from '../../backends/work.js';
import type { Stream } from '../../dsp/stream.js';
import type { RowLayout, WindowOptions } from '../distribution.js';
import { settleStft } from './plan.js';

type Frames = Pick<RowLayout, 'rows' | 'start' | 'hop'> & Pick<WindowOptions, 'bins' | 'maxLag' | 'window'>;

/** Its bins run from −½ cycle per sample up, and are scaled to power per cycle. `cells` is the work of all its rows. */
export function settlePlainStft(
  stream: Stream,
  { rows, start, hop, ...options }: Frames,
  can: Capabilities,
  cells: StftJob['cells'],
): { work: Work<RecordJob>; cells: number } {
  const analysis = settleStft(
    {
      // As a complex record, a real one goes through no filter.
      record: { length: stream.to, complex: true, sampleRate: 1 },
      options,
      can,
      parameters: () => ({}),
      layOutRows: () => ({ rows, start, hop, reduce: 'none', warnings: [] }),
    },
    { lagStep: 1 },
    cells,
  );
  return { work: analysis.open({ ...stream, complex: true }, rows), cells: rows * analysis.rowCells };
}
