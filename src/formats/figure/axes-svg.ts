import type { LabelledAxis, Tick } from '../../plot/axes.js';
import { DIGIT, EM, fitted, label, line, type Rectangle, textWidth } from './svg.js';

export const TICK = 5;
export const GAP = 5;
export const TITLE_BAND = 2 * EM;
/** The room under a box that its axis takes. */
export const BOTTOM_BAND = TICK + GAP + EM + TITLE_BAND;
const LINE_HEIGHT = 1.15 * EM;

export const widestLabel = ({ ticks }: LabelledAxis): number =>
  DIGIT * Math.max(0, ...ticks.map((tick) => tick.label.length));

/** The room beside a box that an upright axis takes, with a title of so many lines. */
export const breadthOf = (axis: LabelledAxis, lines = 1): number =>
  Math.ceil(TICK + GAP + widestLabel(axis) + TITLE_BAND + (lines - 1) * LINE_HEIGHT);

/** A level axis with as many ticks as `width` has room for. */
export function axisToFit(axisWith: (count: number) => LabelledAxis, width: number): LabelledAxis {
  // d3 may give up to 1.6 times the ticks asked for.
  const tickRoom = Math.max(5 * EM, 1.6 * (widestLabel(axisWith(10)) + EM));
  return axisWith(Math.max(2, Math.floor(width / tickRoom)));
}

/** A title that is longer than `room`, as two lines of about one length. */
export function titleLines(title: string, room: number): string[] {
  const spaces = [...title.matchAll(/ (?![^(]*\))/g)].map(({ index }) => index);
  if (textWidth(title) <= room || spaces.length === 0) return [title];
  const offCentre = (at: number): number => Math.abs(at - title.length / 2);
  const at = spaces.reduce((best, space) => (offCentre(space) < offCentre(best) ? space : best));
  return [title.slice(0, at), title.slice(at + 1)];
}

const lengthOf = (tick: Tick): number => (tick.label ? TICK : 0.6 * TICK);

/** @param isLettered False for a panel that shares the axis of one below it. */
export function bottomAxis(axis: LabelledAxis, box: Rectangle, isLettered = true): string[] {
  const y = box.y + box.height;
  const ticks = axis.ticks.flatMap((tick) => {
    const x = box.x + tick.position * box.width;
    const mark = line(x, y, x, y + lengthOf(tick));
    return isLettered && tick.label ? [mark, label(tick.label, x, y + TICK + GAP + EM / 2)] : [mark];
  });
  if (!isLettered) return ticks;
  return [...ticks, fitted(axis.title, box.x + box.width / 2, y + TICK + GAP + 2 * EM, box.width + 2 * TITLE_BAND)];
}

/**
 * @param side −1 for the left of the box, 1 for the right.
 * The last argument has the title's lines, the breadth at whose far side they stand, and how long they may be.
 */
export function uprightAxis(
  axis: LabelledAxis,
  box: Rectangle,
  side: -1 | 1,
  { lines = [axis.title], breadth = breadthOf(axis), room = box.height + EM } = {},
): string[] {
  const x = side < 0 ? box.x : box.x + box.width;
  const anchor = { 'text-anchor': side < 0 ? 'end' : 'start' };
  const ticks = axis.ticks.flatMap((tick) => {
    const y = box.y + (1 - tick.position) * box.height;
    const mark = line(x, y, x + side * lengthOf(tick), y);
    return tick.label ? [mark, label(tick.label, x + side * (TICK + GAP), y, anchor)] : [mark];
  });
  const title = lines.map((text, at) => {
    const [titleX, titleY] = [x + side * (breadth - TITLE_BAND / 2) + at * LINE_HEIGHT, box.y + box.height / 2];
    return fitted(text, titleX, titleY, room, { transform: `rotate(-90 ${titleX} ${titleY})` });
  });
  return [...ticks, ...title];
}
