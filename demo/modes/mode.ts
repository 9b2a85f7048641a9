import type {
  Ambiguity,
  Autocorrelation,
  Engine,
  Frame,
  FrequencyResponse,
  LiveGrid,
  Ridge,
  Scenario,
  Spectrum,
  Viewport,
} from 'wignerscope';
import type { Resolution, ViewSettings } from 'wignerscope/auto';
import type { Recording } from 'wignerscope/formats';
import { find } from '../dom.js';
import { rangeOf, type Sheet } from '../plots/sheet.js';
import type { Session } from '../shell/engines.js';
import type { Stage } from '../shell/stage.js';
import type { Job } from '../shell/status.js';
import type { Edits } from '../state/store.js';
import { endsOf } from '../state/viewport.js';
import type { Model } from './model.js';

export const THUMBNAIL_CELLS = { rows: 256, columns: 256 };

export interface Request {
  scenario: Scenario;
  view: ViewSettings;
  /** More requests are on their way, so a quick picture will do. */
  draft: boolean;
  session: Session;
  job: Job;
  stage: Stage;
  sideStage: Stage;
  /** Names the settled scenario that the stage has just been given a picture of. Save and the link hold it from then on. */
  accept(settled: Scenario): void;
}

/** A result that is on the stage. Its rows and columns are true cells, however few of them the screen has room for. */
export interface Outcome
  extends Pick<Frame, 'backend' | 'warnings' | 'time' | 'across' | 'acrossScale' | 'quantity' | 'rows' | 'columns'> {
  /** The ends of its values. */
  range: Pick<Frame, 'min' | 'max'>;
  /** What it is, in a few words, and what its window resolves. */
  method?: { description?: string; resolution: Resolution };
  /** What the page chose for it, to be written into the scenario. */
  chosen?: Edits;
  recording?: Recording;
  /** The model that it is of, if any. */
  model?: Model;
  /** Does all that a drag can do without: reading the cells back, and filling the cards. A draft may have none. */
  study?(): Promise<Study>;
}

export interface Study {
  sheet: Sheet;
  /** Moves the cards to a row and a column of the outcome. */
  follow(row: number, column: number): void | Promise<void>;
  /** Slow extras, which the user may cancel and still have all the rest. Gives their warnings. */
  refine?(job: Job): Promise<string[]>;
  /** A small picture of the whole, for when this is a part. */
  overview(job: Job): Promise<Frame | Spectrum | FrequencyResponse | undefined>;
  /** True cells that cover a region, at as many instants as are quick to compute. */
  cellsIn(region: Viewport, signal?: AbortSignal): Promise<Sheet>;
  /** What a figure shows, and what stands beside it. */
  figure: Frame | Spectrum | Ambiguity | FrequencyResponse;
  sideFigure?: Spectrum;
  /** Those on the picture, once `refine` has traced them. */
  ridges?: Ridge[];
  /** Every number of the result, whatever the screen shows of it. */
  numbers(
    signal: AbortSignal,
  ): Spectrum | Ambiguity | AsyncIterable<Spectrum | Autocorrelation | Ambiguity | FrequencyResponse>;
  /** The realization whose envelope is shown, and the scenario that gives it again. */
  samples?(signal: AbortSignal): { tiles: ReturnType<Engine['simulateTiles']>; scenario: Scenario };
}

export interface Headline {
  title: string;
  sentence: string;
}

export function showHeadline({ title, sentence }: Headline): void {
  find('#title').textContent = title;
  find('#sentence').textContent = sentence;
}

export interface Mode {
  /** Whether its requests may overlap. One that a newer has overtaken then gives undefined. */
  readonly live?: boolean;
  /** Whether it has a quicker way than the full picture, for while the viewport moves. */
  readonly drafts?: boolean;
  /** Computes the result and puts it on the stage. If it throws before that, the last picture stays. */
  compute(request: Request): Promise<Outcome | undefined>;
  /** What else changes with the viewport. */
  zoomEdits?(zoom: Partial<Viewport>): Edits;
  /** The edits that make the window this many seconds long. */
  resolutionEdits?(seconds: number): Edits;
}

export function outcomeOf(result: Spectrum | Ambiguity): Outcome {
  const { quantity = 'spectrum', values, backend, warnings } = result;
  const [times, across] = 'delays' in result ? [result.delays, result.dopplers] : [result.times, result.frequencies];
  const axes = { time: endsOf(times), across: endsOf(across), rows: times.length, columns: across.length };
  const acrossScale = 'delays' in result ? undefined : result.frequencyScale;
  return { quantity, ...axes, acrossScale, range: rangeOf(values), backend, warnings };
}

export function outcomeOfFrame({ full, cells: _, min, max, ...frame }: Frame): Outcome {
  return { ...frame, ...full, range: { min, max } };
}

/** A small frame of a whole grid, in main memory, where it outlasts the live grid's next. */
export async function thumbnail(
  engine: Engine,
  draw: (live: LiveGrid) => Promise<Frame | undefined>,
): Promise<Frame | undefined> {
  const live = engine.live(THUMBNAIL_CELLS);
  try {
    const frame = await draw(live);
    return frame && { ...frame, cells: (await live.read()).slice() };
  } finally {
    live.dispose();
  }
}
