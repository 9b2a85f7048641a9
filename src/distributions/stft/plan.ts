// The short-time Fourier transform (Allen and Rabiner, Proc. IEEE 65(11), 1977), scaled so that its power is per hertz.

import type { StftJob } from '../../backends/jobs.js';
import { refuse } from '../../core/schema.js';
import type { Analysis, AnalysisRequest, WindowTraits } from '../distribution.js';
import { instantsOf, transformEach } from '../windowed/blocks.js';
import { analysisOf, recordRowsOf } from '../windowed/setting.js';
import { RowSource } from '../windowed/tasks.js';
import { frameSetting, gainOf, spreadOver } from './frames.js';

/** @param cells Complex ones need rows of one instant each, and are the plain transform's even on a one-sided axis. */
export function settleStft(
  request: AnalysisRequest,
  traits: WindowTraits,
  cells: StftJob['cells'] = 'power',
): Analysis {
  const setting = frameSetting(request, traits);
  const frames = spreadOver(instantsOf(setting.span), setting);
  if (cells === 'complex' && frames.instants > 1) refuse('grid.reduce', setting.reduce, '"none" for complex cells');
  const oneSided = setting.oneSided && cells === 'power';
  const job: StftJob = { kind: 'stft', cells, ...recordRowsOf(setting, gainOf(setting, frames)), oneSided };
  const sum = transformEach(frames, 2 * setting.transformCells);
  return analysisOf(setting, {
    rowCells: sum.cells,
    work(front) {
      const source = new RowSource({ ...setting, oneSided }, front, setting.maxLag);
      return source.work(job, () => source.inBlocks(sum));
    },
  });
}
