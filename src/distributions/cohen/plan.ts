// Plans a member of Cohen's class (Cohen, Proc. IEEE 77(7), 1989).

import type { CohenJob } from '../../backends/jobs.js';
import type { Analysis, AnalysisRequest, WindowTraits } from '../distribution.js';
import { framingOf } from '../windowed/framing.js';
import { analysisOf, recordRowsOf, settingOf } from '../windowed/setting.js';
import { RowSource } from '../windowed/tasks.js';
import type { NamedShape } from './kernel.js';
import { shapedKernel, usualSmoothing, windowKernel } from './kernel.js';
import { cohenRow } from './row.js';
import type { Smoothing } from './smoothing.js';
import { firstAccurate, sumsFor } from './sums.js';

export function settleCohen<Options extends Smoothing>(
  request: AnalysisRequest<Options>,
  traits: WindowTraits,
  named?: NamedShape<Required<Options>>,
): Analysis {
  const { record, can } = request;
  const framing = framingOf(record, request.options, traits);
  const defaults = named && ({ smoothing: usualSmoothing(record, framing) } as Partial<Options>);
  const options = request.parameters(defaults) as Required<Options> & Required<Smoothing>;
  const { smoothing } = options;
  // However long its lag window, an instant sees a burst only from inside it. A shape leaves the short lags, which are
  // all that a click has, unsmoothed.
  const setting = settingOf(framing, request.layOutRows(named ? framing.decimation : smoothing + 1));
  const kernel = named ? shapedKernel(options, named, setting) : windowKernel(options, framing);
  const rows = recordRowsOf(setting, framing.density);
  const sums = sumsFor(cohenRow(setting, kernel, record.length / framing.decimation), can);
  const job: CohenJob = { kind: 'cohen', ...rows, sum: sums[0].sum };
  return analysisOf(setting, {
    rowCells: sums[0].cells,
    smoothing,
    work(front, count) {
      const source = new RowSource({ ...setting, rows: count }, front, 0);
      return source.work(job, () => firstAccurate(sums, source, { kind: 'lags', ...rows }));
    },
  });
}
