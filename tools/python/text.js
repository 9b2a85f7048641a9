// Python's names, docstrings and line lengths.

const WIDTH = 120;
const KEYWORDS = ['from', 'in', 'is', 'lambda', 'global'];

/** @param {string} name */
export const snake = (name) =>
  KEYWORDS.includes(name) ? `${name}_` : name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** @param {string} name */
export const capital = (name) => name[0].toUpperCase() + name.slice(1);

/**
 * Fills lines with words.
 * @param {string[]} words
 * @param {number} depth Of the indent.
 */
export function wrap(words, depth) {
  const lines = [];
  for (const word of words) {
    if (lines.length > 0 && lines.at(-1).length + word.length < WIDTH - 3) lines[lines.length - 1] += ` ${word}`;
    else lines.push('    '.repeat(depth) + word);
  }
  return lines;
}

/**
 * A doc comment in Python's words.
 * @param {string} doc
 * @param {Set<string>} names The library's fields and functions.
 */
export const inPython = (doc, names) =>
  doc
    .replace(/\b[a-z]+[A-Z]\w*/g, (name) => (names.has(name) ? snake(name) : name))
    .replace(/(?<=[Dd]efault |`|, or )(true|false)\b/g, capital)
    .replace(/\b(undefined|null)\b/gi, 'None')
    .replaceAll('\\', '\\\\');

/** @param {string} text */
export function docstring(text, depth) {
  const lines = wrap(`"""${text}`.split(' '), depth);
  return lines.length === 1 ? [`${lines[0]}"""`] : [...lines, `${'    '.repeat(depth)}"""`];
}
