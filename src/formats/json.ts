import { quote, Report } from './messages.js';
import { decodeText, placeIn } from './text/encoding.js';

type Expected = 'a value' | 'a name in double quotes' | '":"' | 'more';

const MAX_DEPTH = 200;
const TOKEN = /[ \t\r\n]*([{}[\]:,]|"|[^ \t\r\n{}[\]:,"]+|$)/y;

/** A string is scanned by hand, since a regular expression keeps a frame on its stack for every escape. */
function nextToken(text: string): string {
  const token = TOKEN.exec(text)?.[1] ?? '';
  if (token !== '"') return token;
  const start = TOKEN.lastIndex - 1;
  let end = start + 1;
  while (end < text.length && !'"\r\n'.includes(text[end])) end += text[end] === '\\' ? 2 : 1;
  TOKEN.lastIndex = Math.min(text.length, text[end] === '"' ? end + 1 : end);
  return text.slice(start, TOKEN.lastIndex);
}

function scalarOf(token: string): unknown {
  try {
    return JSON.parse(token);
  } catch {
    return undefined;
  }
}

/** Finds the first fault. JSON.parse names no line on most engines, and lets a repeated name replace the first. */
function findFault(text: string): { index: number; problem: string } | undefined {
  /** The names so far of each open object, and null for each open list. */
  const open: (Set<unknown> | null)[] = [];
  let expected: Expected = 'a value';
  let previous = '';
  TOKEN.lastIndex = 0;
  for (;;) {
    const token = nextToken(text);
    const index = TOKEN.lastIndex - token.length;
    const names = open.at(-1);
    const closer = names === undefined ? '' : names ? '}' : ']';
    const scalar = /^[{}[\]:,]?$/.test(token) ? undefined : scalarOf(token);

    if (token === closer && (expected === 'more' || previous === '{' || previous === '[')) {
      if (open.pop() === undefined) return undefined;
      expected = 'more';
    } else if (expected === 'more' && token === ',' && closer) {
      expected = names ? 'a name in double quotes' : 'a value';
    } else if (expected === '":"' && token === ':') {
      expected = 'a value';
    } else if (expected === 'a name in double quotes' && typeof scalar === 'string') {
      if (names?.has(scalar)) return { index, problem: `${quote(scalar)} is given twice` };
      names?.add(scalar);
      expected = '":"';
    } else if (expected === 'a value' && (token === '{' || token === '[')) {
      if (open.push(token === '{' ? new Set() : null) > MAX_DEPTH) return { index, problem: 'it is nested too deeply' };
      if (token === '{') expected = 'a name in double quotes';
    } else if (expected === 'a value' && scalar !== undefined) {
      expected = 'more';
    } else {
      const wanted = expected !== 'more' ? expected : closer ? `"," or "${closer}"` : 'the end of the file';
      return { index, problem: `expected ${wanted}, but ${describe(token, previous)}` };
    }
    previous = token;
  }
}

function describe(token: string, previous: string): string {
  if (token === '') return 'the file ends';
  if (/^(\/[/*]|#)/.test(token)) return 'found a comment, which JSON does not allow';
  if (previous === ',' && /^[\]}]$/.test(token)) return `found "${token}": remove the comma before it`;
  if (token.startsWith('"') && scalarOf(token) === undefined) return 'found text with no closing quote or a bad escape';
  return `found ${quote(token.replace(/^"|"$/g, ''))}`;
}

/** Gives the text back if it is valid JSON. An error names the line and the column. */
export function checkJson(text: string, report: Report): string {
  const fault = findFault(text);
  if (!fault) return text;
  const { line, column } = placeIn(text, fault.index);
  throw report.error(`line ${line}, column ${column} is not valid JSON: ${fault.problem}`);
}

/** Where a value lies in a text, and its name if it is a member of an object. */
export interface JsonPart {
  name?: string;
  from: number;
  to: number;
}

/** The members or items of the valid JSON object or list that begins at `start`, for edits that leave the rest as it is. */
export function partsOfJson(text: string, start = 0): JsonPart[] {
  const parts: JsonPart[] = [];
  let part: JsonPart | undefined;
  TOKEN.lastIndex = start;
  nextToken(text);
  for (let depth = 0; ; ) {
    const token = nextToken(text);
    const closes = token === '}' || token === ']' || token === '';
    if (depth === 0 && (closes || token === ',')) {
      if (part) parts.push(part);
      if (closes) return parts;
      part = undefined;
    } else if (depth === 0 && token === ':' && part) {
      part = { name: JSON.parse(text.slice(part.from, part.to)), from: -1, to: -1 };
    } else {
      part ??= { from: -1, to: -1 };
      if (part.from < 0) part.from = TOKEN.lastIndex - token.length;
      part.to = TOKEN.lastIndex;
      depth += Number(token === '{' || token === '[') - Number(closes);
    }
  }
}

/** Parses a JSON file in any common encoding. A syntax error or a repeated name is reported with its line and column. */
export function readJson(name: string, bytes: Uint8Array): unknown {
  const report = new Report(name);
  return JSON.parse(checkJson(decodeText(bytes, report), report));
}
