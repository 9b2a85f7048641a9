import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ProgressBar } from '../../src/cli/output/progress.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function drawn(stream, milliseconds) {
  const written = [];
  const bar = new ProgressBar('spectrum', { ...stream, write: (text) => written.push(text) });
  for (let step = 1; step <= 100; step++) {
    vi.advanceTimersByTime(milliseconds / 100);
    bar.update(step / 100);
  }
  bar.clear();
  return written;
}

test('a short job shows no bar', () => {
  expect([...drawn({ isTTY: true }, 200), ...drawn({}, 900)]).toEqual([]);
});

test('a terminal gets one line with the time left, which is wiped at the end', () => {
  const written = drawn({ isTTY: true }, 10_000);
  expect(written).toContain(`\r\x1b[Kspectrum [${'#'.repeat(15)}${'-'.repeat(15)}]  50%  5 s left`);
  expect(written.at(-1)).toBe('\r\x1b[K');
});

test('the line fits a narrow terminal', () => {
  const lines = drawn({ isTTY: true, columns: 20 }, 10_000).map((line) => line.replace('\r\x1b[K', ''));
  expect(Math.max(...lines.map((line) => line.length))).toBe(19);
});

test('a log gets ten plain lines', () => {
  const written = drawn({}, 60_000);
  expect(written).toHaveLength(10);
  expect(written.join('')).toMatch(/^[ -~\n]*100%\n$/);
});
