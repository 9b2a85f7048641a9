import { expect, test } from 'vitest';
import { describeSpan } from '../../src/cli/output/describe.js';
import { escapeUnseen, oneLine } from '../../src/cli/output/text.js';
import { workspace } from '../support/command.js';

test.each([
  ['a\u202eb\u2066c\u200f\u061c', 'a\\u202eb\\u2066c\\u200f\\u061c'],
  ['a\u200bb\u2028c\u{e0041}', 'a\\u200bb\\u2028c\\udb40\\udc41'],
  ['a\x1b[2Jb\x9bc', 'a [2Jb c'],
  ['می\u200cرود 👩\u200d🔬 m/s²', 'می\u200cرود 👩\u200d🔬 m/s²'],
])('a line shows its text and acts on none of it, case %#', (text, shown) => {
  expect(oneLine(text)).toBe(shown);
});

test('JSON means the same once it is safe to print', () => {
  const value = { text: 'a\u202e\x9b\x7f\u{e0041}\\\u2067\n' };
  const printed = escapeUnseen(JSON.stringify(value, null, 2));
  expect(printed).toMatch(/^[ -~\n]+$/);
  expect(JSON.parse(printed)).toEqual(value);
});

test("a file's name cannot turn an error, a warning, a summary or JSON round", () => {
  const name = 'a\u202evsc.cf32';
  const folder = workspace({ [name]: new Uint8Array(32_001).fill(60) });
  folder.refuse(`convert ${name}.absent`, /^error: Cannot read a\\u202evsc/);
  const { stdout, stderr } = folder.succeed(`convert ${name} --sample-rate 1k --out ${name}.npy`);
  const json = folder.succeed(`estimate ${name} --sample-rate 1k --carrier-frequency 2GHz --json`).stdout;
  for (const printed of [stdout, stderr, json]) {
    // The readers replace it in their own messages.
    expect(printed).toMatch(/a(\\u202e|\ufffd)vsc/);
    expect(printed).not.toContain('\u202e');
  }
});

test('an axis that begins at 0 Hz but for round-off is said to begin there', () => {
  expect(describeSpan({ first: -1.137e-13, last: 1230 }, 'Hz')).toBe('0 Hz to 1.23 kHz');
  expect(describeSpan({ first: 2e-12, last: 5e-12 }, 's')).toBe('2 ps to 5 ps');
});
