import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { takeLatest } from 'wignerscope';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const lasting = (ms, value) => (signal) =>
  new Promise((resolve, reject) => {
    setTimeout(resolve, ms, value);
    signal.onabort = () => reject(signal.reason);
  });

test('under a drag, work that outlasts the grace gets through every other time, by patience', async () => {
  const finished = async (latest) => {
    const calls = [];
    for (let call = 0; call < 40; call++) {
      calls.push(latest(lasting(300, call)));
      await vi.advanceTimersByTimeAsync(50);
    }
    await vi.runAllTimersAsync();
    return (await Promise.all(calls)).filter((value) => value !== undefined);
  };
  expect(await finished(takeLatest(100))).toEqual([39]);
  expect((await finished(takeLatest(100, 1000))).length).toBeGreaterThan(4);
});

test('released calls overlap, until a later one drains them', async () => {
  const latest = takeLatest(0);
  const overlapping = (value) => (signal, release) => {
    release();
    return lasting(100, value)(signal);
  };
  const calls = [];
  for (const value of ['first', 'second']) {
    calls.push(latest(overlapping(value)));
    await vi.advanceTimersByTimeAsync(60);
  }
  calls.push(latest((_signal, _release, drain) => drain().then(() => 'last')));
  expect(await Promise.all(calls)).toEqual(['first', undefined, 'last']);
});
