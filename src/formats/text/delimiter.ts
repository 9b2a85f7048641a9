import type { Report } from '../messages.js';
import { type DecimalMark, isMissing, isValue } from './cells.js';
import { cellsOf, type Delimiter, isComment, type Line, withoutCommentMark } from './lines.js';

interface Trial {
  delimiter: Delimiter;
  /** For each line, how many of its cells are values. */
  values: number[];
  widths: number[];
  /** Cells that are no values, on lines that have some. */
  words: number;
}

/** In the order of preference: a comma may also be a decimal mark, and a space may be anything. */
const DELIMITERS: Delimiter[] = ['\t', ';', '|', ',', ' '];
const TRIED_LINES = 100;
const TRIED_CHARACTERS = 4000;
const ONE_NUMBER_OR_TWO = /^\s*[+-]?\d+(?:,\d+(?:e[+-]?\d+)?)?\s*$/i;

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

function tryDelimiter(lines: string[], delimiter: Delimiter): Trial {
  const rows = lines.map((text) => cellsOf(text.slice(0, TRIED_CHARACTERS), delimiter));
  const values = rows.map((cells) => cells.filter(isValue).length);
  const words = rows.map(
    (cells, index) => values[index] && cells.filter((cell) => !isMissing(cell)).length - values[index],
  );
  return { delimiter, values, widths: rows.map((cells) => cells.length), words: sum(words) };
}

/** Tabs that only line columns up come in varying numbers between the same number of values. */
function isPadding({ delimiter, values, widths, words }: Trial): boolean {
  const kinds = (numbers: number[]): number => new Set(numbers.filter((_, index) => values[index] > 0)).size;
  return delimiter === '\t' && words === 0 && kinds(values) === 1 && kinds(widths) > 1;
}

/** Lines such as `0,25` are one number with a decimal comma, or two whole numbers. */
function hasDecimalCommas(lines: Line[], report: Report): boolean {
  const first = lines.findIndex(({ text }) => ONE_NUMBER_OR_TWO.test(text));
  const body = lines.slice(first).filter(({ text }) => !isComment(text) && !/^\s*\p{L}/u.test(text));
  const example = body.find(({ text }) => text.includes(','));
  if (first < 0 || !example || !body.every(({ text }) => ONE_NUMBER_OR_TWO.test(text))) return false;
  if (body.some(({ text }) => /,0\d|-0,|e/i.test(text))) return true;

  const above = lines[first - 1]?.text;
  const names = above === undefined ? 0 : cellsOf(withoutCommentMark(above), ',').length;
  if (names === 2) return false;
  if (names === 1 && !isComment(above)) return true;
  if (body.every(({ text }) => /^\s*0(,|\s*$)/.test(text))) return true;
  const problem = `line ${example.line}: ${example.text.trim()} may be two columns, or one with a decimal comma`;
  throw report.ask(problem, 'decimal', ['point', 'comma']);
}

/** Picks the delimiter under which the most cells are values. */
export function chooseDelimiter(
  lines: Line[],
  mayBeOneColumn: boolean,
  mark: DecimalMark | undefined,
  report: Report,
): Delimiter {
  const numeric = lines.map(({ text }) => text).filter((text) => /\d/.test(text));
  const uncommented = numeric.filter((text) => !isComment(text));
  // If no line is left, the semicolons that begin them stand after an empty first column.
  const tried = (uncommented.length > 0 ? uncommented : numeric.filter((text) => !isComment(text, ';'))).slice(
    -TRIED_LINES,
  );
  const trials = DELIMITERS.map((delimiter) => tryDelimiter(tried, delimiter));
  const spaces = trials.pop() as Trial;

  const dataLines = tried.filter((_, index) => [spaces, ...trials].some(({ values }) => values[index] > 0)).length;
  const splits = ({ values, widths }: Trial): boolean =>
    2 * widths.filter((width, index) => width > 1 && values[index] > 0).length >= dataLines;
  const commaIsDecimal = mark === ',' && !tried.some((text) => text.includes('"'));
  const [best] = trials
    .filter((trial) => splits(trial) && !(commaIsDecimal && trial.delimiter === ','))
    .sort((a, b) => sum(b.values) - sum(a.values));

  if (!best || isPadding(best)) return ' ';
  const cleanLines = ({ values, widths }: Trial): number =>
    values.filter((count, index) => count > 1 && count === widths[index]).length;
  if (best.words > dataLines / 2 && cleanLines(spaces) > dataLines / 2) return ' ';
  if (best.delimiter === ',' && mayBeOneColumn && !mark && hasDecimalCommas(lines, report)) return ' ';
  return best.delimiter;
}
