import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { WgslParser } from 'wgsl_reflect/wgsl_reflect.module.js';

const LAYERS = [
  ['core'],
  ['dsp', 'plot'],
  ['channel'],
  ['backends', 'estimate'],
  ['distributions'],
  ['view', 'formats', 'engine'],
  ['index.js', 'index.ts', 'auto.js', 'auto.ts'],
  ['notebook'],
  ['cli'],
];

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |import |import\()'(\.[^']*)'/g)].map(([, path]) =>
    join(dirname(file), path),
  );
const partOf = (file) => file.split(sep)[1];
const layerOf = (file) => LAYERS.findIndex((parts) => parts.includes(partOf(file)));

test('imports point one way', () => {
  const edges = filesIn('src', '.ts').flatMap((file) => importsOf(file).map((target) => [file, target]));
  const across = edges.filter(([file, target]) => target.startsWith('src') && partOf(file) !== partOf(target));
  expect(across.length).toBeGreaterThan(50);
  expect(across.filter(([file, target]) => layerOf(target) < 0 || layerOf(target) >= layerOf(file))).toEqual([]);
});

test('the workbench imports only the public entries', () => {
  expect(
    filesIn('demo', '.ts')
      .flatMap(importsOf)
      .filter((target) => !target.startsWith('demo')),
  ).toEqual([]);
});

/** Each circle that a walk of `imports` runs into, as the files along it. */
function cyclesIn(imports) {
  const cycles = [];
  const seen = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const target of imports[file] ?? []) visit(target, [...path, file]);
  };
  for (const file of Object.keys(imports)) visit(file, []);
  return cycles;
}

test('no imports run in a circle, not even those of types', () => {
  expect(cyclesIn({ a: ['b', 'c'], b: ['c'], c: ['d'], d: ['b'] })).toEqual(['b → c → d → b']);
  const sourceOf = (target) => target.replace(/\?.*/, '').replace(/\.js$/, '.ts');
  const files = [...filesIn('src', '.ts'), ...filesIn('demo', '.ts')];
  const imports = Object.fromEntries(files.map((file) => [file, importsOf(file).map(sourceOf)]));
  expect(
    Object.values(imports)
      .flat()
      .filter((target) => target in imports).length,
  ).toBeGreaterThan(files.length);
  expect(cyclesIn(imports)).toEqual([]);
});

/** Walks every field, since the parser's own search passes over some statements. */
function trigonometryIn(shader) {
  const nodes = new Set([new WgslParser().parse(shader)]);
  for (const node of nodes) for (const field of Object.values(node)) if (field instanceof Object) nodes.add(field);
  const calls = [...nodes].filter(({ astNodeType }) => /^call/.test(astNodeType));
  return calls.map(({ name }) => name).filter((name) => /^(sin|cos)$/.test(name));
}

test.each([
  ['let y = a / b * sin(x);', ['sin']],
  ['for (var i = 0; i < 2; i++) { if (a > 0) { y[i] += max(cos (x), 0); } }', ['cos']],
  ['switch (n) { default: { loop { continuing { break if sin(x) > 0; } } } }', ['sin']],
  ['_ = vec2f(/* a */ cos\n(x), 0).x;', ['cos']],
  ['let y = a; // sin(x)\n/* a\ncos(x) */ let z = sincos(x) + asin(x);', []],
])('the built-in sines and cosines of %j are %j', (body, found) => {
  expect(trigonometryIn(`fn f() { ${body} }`)).toEqual(found);
});

test('no shader calls a built-in sine or cosine, which only a real GPU would show to be too coarse', () => {
  const shaders = filesIn('shaders', '.wgsl');
  expect(shaders.length).toBeGreaterThan(5);
  expect(shaders.filter((file) => trigonometryIn(readFileSync(file, 'utf8')).length > 0)).toEqual([]);
});
