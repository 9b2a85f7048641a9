import { expect, test, vi } from 'vitest';
import { openRecording } from '../../src/formats/index.js';
import { numbers, readAll, refusal, riffChunk, source, sparseSource, wav } from './files.js';

const PCM = numbers('i', 2, [0, 16384, -16384, 8192, -8192, 4096]);
const VALUES = [0, 0.5, -0.5, 0.25, -0.25, 0.125];
const FORMS = [{}, { magic: 'RIFX' }, { magic: 'RF64' }, { extensible: true }, { magic: 'RIFX', extensible: true }];

test.each(FORMS)('integers of every width keep their lowest bit in %j', async (form) => {
  for (const bytes of [2, 3, 4, 5, 6, 7, 8]) {
    const half = 2n ** BigInt(8 * bytes - 1);
    const data = numbers('i', bytes, [-half, -1, 1, half - 1n], form.magic === 'RIFX' ? 'BE' : 'LE');
    const { real, sampleRate, warnings } = await readAll('a.wav', wav(data, { ...form, bytes, rate: 44100 }));
    const step = 1 / Number(half);
    expect({ real, sampleRate, warnings }).toEqual({
      real: [-1, -step, step, 1 - step],
      sampleRate: 44100,
      warnings: [],
    });
  }
});

test.each(FORMS)('floats are kept as they are in %j', async (form) => {
  for (const [bytes, values] of [
    [4, [Math.fround(0.1), -7]],
    [8, [0.1, 1e-300]],
  ]) {
    const data = numbers('f', bytes, values, form.magic === 'RIFX' ? 'BE' : 'LE');
    expect((await readAll('a.wav', wav(data, { ...form, tag: 3, bytes }))).real).toEqual(values);
  }
});

test('8-bit samples are unsigned, and the container sets the scale', async () => {
  expect((await readAll('a.wav', wav(Buffer.of(0, 128, 255), { bytes: 1 }))).real).toEqual([-1, 0, 127 / 128]);
  expect((await readAll('a.wav', wav(PCM, { bits: 12 }))).real).toEqual(VALUES);
});

test('a track is chosen from 0, or two as I and Q', async () => {
  const file = wav(PCM, { tracks: 3 });
  expect(await readAll('a.wav', file)).toMatchObject({
    tracks: 3,
    real: [0, 0.25],
    warnings: [expect.stringMatching(/track.*iq/)],
  });
  expect(await readAll('a.wav', file, { track: 2 })).toMatchObject({
    real: [-0.5, 0.125],
    complex: false,
    warnings: [],
  });
  expect(await readAll('a.wav', file, { track: 1, iq: true })).toMatchObject({
    real: [0.5, -0.25],
    imag: [-0.5, 0.125],
  });
  expect(await readAll('a.wav', wav(PCM, { tracks: 2 }), { iq: true })).toMatchObject({
    imag: [0.5, 0.25, 0.125],
    warnings: [],
  });
  expect((await refusal(() => readAll('a.wav', file, { track: 3 }))).message).toMatch(/track is 3.*tracks 0 to 2/);
  expect((await refusal(() => readAll('a.wav', wav(PCM), { iq: true }))).field).toBe('iq');
});

test('other chunks are stepped over, padded or not, whatever the file is called', async () => {
  const odd = riffChunk('LIST', Buffer.from('odd'));
  for (const before of [[odd], [odd.subarray(0, -1)]]) {
    expect(await readAll('capture.bin', wav(PCM, { before, after: [odd] }))).toMatchObject({
      real: VALUES,
      warnings: [],
    });
  }
});

test('a file with less data than it claims gives its whole frames and a warning', async () => {
  const { real, warnings } = await readAll('a.wav', wav(PCM, { tracks: 2, size: 4000 }).subarray(0, -1), { track: 0 });
  expect(real).toEqual([0, -0.5]);
  expect(warnings).toEqual([expect.stringContaining('claims 1,000 samples, but it holds 2')]);
});

test.each([0, 2, 10])('a data size left at %d reads to the end', async (size) => {
  expect(await readAll('a.wav', wav(PCM, { size }))).toMatchObject({
    real: VALUES,
    warnings: [expect.stringContaining('true size')],
  });
});

const kiwi = riffChunk('kiwi', Buffer.alloc(10));

