import { checkLinePlotOptions } from '../../formats/figure/line-plot-svg.js';
import { type CutOptions, cutPlot, type FigureOptions, linePlotSvg } from '../../formats/index.js';
import type { FigureJob } from './figure.js';
import type { Target } from './target.js';
import type { GridTile } from './tiles.js';
import { writeSvg } from './write-svg.js';

export interface CutJob extends FigureJob {
  /** What to draw beside the cuts. */
  comparison?(): Promise<Pick<CutOptions, 'closedForm' | 'maxDoppler'>>;
}

/** @param cuts One tile, of the rows to draw. */
export async function writeCut(
  cuts: AsyncIterable<GridTile>,
  target: Target,
  options: FigureOptions,
  { choice, reach, comparison }: CutJob,
): Promise<void> {
  checkLinePlotOptions(options);
  for await (const cut of cuts) {
    const { scale = choice?.scale, samplePeriod, dynamicRange, frequencyAxis } = options;
    const narrow = reach && !reach.isGiven;
    const plot = cutPlot(cut, { scale, samplePeriod, dynamicRange, frequencyAxis, narrow, ...(await comparison?.()) });
    await writeSvg(linePlotSvg(plot, options), target);
  }
}
