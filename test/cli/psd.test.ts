import { expect, test } from 'vitest';
import { chirp } from '../analysis/extract.ts';
import { workspace } from '../support/command.js';

test('psd gives the level of a stretch, as a table and as a line plot', () => {
  const samples = Float32Array.from([...chirp(4000, 3000, 0).real, ...chirp(4000, 1000, 0).real]);
  const folder = workspace({ 'a.bin': samples });
  const line = 'psd a.bin --datatype rf32_le --sample-rate 8kHz --start 4000 --bins 200';
  const { frequencies, values, segments } = folder.json(line);
  // A power of ½, over a Hann window's noise bandwidth of 1.5 bins.
  expect([frequencies[50], segments]).toEqual([1000, 19]);
  expect(values[50]).toBeCloseTo(0.5 / (1.5 * 20), 6);
  expect(values[150]).toBeLessThan(1e-12);
  expect(folder.succeed(`${line} --out a.svg`).stdout).toMatch(/Peak +-17.8 dB\/Hz at 1 kHz/);
  expect(folder.text('a.svg')).toMatch(/PSD \(dB\/Hz\)/);
  folder.refuse(`${line} --band 3kHz,5kHz`, /--band .* within the 0 to 4000 Hz/);
});
