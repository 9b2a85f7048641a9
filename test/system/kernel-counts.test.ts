// What the kernels would ask of a real GPU, in the counts that depend on no driver. The real shaders report them.
import { readdirSync, readFileSync } from 'node:fs';
import { parseWgsl, validate } from 'naga-wasm';
import { afterAll, expect, test } from 'vitest';
import { startCounting } from '../../bench/gpu-counts/host.js';
import {
  DIRECTIONAL,
  FRAME_CELLS,
  FRAME_JOBS,
  frame,
  ISOTROPIC,
  SIZED_JOBS,
  TARGETS,
} from '../../bench/gpu-counts/jobs.js';
import { withoutComments } from '../../tools/inline-plugins.js';

const counter = startCounting();
afterAll(() => counter.close());

const spectrum = (channel, rows, bins) => ({ method: 'spectrum', args: [channel, { rows, bins }] });

function complaintOfNaga(code) {
  try {
    validate(parseWgsl(code));
    return '';
  } catch (error) {
    return error.formatted;
  }
}

test("Firefox's compiler takes every pipeline, and no shader is left out of them", async () => {
  const sources = (await counter.pipelines()).map(({ code }) => code);
  const files = readdirSync('shaders', { recursive: true }).filter((name) => name.endsWith('.wgsl'));
  const unused = files.filter(
    (name) => !sources.some((code) => code.includes(withoutComments(readFileSync(`shaders/${name}`, 'utf8')))),
  );
  // That one is reached only by a new kind of transform, in extending-gpu.test.ts.
  expect(unused).toEqual(['complex-cells.wgsl']);
  for (const code of [...sources, readFileSync('src/view/heat-map.wgsl', 'utf8')])
    expect(complaintOfNaga(code)).toBe('');
  expect(complaintOfNaga(`${sources[0]} fn wrong() -> u32 { return 1.5; }`)).not.toBe('');
});

test('at every size the first pass takes one trip, banks seldom collide and stores fill half of each sector', async () => {
  for (const [i, kernels] of (await counter.accesses(SIZED_JOBS)).entries()) {
    const { size } = SIZED_JOBS[i];
    expect(
      kernels.map(({ trips }) => trips),
      `${size}`,
    ).toEqual(size > 4096 ? [0, 1] : [1]);
    for (const { name, bankCycles, sectorUse } of kernels) {
      expect(bankCycles, `${name} at ${size}`).toBeLessThanOrEqual(TARGETS.bankCycles(name));
      expect(sectorUse, `${name} at ${size}`).toBeGreaterThanOrEqual(TARGETS.sectorUse);
    }
  }
});

test('the count of bank cycles sees a kernel that keeps its points in plain order', async () => {
  const [[plain]] = await counter.accesses([spectrum(DIRECTIONAL, 1, 4096)], ['\\(0xb4692df0u[^;]*', '0u']);
  // Of each invocation's 96 accesses, the last pass's 32 then meet one bank, and the output's 16 too.
  expect(plain.bankCycles).toBeCloseTo((48 + 48 * 16) / 96, 1);
});

test('a workgroup takes several batches where that leaves 128 workgroups, and its loops stay short', async () => {
  const shapes = [
    [200, 4096],
    [1024, 4096],
    [1100, 1024],
    [32, 65_536],
  ];
  const totals = await counter.totals(shapes.map((shape) => spectrum(ISOTROPIC, ...shape)));
  expect(totals.map(({ passes }) => passes.flat())).toEqual([[200], [256], [138], [129, 128]]);
  // Each cell is stored once, and copied to be read back.
  expect(totals[1].bytes).toBe(12 * 1024 * 4096);
  for (const { mostTurns } of totals) {
    expect(mostTurns).toBeGreaterThan(16);
    expect(mostTurns).toBeLessThanOrEqual(TARGETS.turns);
  }
});

test('a live frame of 4,096² moves at most a byte for each cell, in one pass of short loops', async () => {
  for (const [i, { bytes, mostTurns, passes }] of (await counter.totals(FRAME_JOBS)).entries()) {
    const { rows, columns } = FRAME_JOBS[i].live;
    // Each texel is stored, and copied to the texture.
    expect(bytes, `${rows} × ${columns}`).toBeGreaterThanOrEqual(12 * rows * columns);
    expect(bytes / FRAME_CELLS, `${rows} × ${columns}`).toBeLessThanOrEqual(TARGETS.bytesPerCell);
    expect(mostTurns).toBeLessThanOrEqual(TARGETS.turns);
    expect(passes.length).toBe(1);
    expect(passes[0][0]).toBeGreaterThanOrEqual(128);
  }
});

test('loops stay short where a great many short rows fall to one texel', async () => {
  const one = { rows: 1, columns: 1 };
  const jobs = [16, 64].map((bins) => frame(ISOTROPIC, { rows: 2 ** 22 / bins, bins }, one));
  for (const { mostTurns } of await counter.totals(jobs)) expect(mostTurns).toBeLessThanOrEqual(TARGETS.turns);
});