test('later data chunks are read, also where a frame is split between two or the last is cut off', async () => {
  const after = [kiwi, riffChunk('data', PCM.subarray(2, 10)), kiwi, riffChunk('data', PCM.subarray(10))];
  const file = wav(PCM.subarray(0, 2), { tracks: 2, before: [kiwi], after });
  expect(await readAll('a.wav', file)).toMatchObject({
    real: [0, -0.5, -0.25],
    imag: [0.5, 0.25, 0.125],
    warnings: [],
  });
  expect(await readAll('a.wav', file.subarray(0, -1))).toMatchObject({
    real: [0, -0.5],
    warnings: [expect.stringContaining('claims 3 samples, but it holds 2')],
  });
});

test('any range of 5,000 data chunks is read in a few large reads', async () => {
  const block = (index) => numbers('i', 2, [index, -index]);
  const after = Array.from({ length: 4999 }, (_, index) => [kiwi, riffChunk('data', block(index + 1))]).flat();
  const file = source('a.wav', wav(block(0), { tracks: 2, after }));
  const read = vi.spyOn(file, 'read');
  const { real, imag } = await (await openRecording(file)).read(4000, 1000);
  expect([real[0], imag[999]]).toEqual([4000 / 32768, -4999 / 32768]);
  expect(read.mock.calls.length).toBeLessThan(30);
});

test.each([
  ['an ID3v1 tag', Buffer.from('TAGtitle'.padEnd(128, '\0')), []],
  ['an ID3v2 tag', Buffer.from('ID3\x03\0\0\0\0\0\x02ab'), []],
  ['zeros that fill a block', Buffer.alloc(456), []],
  ['a list that is cut off', riffChunk('LIST', Buffer.alloc(40, 1)).subarray(0, 20), []],
  ['a second WAV file', wav(PCM), [expect.stringContaining('last 56 bytes belong to no chunk')]],
])('%s after the data is not taken for samples', async (_, trailer, warnings) => {
  expect(await readAll('a.wav', Buffer.concat([wav(PCM), trailer]))).toMatchObject({ real: VALUES, warnings });
});

test.each(['RF64', 'RIFF'])('a 6 GB %s file is read by ranges', async (magic) => {
  const head = wav(Buffer.alloc(0), { magic, size: 6e9 });
  const file = sparseSource('a.wav', head.length + 6e9, [
    [0, head],
    [head.length + 6e9 - 12, PCM],
  ]);
  const recording = await openRecording(file);
  expect(recording.length).toBe(3e9);
  expect([...(await recording.read(3e9 - 6, 6)).real]).toEqual(VALUES);
  expect(file.bytesRead).toBeLessThan(10_000);
});

test('a given rate outranks the header, with a warning', async () => {
  expect(await readAll('a.wav', wav(PCM), { sampleRate: 100 })).toMatchObject({
    sampleRate: 100,
    warnings: [expect.stringContaining('8000 Hz')],
  });
});

test.each([
  [wav(PCM, { tag: 7, bytes: 1 }), /fmt chunk at byte 12 gives a compressed encoding, µ-law/],
  [wav(PCM, { tag: 0x55, extensible: true }), /MP3/],
  [wav(PCM, { tag: 0x101, extensible: true }), /unknown encoding \(format tag 257\)/],
  [wav(PCM, { tracks: 0 }), /0 channels/],
  [wav(PCM, { rate: 0 }), /sampleRate/],
  [wav(PCM).subarray(0, 7), /cut off at byte 7, inside the RIFF header/],
  [wav(PCM).subarray(0, 30), /cut off at byte 30, inside the fmt chunk/],
  [wav(PCM).subarray(0, 36), /before any data chunk/],
  [wav(Buffer.alloc(0)), /no whole sample/],
  [wav(numbers('f', 4, [0, 0, NaN]), { tag: 3, bytes: 4 }), /sample 2 \(byte 52\) is NaN/],
  [Buffer.from('wvpk\0\0\0"'), /compressed audio \(WavPack\)/],
  [Buffer.from('<html>Not found</html>'), /is a web page/],
  [Buffer.from('404: Not Found'), /not the start of a WAV file/],
  [Buffer.alloc(0), /the file is empty/],
])('a faulty file is refused with its cause (%#)', async (file, message) => {
  expect((await refusal(() => readAll('a.wav', file))).message).toMatch(message);
});
