import { expect, test } from 'vitest';
import { openStream } from '../../src/formats/index.ts';
import { readAll, riffChunk, wav } from './files.js';

const LEVELS = Int16Array.from({ length: 60 }, (_, n) => 1024 * (n - 30));
const DATA = Buffer.from(LEVELS.buffer);
const VALUES = Array.from(LEVELS, (level) => level / 32_768);

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function read(bytes, options = {}, size = 7) {
  const found = { real: [], imag: [], warnings: [] };
  const stream = await openStream(inPieces(bytes, size), {
    ...options,
    onWarning: (text) => found.warnings.push(text),
  });
  for await (const { start, real, imag = [] } of stream.chunks()) {
    expect(start).toBe(found.real.length);
    found.real.push(...real);
    found.imag.push(...imag);
  }
  return { ...stream, ...found };
}

const INFO = riffChunk('LIST', Buffer.from('INFOISFT\x02\0\0\0x\0'));
const withTail = (file, tail) => Buffer.concat([file, Buffer.from(tail, 'latin1')]);

/** The samples and the warnings must be the same from a file as from a stream, however that is cut into pieces. */
async function expectReading(bytes, real, warnings = []) {
  const right = { real, warnings: warnings.map((warning) => expect.stringMatching(warning)) };
  for (const size of [1, 7, 1000]) expect(await read(bytes, {}, size), `pieces of ${size}`).toMatchObject(right);
  expect(await readAll('a.wav', bytes)).toMatchObject(right);
}

test('a WAV stream with no size gives its samples', async () => {
  expect(await read(wav(DATA, { size: 0 }))).toMatchObject({ sampleRate: 8000, real: VALUES, warnings: [] });
});

test.each([
  ['GStreamer', 0x7fff0000],
  ['SoX', 0x7ffff000],
  ['arecord', 2 ** 31],
  ['FFmpeg', 2 ** 32 - 1],
])("%s's size means an open end, at which a tag is still no samples", async (_, size) => {
  await expectReading(wav(DATA, { size }), VALUES);
  await expectReading(wav(DATA, { size, after: [INFO] }), VALUES);
  await expectReading(wav(DATA, { size, after: [riffChunk('id3 ', Buffer.from('ID3\x04\0\0'))] }), VALUES);
});

test('samples that begin as a tag does are kept, also at the very end', async () => {
  const bytes = Buffer.from('LIST....INFxAPETAG');
  const real = Array.from({ length: 9 }, (_, n) => bytes.readInt16LE(2 * n) / 32_768);
  await expectReading(wav(bytes, { size: 2 ** 31 }), real);
});

test.each([
  ['a LIST chunk', wav(DATA, { after: [INFO] })],
  ['a chunk of any name', wav(DATA, { after: [riffChunk('guan', Buffer.from('GUANO|Version: 1.0'))] })],
  ['an ID3v1 tag', withTail(wav(DATA), 'TAG'.padEnd(128, 'x'))],
  ['an ID3v2 tag', withTail(wav(DATA), 'ID3\x04\0\0\0\0\0\x02ab')],
  ['an APE tag', withTail(wav(DATA), 'APETAGEX'.padEnd(32, '\0'))],
  ['a chunk and then a tag', withTail(wav(DATA, { after: [INFO] }), 'TAG'.padEnd(128, 'x'))],
  ['padding', withTail(wav(DATA), '\0'.repeat(300))],
])('%s after the data is no samples', (_, bytes) => expectReading(bytes, VALUES));

test('a chunk is found after data of an odd size, with or without the zero that pads it', async () => {
  const file = wav(Buffer.of(192, 64, 128), { bytes: 1, after: [INFO] });
  await expectReading(file, [0.5, -0.5, 0]);
  await expectReading(Buffer.concat([file.subarray(0, 47), file.subarray(48)]), [0.5, -0.5, 0]);
});

test.each([
  ['a writer that dies', wav(DATA).subarray(0, -21), 49, /cut off: its header claims 60 samples, but it holds 49/],
  ['a writer of RF64 that dies', wav(DATA, { magic: 'RF64' }).subarray(0, -20), 50, /claims 60 samples/],
  ['a size of 3 GB', wav(DATA, { size: 3e9 }), 60, /claims 1,500,000,000 samples/],
  ['a size that is too small', wav(DATA, { size: 20 }), 60, /true size/],
  ['a size that ends inside a sample', wav(DATA.subarray(0, -1), { after: [INFO] }), 59, /inside a sample/],
  ['a second file', Buffer.concat([wav(DATA), wav(DATA)]), 60, /this recording, and (was|were) not read/],
])('%s gets a warning, and the samples that there are', (_, bytes, length, warning) =>
  expectReading(bytes, VALUES.slice(0, length), [warning]),
);

test('a later data chunk goes on from the first', async () => {
  const { real } = await read(
    wav(DATA, { after: [riffChunk('kiwi', Buffer.alloc(2)), riffChunk('data', Buffer.of(0, 64))] }),
  );
  expect(real).toEqual([...VALUES, 0.5]);
});

test('one of two tracks is picked, or both are I and Q, and the bytes are of that choice', async () => {
  const file = wav(DATA, { tracks: 2 });
  const [evens, odds] = [0, 1].map((track) => VALUES.filter((_, n) => n % 2 === track));
  expect(await read(file, { iq: true })).toMatchObject({ real: evens, imag: odds, datatype: 'ci16_le' });
  const second = await openStream(inPieces(file, 1000), { track: 1 });
  const { value } = await second.bytes().next();
  expect([second.datatype, [...new Float32Array(value.buffer)]]).toEqual(['rf32_le', odds]);
});

test('raw samples need a datatype and a rate, and half a sample at the end gets a warning', async () => {
  const bytes = Uint8Array.of(192, 64, 128, 0, 7);
  await expect(read(bytes)).rejects.toThrow(/nothing says how its samples are stored/);
  await expect(read(bytes, { datatype: 'cu8' })).rejects.toThrow(/does not give its sample rate/);
  expect(await read(bytes, { datatype: 'cu8', sampleRate: 1 }, 3)).toMatchObject({
    real: [0.5, 0],
    imag: [-0.5, -1],
    warnings: [expect.stringMatching(/last 1 byte went unread/)],
  });
});

test.each([
  [new Uint8Array(0), /ended before its first sample/],
  [wav(DATA).subarray(0, 30), /ends inside its WAV header/],
  [new Uint8Array(Float32Array.of(0, 0, 0, 0, 0, NaN).buffer), /sample 5 \(byte 20\) is NaN/],
])('a fault is named by its place in the whole stream: %#', async (bytes, message) => {
  await expect(read(bytes, { datatype: 'rf32_le', sampleRate: 1 })).rejects.toThrow(message);
});
