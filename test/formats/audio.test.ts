import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readAll, refusal } from './files.js';

const bytesOf = (name) => readFileSync(`test/fixtures/audio/${name}`);
const read = (name, options = {}) => readAll(name, bytesOf(name), options);

/** From 0.5 sin(2πfn), with f in cycles per sample. */
const rmsError = (samples, frequency) =>
  Math.hypot(...samples.map((value, n) => value - Math.sin(2 * Math.PI * frequency * n) / 2)) /
  Math.sqrt(samples.length);

test('stereo FLAC gives I and Q, scaled exactly as WAV is', async () => {
  const { real, imag, ...rest } = await read('tone.flac', { iq: true });
  expect(rest).toMatchObject({ length: 1024, sampleRate: 48_000, tracks: 2, warnings: [] });
  expect([real[0], imag[0], real[1022], imag[1022]]).toEqual([0.5, 0, 0, 0.5]);
  expect(real.every((value) => Number.isInteger(value * 2 ** 15))).toBe(true);
});

// A shift by one sample would make an error of 0.02 or more.
test.each([
  ['fast.flac', 1e6, 600, [1e4], 2 ** -23],
  ['one.oga', 16_000, 4000, [440], 1e-3],
  ['two.mp3', 16_000, 4000, [440, 1000], 0.015],
  ['two.ogg', 16_000, 4000, [440, 1000], 0.015],
  ['two.opus', 48_000, 12_000, [440, 1000], 0.015],
])('%s is read at %i Hz, from its first sample to its last', async (name, sampleRate, length, tones, bound) => {
  for (const [track, tone] of tones.entries()) {
    const { real, ...rest } = await read(name, { track });
    expect(rest).toMatchObject({ sampleRate, length, tracks: tones.length, warnings: [] });
    expect(rmsError(real, tone / sampleRate)).toBeLessThan(bound);
  }
});

test("an MP3 with no encoder's tag keeps the codec's delay of 1,105 samples", async () => {
  const { real, tracks, sampleRate } = await read('bare.mp3');
  expect([tracks, sampleRate]).toEqual([1, 16_000]);
  expect(rmsError(real.slice(1105, 5105), 440 / 16_000)).toBeLessThan(0.03);
});

test.each(['fast.flac', 'two.mp3', 'two.ogg', 'two.opus'])('%s is known under any name', async (name) => {
  expect((await readAll('a.bin', bytesOf(name))).real).toEqual((await read(name)).real);
});

test('tags before and after FLAC are passed over', async () => {
  const ape = Buffer.concat([Buffer.from('APETAGEX\xd0\x07\0\0\x20', 'latin1')], 32);
  const tagged = [Buffer.from('ID3\x04\0\0\0\0\0\x02ab'), bytesOf('fast.flac'), ape, Buffer.from('TAG'.padEnd(128))];
  expect(await readAll('a.flac', Buffer.concat(tagged))).toMatchObject({ length: 600, warnings: [] });
});

test.each(['fast.flac', 'two.mp3'])('%s, cut off, gives its whole frames and a warning', async (name) => {
  const [whole, cut] = [await read(name), await readAll(name, bytesOf(name).subarray(0, -60), { track: 0 })];
  expect(cut.warnings).toEqual([expect.stringMatching(/cut off/)]);
  expect(cut.length).toBeLessThan(whole.length);
  expect(cut.real).toEqual(whole.real.slice(0, cut.length));
});

test.each(['fast.flac', 'one.oga', 'two.ogg', 'two.opus'])(
  'a wrong bit in %s does not pass in silence',
  async (name) => {
    const bytes = bytesOf(name);
    bytes[bytes.length - 250] ^= 4;
    const said = await readAll(name, bytes, { track: 0 }).then(({ warnings }) => warnings.join(), String);
    expect(said).toMatch(/damaged/);
  },
);

test('of chained Ogg streams the first is read, with a warning', async () => {
  const chained = await readAll('a.ogg', Buffer.concat([bytesOf('one.oga'), bytesOf('two.ogg')]));
  expect(chained).toMatchObject({ length: 4000, tracks: 1, warnings: [expect.stringMatching(/only the first/)] });
});

test('FLAC that is too long to hold is refused from its header', async () => {
  const long = bytesOf('fast.flac');
  long.writeUInt32BE(2 ** 28 + 1, 22);
  expect((await refusal(() => readAll('a.flac', long))).message).toMatch(/limit of 1 GiB.*WAV/);
});

test.each([
  ['pages.oga', 2 ** -15],
  ['pages.ogg', 0.015],
  ['pages.opus', 0.015],
])('%s, cut anywhere in its last page, gives the pages before and a warning', async (name, bound) => {
  const rate = 48_000;
  const bytes = bytesOf(name);
  const lastPage = bytes.lastIndexOf('OggS');
  expect(await read(name)).toMatchObject({ length: 0.6 * rate, warnings: [] });
  for (const end of [lastPage, lastPage + 2, lastPage + 20, lastPage + 28, bytes.length - 1]) {
    const { real, warnings } = await readAll(name, bytes.subarray(0, end));
    expect(warnings).toEqual([expect.stringMatching(/cut off/)]);
    expect(real.length).toBeGreaterThan(0.3 * rate);
    expect(rmsError(real, 440 / rate)).toBeLessThan(bound);
  }
});

test.each(['pages.oga', 'pages.ogg', 'pages.opus'])('damage in any page of %s is refused', async (name) => {
  const bytes = bytesOf(name);
  for (let page = 0; page >= 0; page = bytes.indexOf('OggS', page + 1)) {
    const changed = Buffer.from(bytes);
    changed[page + 27 + bytes[page + 26]] ^= 1;
    expect((await refusal(() => readAll(name, changed))).message).toMatch(/damaged/);
  }
});
