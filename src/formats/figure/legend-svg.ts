// A panel's legend and notes. They stand above it, where they can hide no line.
import { keySvg, type StyledSeries } from './series-svg.js';
import { EM, label, textWidth } from './svg.js';

const [LEGEND_SCALE, NOTE_SCALE] = [0.88, 0.76];
const [ROW, NOTE_ROW] = [1.25 * EM, 1.05 * EM];
const [KEY, KEY_GAP] = [1.7 * EM, 0.35 * EM];
const MAX_NOTE_ROWS = 4;

/** Fills rows from the left with as many items as fit. */
function flow<Item>(items: Item[], widthOf: (item: Item) => number, gap: number, room: number) {
  const rows: { item: Item; x: number }[][] = [];
  let x = Infinity;
  for (const item of items) {
    if (x + widthOf(item) > room) {
      rows.push([]);
      x = 0;
    }
    rows[rows.length - 1].push({ item, x });
    x += widthOf(item) + gap;
  }
  return rows;
}

function cutTo(text: string, room: number, scale: number): string {
  if (textWidth(text, scale) <= room) return text;
  let kept = '';
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, scale) > room) break;
    kept += character;
  }
  return `${kept}…`;
}

function wrap(note: string, room: number): string[] {
  const widthOf = (word: string): number => textWidth(word, NOTE_SCALE);
  const rows = flow(note.split(' '), widthOf, widthOf(' '), room).map((row) => row.map(({ item }) => item).join(' '));
  const kept = [...rows.slice(0, MAX_NOTE_ROWS - 1), rows.slice(MAX_NOTE_ROWS - 1).join(' ')];
  return kept.filter(Boolean).map((row) => cutTo(row, room, NOTE_SCALE));
}

export function legendOf(series: StyledSeries[], notes: string[], room: number) {
  const entries = series
    .filter((each) => each.label)
    .map((each) => ({ each, text: cutTo(each.label ?? '', room - KEY - KEY_GAP, LEGEND_SCALE) }));
  const rows = flow(entries, ({ text }) => KEY + KEY_GAP + textWidth(text, LEGEND_SCALE), 0.9 * EM, room);
  const lines = notes.flatMap((note) => wrap(note, room));
  const lettering = (scale: number) => ({ 'text-anchor': 'start', 'font-size': scale * EM });
  const svg = (left: number, top: number): string[] => [
    ...rows.flatMap((row, at) =>
      row.flatMap(({ item: { each, text }, x }) => {
        const y = top + (at + 0.5) * ROW;
        const key = keySvg(each, { x: left + x, y }, KEY);
        return [...key, label(text, left + x + KEY + KEY_GAP, y, lettering(LEGEND_SCALE))];
      }),
    ),
    ...lines.map((text, at) =>
      label(text, left, top + rows.length * ROW + (at + 0.5) * NOTE_ROW, { ...lettering(NOTE_SCALE), fill: '#444' }),
    ),
  ];
  return { height: Math.ceil(rows.length * ROW + lines.length * NOTE_ROW), svg };
}
