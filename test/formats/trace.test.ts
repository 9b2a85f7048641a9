import { expect, test } from 'vitest';
import { readWaveform } from '../../src/formats/index.ts';
import { shapeOfWaveform } from '../../src/plot/marks.ts';
import { asSignal, chirp, sum } from '../analysis/extract.ts';
import { phasor } from '../dsp/signals.ts';

const time = { first: 10.5, last: 11.5 };
const across = { first: 700, last: 1500 };
/** It starts at 10 s, and has a stronger neighbour outside the band. */
const withNeighbour = (wanted, complex) => ({
  ...asSignal(sum(wanted, chirp(16_000, 3000, 0, 5)), complex),
  start: 80_000,
});

function expectTrace({ time: { first, last }, low, high }, valueAt, bound) {
  for (const step of low.keys()) {
    const wanted = valueAt(first + (step * (last - first)) / (low.length - 1) - 10);
    expect(Math.max(wanted - low[step], high[step] - wanted)).toBeLessThan(bound);
  }
}

test.each([false, true])("a band's frequency and magnitude are its own signal's (complex: %s)", async (complex) => {
  const swell = (seconds) => 1 + 0.5 * Math.sin(20 * seconds);
  const turns = (seconds) => 1000 * seconds + 8 * Math.sin(25 * seconds);
  const signal = withNeighbour(
    phasor(
      16_000,
      (n) => turns(n / 8000),
      (n) => swell(n / 8000),
    ),
    complex,
  );
  const read = (trace) => readWaveform(signal, { time, across, trace, steps: 4096 });
  expectTrace(await read('frequency'), (seconds) => 1000 + 200 * Math.cos(25 * seconds), 0.5);
  expectTrace(await read('magnitude'), swell, 2e-3);
});

test('the phase is against a tone at the middle of the band', async () => {
  const phase = (seconds) => 2 * Math.sin(30 * seconds);
  const signal = withNeighbour(
    phasor(16_000, (n) => (1100 * n) / 8000 + phase(n / 8000) / (2 * Math.PI)),
    true,
  );
  expectTrace(await readWaveform(signal, { time, across, trace: 'phase', steps: 4096 }), phase, 2e-3);
});

test('FSK reads as a square wave that fills the strip, with no band given', async () => {
  const tone = (n) => (Math.floor(n / 100) % 2 ? 1200 : 1000);
  const turns = [0];
  for (let n = 0; n < 2000; n++) turns.push(turns[n] + tone(n) / 8000);
  const trace = await readWaveform(
    asSignal(
      phasor(2001, (n) => turns[n]),
      true,
    ),
    { trace: 'frequency', steps: 20 },
  );
  for (const step of trace.low.keys())
    for (const value of [trace.low[step], trace.high[step]]) expect(value).toBeCloseTo(tone(100 * step), 2);
  const { levels, caption, outline } = shapeOfWaveform(trace, trace.time);
  expect([levels, caption]).toEqual([{ foot: '1 kHz', top: '1.2 kHz' }, 'frequency']);
  expect(outline.slice(0, 4).map((point) => Math.round(1000 * point.across))).toEqual([0, 1000, 0, 1000]);
});

test('the silence before a burst of FSK does not flatten it', async () => {
  const turns = [0];
  for (let n = 0; n < 16_000; n++) turns.push(turns[n] + (Math.floor(n / 400) % 2 ? 1200 : 1000) / 8000);
  const burst = phasor(
    16_000,
    (n) => turns[n],
    (n) => Number(n >= 8000),
  );
  const sight = { first: 0.5, last: 1.5 };
  const options = { time: sight, across: { first: 0, last: 2000 }, trace: 'frequency' };
  const { outline, caption } = shapeOfWaveform(await readWaveform(asSignal(burst, true), options), sight);
  const heightAt = (seconds) => outline.find((point) => point.time > seconds).across;
  expect(heightAt(1.275) - heightAt(1.225)).toBeGreaterThan(0.5);
  expect(outline.every((point) => point.across >= 0 && point.across <= 1)).toBe(true);
  expect(caption).toBe('frequency, clipped');
});

test('an unknown trace is refused, and so is a band with none', async () => {
  const signal = asSignal(chirp(100, 0, 0), true);
  await expect(readWaveform(signal, { trace: 'power' })).rejects.toThrow(/trace is "power", but it must be one of/);
  await expect(readWaveform(signal, { across })).rejects.toThrow(/trace is missing/);
});
