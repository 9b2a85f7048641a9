import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CALLS } from '../../src/cli/rpc/calls.ts';
import * as library from '../../src/index.ts';
import { describeCalls } from '../../tools/python/describe.js';
import { generate } from '../../tools/python/generate.js';

const described = describeCalls();

test("the Python package's functions and types are those of the TypeScript: if not, run npm run python", () => {
  for (const [path, text] of generate(described)) expect(readFileSync(path, 'utf8') === text, path).toBe(true);
});

test('a new option reaches the signature, the docstring and the call, and one with no comment is refused', () => {
  const changed = structuredClone(described);
  const option = { name: 'sideLobe', doc: 'Beside `maxLag`.', optional: true, type: { is: 'number' } };
  changed.calls.find(({ name }) => name === 'psd').parameters[1].type.fields.push(option);
  const [api, , names] = generate(changed).values();
  for (const line of ['side_lobe: float | None = None', 'side_lobe\n        Beside `max_lag`.', 'side_lobe=side_lobe'])
    expect(api).toContain(line);
  expect(names).toContain('"sideLobe": "side_lobe"');
  option.doc = '';
  expect(() => generate(changed)).toThrow('sideLobe of psd needs a doc comment');
});

test('Python has every call of the engine and every function of the model', async () => {
  const engine = await library.createEngine({ backend: 'reference' });
  const functions = [engine, library].flatMap((holder) =>
    Object.keys(holder).filter((name) => typeof holder[name] === 'function' && /^[a-z]/.test(name)),
  );
  const served = described.calls.map(({ name }) => name);
  expect(served).toEqual(expect.arrayContaining(Object.keys(CALLS)));
  // These manage an engine, a view or a test, and compute no result.
  expect(functions.filter((name) => !served.includes(name)).sort()).toEqual([
    'createEngine',
    'dispose',
    'largestError',
    'live',
    'takeLatest',
  ]);
});
