import { expect, test } from 'vitest';
import { npy, numbers, readAll, refusal } from './files.js';

const read = (file, options = {}) => readAll('a.npy', file, { sampleRate: 1, ...options });
const counting = (length) =>
  numbers(
    'f',
    4,
    Array.from({ length }, (_, index) => index),
  );

test.each([
  ['<', 'LE'],
  ['>', 'BE'],
])('real and complex arrays read in the byte order %s', async (sign, order) => {
  const singles = numbers('f', 4, [1.5, -2, 3, 4], order);
  const doubles = numbers('f', 8, [0.1, -0.2, 0.3, 0.4], order);
  expect(await read(npy(`${sign}f4`, '(4,)', singles))).toMatchObject({
    real: [1.5, -2, 3, 4],
    complex: false,
    warnings: [],
  });
  expect(await read(npy(`${sign}c8`, '(2,)', singles))).toMatchObject({ real: [1.5, 3], imag: [-2, 4] });
  expect((await read(npy(`${sign}f8`, '(4L,)', doubles, { version: 2 }))).real).toEqual([0.1, -0.2, 0.3, 0.4]);
  expect((await read(npy(`${sign}c16`, '(1, 2, 1)', doubles, { version: 3 }))).imag).toEqual([-0.2, 0.4]);
  expect((await read(npy(`${sign}f2`, '(3,)', numbers('u', 2, [0x3c00, 0xc100, 1], order)))).real).toEqual([
    1,
    -2.5,
    2 ** -24,
  ]);
  expect((await read(npy(`${sign}u8`, '(2,)', numbers('u', 8, [0, 2n ** 63n + 1n], order)))).real).toEqual([
    -1,
    2 ** -63,
  ]);
  expect(await read(npy(`${sign}i2`, '(1,)', numbers('i', 2, [-16384], order)))).toMatchObject({
    real: [-0.5],
    warnings: [expect.stringContaining('scaled')],
  });
});

test.each([
  ['(2, 3)', false, [0, 1, 2], [3, 4, 5]],
  ['(2, 3)', true, [0, 2, 4], [1, 3, 5]],
  ['(3, 2)', false, [0, 2, 4], [1, 3, 5]],
  ['(3, 2)', true, [0, 1, 2], [3, 4, 5]],
])('the shape %s (Fortran order: %s) has two tracks', async (shape, fortran, real, imag) => {
  const file = npy('<f4', shape, counting(6), { fortran });
  expect(await read(file, { track: 1 })).toMatchObject({ tracks: 2, real: imag });
  expect(await read(file, { iq: true })).toMatchObject({ real, imag, warnings: [] });
});

test('many short realizations are still rows', async () => {
  expect(await read(npy('<f4', '(20, 9)', counting(180)), { track: 19 })).toMatchObject({ tracks: 20, length: 9 });
});

test('a file with less data than its shape gives its whole samples and a warning', async () => {
  const { real, warnings } = await read(npy('<c8', '(1000000000000,)', counting(5)));
  expect(real).toEqual([0, 2]);
  expect(warnings).toEqual([expect.stringContaining('claims 1,000,000,000,000 samples, but it holds 2')]);
  expect((await read(npy('<f4', '(2, 3)', counting(5)), { track: 1 })).real).toEqual([3, 4]);
});

test.each([
  [npy('|O', '(2,)', counting(2)), /pickled objects/],
  [npy("[('i', '<f4')]", '(2,)', counting(2)), /named fields/],
  [npy('<U3', '(2,)', counting(6)), /the dtype "<U3"/],
  [npy('<f4', '(2, 2, 2)', counting(8)), /one or two dimensions/],
  [npy('<f4', '(0,)', counting(0)), /the array is empty/],
  [npy('<f4', '(-1,)', counting(2)), /no valid "shape"/],
  [npy('<f4', '(2,)', counting(2)).subarray(0, 40), /cut off at byte 40, inside the .npy header/],
  [npy('<f4', '(2,)', counting(2), { version: 9 }), /version 9/],
])('a faulty file is refused with its cause (%#)', async (file, message) => {
  expect((await refusal(() => read(file))).message).toMatch(message);
});
