import { cellsOf, QUANTITIES } from '../../core/quantities.js';
import { type Dimensions, endsOf } from '../../core/results.js';
import { settleView, subjectOf } from '../../engine/settle/view.js';
import { cutGrid, encodeGrid, type FigureOptions, gridExtensions } from '../../formats/index.js';
import { counted } from '../../formats/messages.js';
import type { Stream } from '../../formats/stream.js';
import type { Scenario, TileOptions } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import { askedScale } from '../../plot/value-scale.js';
import { given, namesIn, refuse, type ValuesOf } from '../flags/flag.js';
import { CUT, FIGURE, OUTPUT, SURFACE } from '../flags/tables.js';
import { warn } from './complaints.js';
import type { CutJob } from './cut.js';
import { describeSpan } from './describe.js';
import { checkRoom } from './destination.js';
import { withProgress } from './progress.js';
import {
  FIGURE_EXTENSIONS,
  FIGURE_GROUP,
  isFigure,
  type OutputFlags,
  printSummary,
  refuseUnlessFigure,
  targetOf,
} from './target.js';
import { formatNumber } from './text.js';
import { type GridTile, watched } from './tiles.js';
import { writeFiles } from './write-files.js';

export const GRID_OUTPUT_GROUPS = { Output: { ...OUTPUT, ...CUT }, [FIGURE_GROUP]: { ...FIGURE, ...SURFACE } };
export type GridOutputFlags = OutputFlags & ValuesOf<typeof FIGURE & typeof SURFACE & typeof CUT>;

export interface GridJob extends CutJob {
  name: string;
  /** Lines for the summary, on what the grid is made from. */
  source: string[][];
  view?: Scenario['view'];
  /** Which of the workbench's pictures this is, if any. */
  subject?: string;
  /** What the view's `radioAxis` adds to the frequencies. */
  carrier?: number;
  /** Lines for the summary, once all tiles have gone by. */
  findings?(): string[][];
  /** Lines to draw over a figure. */
  curves?: FigureOptions['curves'];
  /** Set where a figure's axes are to count samples. */
  samplePeriod?: number;
  tiles(options: TileOptions): Stream<GridTile>;
}

/** What the summary says of a grid, gathered as its tiles go by. */
class Outline {
  rows = 0;
  /** Of a data set, in words. */
  shape?: string;
  private readonly time = { first: 0, last: 0 };
  private timeName = '';
  private across: string[] = [];
  private readonly backends = new Set<string>();

  readonly add = (tile: GridTile): void => {
    const { quantity, times, across, acrossScale } = cellsOf(tile);
    if (tile.firstRow === 0) {
      const { name, cell, unit } = QUANTITIES[quantity].across;
      this.across = [
        name,
        `${describeSpan(endsOf(across), unit)} in ${counted(across.length, cell)}${acrossScale ? ', spaced logarithmically' : ''}`,
      ];
      this.timeName = QUANTITIES[quantity].time.name;
      const { dimensions = [] } = tile as Dimensions;
      this.rows = tile.totalShape?.at(-2) ?? tile.totalRows;
      this.shape = tile.totalShape && `${tile.totalShape.join(' × ')} (${dimensions.join(', ')})`;
      this.time.first = times[0];
    }
    this.time.last = times[times.length - 1];
    this.backends.add(tile.backend);
  };

  lines(): string[][] {
    const time = `${describeSpan(this.time, 's')} in ${counted(this.rows, 'row')}`;
    return [
      [this.timeName, time],
      this.across,
      ...(this.shape ? [['Shape', this.shape]] : []),
      ['Backend', [...this.backends].join(', then ')],
    ];
  }
}

async function describeValues(tiles: AsyncIterable<GridTile>): Promise<string[]> {
  let [min, max, unit] = [Infinity, -Infinity, ''];
  for await (const tile of tiles) {
    const { quantity, real: values, imag } = cellsOf(tile);
    unit = imag ? '(real part)' : QUANTITIES[quantity].per.replace('/', 'per ');
    for (let at = 0; at < values.length; at++) {
      if (values[at] < min) min = values[at];
      if (values[at] > max) max = values[at];
    }
  }
  return ['Values', `${`${formatNumber(min)} to ${formatNumber(max)} ${unit}`.trim()}; --out FILE keeps or draws them`];
}

function figureOptionsOf(flags: GridOutputFlags, { view = {}, subject, carrier }: GridJob): FigureOptions {
  const saved = given(view, ['scale', 'colourMap', 'dynamicRange']) as FigureOptions;
  if (settleView(given(view, ['radioAxis'])).radioAxis) saved.centerFrequency = carrier;
  if (subject === 'recording') saved.frequencyAxis = settleView(given(view, ['frequencyAxis'])).frequencyAxis;
  if (view.range) {
    const locked = settleView(given(view, ['mode', 'quantity', 'range']));
    if (subjectOf(locked) === subject) saved.range = locked.range;
    else warn(["The scenario's colours were locked on another kind of picture, so this figure takes its own."]);
  }
  const asked = given(flags, [...namesIn(FIGURE), ...namesIn(SURFACE)]);
  const scale = askedScale(asked);
  return { ...saved, ...asked, ...(scale && { scale }) };
}

async function* cutTiles(
  tiles: AsyncIterable<GridTile>,
  times: number[],
  summary: string[][],
): AsyncGenerator<GridTile> {
  const cut = await cutGrid(tiles, times);
  const found = Array.from(cellsOf(cut).times, (time) => formatQuantity(time, 's', 9));
  summary.push(['Cut at', found.join(', ')]);
  yield { ...cut, firstRow: 0, totalRows: times.length };
}

/** Sends a grid where the flags say: to a file of values, to a figure, or only into a summary. */
export async function deliverGrid(job: GridJob, flags: GridOutputFlags): Promise<void> {
  const target = targetOf(flags, [...gridExtensions, ...FIGURE_EXTENSIONS]);
  refuseUnlessFigure(flags, [...namesIn(FIGURE), ...namesIn(SURFACE)]);
  if (flags.at) refuse(flags, ['surface', 'colourMap'], 'does not go with --at, which draws lines');
  if (!flags.surface) refuse(flags, ['viewFrom'], 'needs --surface');

  const outline = new Outline();
  const findings: string[][] = [];
  await withProgress(job.name, flags, async (onProgress) => {
    const all = watched(job.tiles({ reuse: true, onProgress }), outline.add);
    const tiles = flags.at ? cutTiles(all, flags.at, findings) : all;
    if (!target) findings.push(await describeValues(tiles));
    else if (isFigure(flags)) {
      const options = { ...figureOptionsOf(flags, job), ...given(job, ['curves', 'samplePeriod']) };
      if (flags.at) await (await import('./cut.js')).writeCut(tiles, target, options, job);
      else await (await import('./figure.js')).writeFigure(tiles, target, options, job);
    } else {
      const onSize = (bytes: number): void =>
        checkRoom(target, bytes, outline.shape ? `the shape is ${outline.shape}` : `rows is ${outline.rows}`);
      const again = flags.at
        ? undefined
        : (): Stream<GridTile> => watched(job.tiles({ reuse: true, onProgress }), () => {});
      await writeFiles([{ destination: target, chunks: encodeGrid(target.extension, tiles, { onSize, again }) }]);
    }
  });
  printSummary([...job.source, ...outline.lines(), ...(job.findings?.() ?? []), ...findings], flags, target);
}
