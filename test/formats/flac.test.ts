import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { fixture, readAll, refusal } from './files.js';
import { escaped, flac, frame, verbatim } from './flac-writer.js';

const read = (bytes, options = {}) => readAll('a.flac', bytes, options);
const ramp = (first, count = 16) => Array.from({ length: count }, (_, n) => first + n);
const scaled = (values, bits = 16) => values.map((value) => value / 2 ** (bits - 1));
const rampFrame = (number, first, count = 16, options = {}) =>
  frame(number, count, [verbatim(16, ramp(first, count))], options);
const PIPED = fixture('audio/ends_in_silence_piped.flac');

// Each sum is that of `ffmpeg -i FILE -f f64le - | md5sum`.
test.each([
  ['bits12', 6000, '6c7963fe19abf5c1a9aa2d9452d4feb4', []],
  ['cut_copy', 15_808, '1bcc887f118150ce3beec7b32f1bfff7', [/part of a longer stream, from its sample 8192/]],
  ['ends_in_silence', 12_000, 'fcfe485073371a5b79acb0b771c47fba', []],
  ['ends_in_silence_piped', 12_000, 'fcfe485073371a5b79acb0b771c47fba', []],
])('%s gives its %i samples, as FFmpeg reads them', async (name, length, sum, warnings) => {
  const { real, ...rest } = await read(fixture(`audio/${name}.flac`));
  expect(rest).toMatchObject({ length, warnings: warnings.map((warning) => expect.stringMatching(warning)) });
  expect(createHash('md5').update(Float64Array.from(real)).digest('hex')).toBe(sum);
});

test('32 bits are all kept', async () => {
  const { real, imag } = await read(fixture('audio/wide.flac'), { iq: true });
  const errorOf = (values, amplitude) =>
    Math.max(...values.map((value, n) => Math.abs(value - amplitude * Math.sin((2 * Math.PI * n) / 100))));
  expect(real).toHaveLength(1000);
  expect(Math.max(errorOf(real, 0.5), errorOf(imag, -0.495))).toBeLessThan(2 ** -31);
});

test.each(ramp(4, 29))('a depth of %i bits reaches full scale, in each way of coding two tracks', async (bits) => {
  const top = 2 ** (bits - 1);
  const left = ramp(0).map((n) => [-top, top - 1, 3, -1][n % 4]);
  const right = ramp(0).map((n) => [top - 1, -top, -2, -1][n % 4]);
  const side = verbatim(
    bits + 1,
    left.map((value, n) => value - right[n]),
  );
  const mid = left.map((value, n) => Math.floor((value + right[n]) / 2));
  for (const [trackCode, subframes] of [
    [1, [verbatim(bits, left), verbatim(bits, right)]],
    [8, [verbatim(bits, left), side]],
    [9, [side, verbatim(bits, right)]],
    [10, [verbatim(bits, mid), side]],
  ]) {
    const file = flac([frame(0, 16, subframes, { trackCode })], { bits, tracks: 2 });
    expect(await read(file, { iq: true })).toMatchObject({ real: scaled(left, bits), imag: scaled(right, bits) });
  }
});

test('residuals may be stored as they are, also in no bits', async () => {
  const [moving, still] = [ramp(0).map((n) => (n * n) % 7), Array(16).fill(-5)];
  const { real } = await read(flac([frame(0, 16, [escaped(16, moving, 4)]), frame(1, 16, [escaped(16, still, 0)])]));
  expect(real).toEqual(scaled([...moving, ...still]));
});

test.each([true, false])('frames may differ in length, with the bit that says so: %s', async (isVariable) => {
  const frames = [
    [0, 200],
    [200, 17],
    [217, 1],
  ].map(([first, count]) => rampFrame(first, first, count, { isVariable }));
  expect(await read(flac(frames, { lengths: [17, 200] }))).toMatchObject({ real: scaled(ramp(0, 218)), warnings: [] });
});

test('thousands of the shortest frames are read, across the steps in which the file is fetched', async () => {
  const frames = ramp(0, 7000).map((number) => rampFrame(number, number));
  const { real, warnings } = await read(flac(frames));
  expect([real.length, warnings]).toEqual([112_000, []]);
  expect(real.findIndex((value, n) => value * 2 ** 15 !== (n >> 4) + (n % 16))).toBe(-1);
});

test.each([
  ['a change of rate', rampFrame(1, 0, 16, { rate: 4000 }), /after sample 16, from .* 8000 Hz to .* 4000 Hz/],
  ['a change of tracks', frame(1, 16, [verbatim(16, ramp(0)), verbatim(16, ramp(0))]), /from 1 track .* to 2 tracks/],
  ['a lost frame', rampFrame(2, 0), /damaged after sample 16/],
])('%s is refused', async (_, second, message) => {
  expect((await refusal(() => read(flac([rampFrame(0, 0), second])))).message).toMatch(message);
});

test('with no stated length, a wrong bit in any byte of any frame is refused', async () => {
  const start = PIPED.indexOf('\xff\xf8', 42, 'latin1');
  const passed = [];
  for (let at = start; at < PIPED.length; at++) {
    // Every bit of the short frames at the end, where damage is most like a cut.
    for (const bit of at < PIPED.length - 40 ? [at % 8] : ramp(0, 8)) {
      const changed = Buffer.from(PIPED);
      changed[at] ^= 1 << bit;
      if (!((await read(changed).catch((error) => error)) instanceof InputError)) passed.push([at, bit]);
    }
  }
  expect(passed).toEqual([]);
});

test.each([0, 48])(
  'a file that claims %i samples, cut anywhere in its last frame, gives the others',
  async (claimed) => {
    const frames = [0, 1, 2].map((number) => rampFrame(number, 16 * number));
    for (let lost = 1; lost < frames[2].length; lost++) {
      const cut = await read(flac(frames, { claimed }).subarray(0, -lost));
      expect(cut).toMatchObject({ real: scaled(ramp(0, 32)), warnings: [expect.stringMatching(/cut off/)] });
    }
  },
);

test.each([
  ['zeros after the last frame', {}, Buffer.alloc(100), []],
  ['other bytes after it', {}, Buffer.from('appended'), [/last 8 bytes belong to no frame/]],
  ['a second file', { claimed: 16 }, flac([rampFrame(0, 0)]), [/belong to no frame/]],
  ['a header that claims too few', { claimed: 5 }, Buffer.alloc(0), [/claims 5 samples, but 16 were read/]],
])('with %s, the samples are whole', async (_, header, tail, warnings) => {
  expect(await read(flac([rampFrame(0, 0), tail], header))).toMatchObject({
    real: scaled(ramp(0)),
    warnings: warnings.map((warning) => expect.stringMatching(warning)),
  });
});
