import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, workspace } from '../support/command.js';
import { RELEASES } from './recorded.js';

const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Only the library makes these, so they may gain members. A program may build a value of any other type. */
const RESULTS =
  /^(Engine|LiveGrid|MotionEstimate|SamplingPlan|DopplerMoments|Run|Recording|OutputFile|GeneratedSignal|SignalTile|Tile|NewRows|FileKind|SampleStream|Sound|Waveform|Ridge|Resolution)$/;
const GENERIC = /^(Tile|NewRows|CallOptions|EnsembleCallOptions)$/;

const moduleAt = (...path) => JSON.stringify(join(...path).replace(/(\.d)?\.ts$/, '.js'));

/** Gives tsc's complaints. */
function compile(lines) {
  const compilerOptions = { strict: true, noEmit: true, target: 'es2022', module: 'preserve', types: [] };
  const { cwd } = workspace({
    'tsconfig.json': { compilerOptions: { ...compilerOptions, skipLibCheck: true, noErrorTruncation: true } },
    'program.ts': lines.join('\n'),
  });
  const tsc = spawnSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc')], { cwd, encoding: 'utf8' });
  expect(tsc.status === 0, tsc.stderr).toBe(tsc.stdout === '');
  return tsc.stdout;
}

/** Compiles each pair of types against the other. */
const compare = (imports, pairs) =>
  compile([
    `import type { Breaks } from ${moduleAt(ROOT, 'test/release/compatible.ts')};`,
    ...imports,
    'declare function none(breaks: never): void;',
    ...pairs.map(([name, old, now, way]) => `none(0 as unknown as \`${name}\${Breaks<${old}, ${now}, '${way}'>}\`);`),
  ]);

describe.each(RELEASES)('release $commit', ({ folder, recorded }) => {
  const entries = Object.entries(recorded('exports'));

  test.each(entries)('the entry %s has every released export', async (entry, { values }) => {
    expect(Object.keys(await import(join(ROOT, exports[entry].default)))).toEqual(expect.arrayContaining(values));
  });

  test('a program typed against the release compiles against the shipped declarations', () => {
    const imports = entries.flatMap(([entry, { declarations }], at) => [
      `import type * as Old${at} from ${moduleAt(folder, declarations)};`,
      `import type * as New${at} from ${moduleAt(ROOT, exports[entry].types)};`,
    ]);
    const pairs = entries.flatMap(([, { values, types }], at) => [
      ...values.map((name) => [name, `typeof Old${at}.${name}`, `typeof New${at}.${name}`, 'out']),
      ...types.map((name) => {
        const type = `${at}.${name}${GENERIC.test(name) ? '<{ result: true }>' : ''}`;
        return [name, `Old${type}`, `New${type}`, RESULTS.test(name) ? 'out' : 'in'];
      }),
    ]);
    expect(compare(imports, pairs)).toBe('');
  });
});

test('a released call of transmit still promises imag, also with untyped arguments, and sound does not', () => {
  const poor = "{ ...channel, multipath: { profile: 'CCIR-poor' } }";
  const ownTaps = '{ ...channel, multipath: { taps: [{ delay: 0, powerDb: 0, doppler: { spread: 1 } }] } }';
  const complex = [
    ['signal, channel, options'],
    ['parsed, channel'],
    ['signal, parsed'],
    ['signal, channel, parsed'],
    ["signal, { ...channel, multipath: { profile: 'EVA' } }"],
    [`signal, ${poor}, { real: false }`],
    [`{ ...signal, imag: signal.real }, ${poor}`],
    ['[signal], channel', '[0]'],
  ];
  const sound = [
    [`signal, ${poor}`],
    [`signal, ${ownTaps}, { snrDb: 3 }`],
    [`[signal], ${poor}`, '[0]'],
    ['signal, channel, { real: true }'],
    ['[signal], channel, { real: true }', '[0]'],
  ];
  const uses = (calls, use) =>
    calls.flatMap(([given, first = '']) => [
      use(`(await engine.transmit(${given}))${first}`),
      `for await (const tile of engine.transmitTiles(${given})) {\n${use(`tile${first}`)} }`,
    ]);
  const program = [
    `import type { Channel, Engine, Signal, TransmitOptions } from ${moduleAt(ROOT, exports['.'].types)};`,
    'declare const engine: Engine, channel: Channel, signal: Signal, options: TransmitOptions, parsed: any;',
    ...uses(complex, (result) => `${result}.imag.length;`),
    ...uses(sound, (result) => `${result}.real.length;\n// @ts-expect-error\n${result}.imag.length;`),
  ];
  expect(compile(program)).toBe('');
});

test('the comparison of types refuses each kind of break, and lets additions pass', () => {
  const breaks = [
    ['(o: { a?: 1; b?: 1 }) => void', '(o: { a?: 1 }) => void'],
    ['(o: { a?: 1 }) => void', '(o: { a: 1 }) => void'],
    ['(o: { a: 1 }) => void', '(o: { a: 1; b: 1 }) => void'],
    ['(a: 1) => void', '(a: 1, b: 1) => void'],
    ['(a: 1, b?: 1) => void', '(a: 1) => void'],
    ["{ method(a: 'x' | 'y'): void }", "{ method(a: 'x'): void }"],
    ["(s: { kind: 'a' } | { kind: 'b' }) => void", "(s: { kind: 'a' }) => void"],
    ['(s: { a: 1 } | { b: 1 }) => void', "(s: { a: 1 } | { tag: 'b'; b: 1 }) => void"],
    ['(list: number[]) => void', '(list: [number, number]) => void'],
    ['(hear: (a: number) => void) => void', '(hear: (a?: number) => void) => void'],
    ['new (a: string) => { b: 1 }', 'new (a: object) => { b: 1 }'],
    ['() => Promise<{ a: 1; b: 1 }>', '() => Promise<{ a: 1 }>'],
    ['() => AsyncIterable<{ a: 1 }>', '() => AsyncIterable<{ a?: 1 }>'],
    ['() => { a: 1 }', '() => Promise<{ a: 1 }>'],
    ['() => { a: 1 }', '() => { a: 1 } | { b: 1 }'],
    ['() => number[]', '() => readonly number[]'],
    ['() => Float64Array', '() => Float64Array | Float32Array'],
    ['() => number', '() => unknown'],
  ];
  const additions = [
    ['(o: { a: 1 }) => void', '(o: { a?: 1 | 2; b?: 1 }, more?: 1) => void'],
    ['(list: number[]) => void', '(list: readonly number[]) => void'],
    ["() => { a: 'x' | 'y' }", "() => { a: 'x' | 'y' | 'z'; b: 1 }"],
    ["() => { kind: 'a' } | { kind: 'b' }", "() => { kind: 'a' } | { kind: 'b' } | { kind: 'c' }"],
    ["(s: { kind: 'a' } | { kind: 'b' }) => void", "(s: { kind: 'a' | 'b' }) => void"],
    ['(hear: (a: 1) => void) => void', '(hear: (a: 1, b: 1) => void) => void'],
  ];
  const pairs = [...breaks, ...additions].map(([old, now], at) => [`case ${at}:`, old, now, 'out']);
  const refused = new Set(compare([], pairs).match(/(?<=case )\d+/g));
  expect([...refused].map(Number)).toEqual(breaks.map((_, at) => at));
});
