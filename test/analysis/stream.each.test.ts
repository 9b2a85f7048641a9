import { expect, test } from 'vitest';
import { catalog, largestError } from '../../src/index.ts';
import { noise } from '../dsp/signals.ts';
import { forEachEngine, gpuHost, inHost } from '../support/engines.js';
import { movedShare } from './direct-sum.js';
import { cutUp } from './stream.ts';

const complex = { sampleRate: 8000, start: 100, ...noise(6000, 4) };
const real = { sampleRate: 8000, real: complex.real };

forEachEngine((engine) => {
  test.each(catalog.distributions.map(({ kind }) => kind))('a stream has the rows of the whole: %s', async (kind) => {
    for (const signal of [complex, real]) {
      // A default band on a logarithmic axis depends on the record's length, which a stream does not tell.
      const band = catalog.distributions.find((each) => each.kind === kind).frequencyScale && [40, 3000];
      const options = { kind, bins: 64, hop: 50, band };
      const tiles = await engine.analyzeStream(cutUp(signal, [1, 2500, 17]), options);
      const whole = await engine.analyze(signal, options);
      const values = Float64Array.from(tiles.flatMap((tile) => [...tile.values]));
      if (kind === 'reassigned') expect(movedShare(values, whole.values)).toBeLessThan(1e-3);
      else expect(largestError({ values }, whole, 'grid')).toBeLessThan(1e-5);
    }
  });
});

/** Runs in the host. Two streams of different tones share a grid, while other calls keep overtaking them. */
async function shareOneGrid({ sharedEngine }, backend) {
  const live = (await sharedEngine({ backend })).live();
  const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20 } };
  const rowsOf = async (amplitude) => {
    const chunk = { sampleRate: 1000, real: new Float32Array(640).fill(amplitude), imag: new Float32Array(640) };
    const [rows, others] = [[], []];
    for await (const frame of live.analyzeStream(Array(8).fill(chunk), { bins: 64, hop: 64 })) {
      rows.push(...Array.from({ length: frame.rows }, (_, row) => frame.firstRow + row));
      others.push(new Promise((soon) => setTimeout(soon)).then(() => live.spectrum(channel, { rows: 4, bins: 64 })));
    }
    await Promise.all(others);
    return rows;
  };
  const rows = await Promise.all([rowsOf(1), rowsOf(2)]);
  live.dispose();
  return rows;
}

test.each(['webgpu', 'cpu'])('on %s, two streams on one live grid each give all their rows', async (backend) => {
  const all = Array.from({ length: 80 }, (_, row) => row);
  expect(await inHost(gpuHost, shareOneGrid, backend)).toEqual([all, all]);
});
