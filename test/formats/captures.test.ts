import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { createTar } from 'nanotar';
import { describe, expect, test } from 'vitest';
import { readProfile } from '../../src/formats/index.js';
import { blue, numbers, readAll, refusal, riffChunk, SAVED_AS, sdriq, wav } from './files.js';

const FOLDER = new URL('../fixtures/captures/', import.meta.url).pathname;
const FILES = Object.fromEntries(readdirSync(FOLDER).map((name) => [name, readFileSync(FOLDER + name)]));
const open = (name, options) => readAll(name, FILES[name], options, FILES);
const PCM = numbers('i', 2, [16384, -8192, 0, 4096]);
const IQ = { real: [0.5, 0], imag: [-0.25, 0.125] };

/** How far it is from 1,024 samples of 0.5·exp(−2πi·n/8). */
function distanceFromTone({ real, imag }) {
  const distance = (_, n) =>
    Math.hypot(real[n] - Math.cos((Math.PI * n) / 4) / 2, imag[n] + Math.sin((Math.PI * n) / 4) / 2);
  return Math.max(...Array.from({ length: 1024 }, distance));
}

test.each([
  ['20240517T093000Z_702000_rx_iq.wav', 12e3, 702e3],
  ['HDSDR_20240517_093000Z_7100kHz_RF.wav', 192e3, 7.1e6],
  ['SDRSharp_20240517_093000Z_145000000Hz_IQ.wav', 2.048e6, 145e6],
  ['2024-05-17_09-30-00_1024000SPS_137900000Hz.s16', 1.024e6, 137.9e6],
  ['name-f4.339200e+08-s2.000000e+06-t20240517093000.cfile', 2e6, 433.92e6],
  ['gqrx_20240517_093000_434000000_1200000_fc (1).raw', 1.2e6, 434e6],
  ['sigdigger_20240517_093000Z_250000_433920000_float32_iq.raw', 250e3, 433.92e6],
  ['BBD_0001.C16', 500e3, 433.92e6],
  ['rec16.sdriq', 250e3, 433.92e6],
  ['tone_blue.tmp', 48e3, undefined],
  ['tone.sigmf.gz', 48e3, 433.92e6],
  ['tone.sigmf.xz', 48e3, 433.92e6],
  ['tone.sigmf.zip', 48e3, 433.92e6],
])('%s reads with no option and no warning', async (name, sampleRate, centerFrequency) => {
  const recording = await open(name);
  expect(recording).toMatchObject({ length: 1024, sampleRate, centerFrequency, warnings: [] });
  expect(distanceFromTone(recording)).toBeLessThan(2 ** -15);
});

test('a WAV file whose size was last written a quarter of the way reads whole', async () => {
  const recording = await open('stale_size.wav', { iq: true });
  expect(recording).toMatchObject({ length: 1024, warnings: [expect.stringContaining('true size')] });
  expect(distanceFromTone(recording)).toBeLessThan(2 ** -15);
});

test.each(['gz', 'xz', 'zip'])('a .sigmf.%s that is cut off is refused', async (extension) => {
  const name = `tone.sigmf.${extension}`;
  const error = await refusal(() => readAll(name, FILES[name].subarray(0, FILES[name].length >> 1)));
  expect(error.message).toMatch(/damaged, cut off/);
});

describe('sound files', () => {
  const stereo = (settings) => wav(PCM, { tracks: 2, ...settings });
  const auxi = (centre) => riffChunk('auxi', Buffer.concat([Buffer.alloc(32), numbers('u', 4, [centre, 0])]));
  const xml = riffChunk('auxi', Buffer.from('<?xml version="1.0"?><Definition RadioCenterFreq="7100500"/>', 'utf16le'));

  test.each([
    ['baseband_137100000Hz_09-30-00_17-05-2024.wav', {}, 137.1e6],
    ['SDRSharp_20140517_093000Z_145000kHz_IQ (2).wav', {}, 145e6],
    ['baseband_20231216_060000_400000000Hz_.wav', {}, 400e6],
    ['20231216_060000_400000000Hz_IQ.wav', {}, 400e6],
    ['beacon_433.92MHz_IQ.wav', {}, 433.92e6],
    ['baseband_77500Hz_09-30-00_17-05-2024.wav', {}, 77.5e3],
    ['SDRuno_20220910_095058Z_1125kHz.wav', {}, 1125e3],
    ['SDRconnect_IQ_20250211_155243_98500000HZ.wav', {}, 98.5e6],
    ['2024-05-17_09-30-00-250_8000SPS_137900000Hz.wav', {}, 137.9e6],
    ['20240517T093000Z_77500_iq.wav', {}, 77.5e3],
    ['host.example_2024-05-17T09_30_00Z_77.50_iq.wav', {}, 77.5e3],
    ['HDSDR_20240517_093000Z_7100kHz_RF.wav', { before: [auxi(7100250)] }, 7100250],
    ['HDSDR_20240517_093000Z_10489500kHz_RF.wav', { before: [auxi(10489.5e6 % 2 ** 32)] }, 10489.5e6],
    ['renamed.wav', { after: [auxi(7.1e6)] }, 7.1e6],
    ['renamed.wav', { before: [xml] }, 7100500],
  ])('%s is I and Q (%#)', async (name, settings, centerFrequency) => {
    expect(await readAll(name, stereo(settings))).toMatchObject({ ...IQ, centerFrequency, warnings: [] });
  });

  test.each([
    ['HDSDR_20240517_093000Z_7100kHz_AF.wav', { before: [auxi(7.1e6)] }, {}],
    ['audio_137100000Hz_09-30-00_17-05-2024.wav', {}, {}],
    ['SDRUno_20240102_030405_137100000Hz.wav', {}, {}],
    ['09-30-00_145000000Hz.wav', { rate: 48000 }, {}],
    ['unique.wav', {}, {}],
    ['UNIQUE.wav', {}, {}],
    ['MusIQ.wav', {}, {}],
    ['réiq.wav', {}, {}],
    ['iQ7_take1.wav', {}, {}],
    ['baseband_1000Hz.wav', {}, {}],
    ['tone_48000SPS_1000Hz.wav', {}, {}],
    ['baseband_137100000Hz.wav', {}, { track: 0 }],
    ['baseband_137100000Hz.wav', {}, { iq: false }],
  ])('%s stays real, with no centre frequency (%#)', async (name, settings, options) => {
    const expected = { real: IQ.real, complex: false, centerFrequency: undefined };
    expect(await readAll(name, stereo(settings), options)).toMatchObject(expected);
  });

  test.each(['pass_IQ.wav', '09-30-00_145000000Hz.wav'])('%s is guessed to be I and Q, and says so', async (name) => {
    const warnings = [expect.stringContaining('a guess from the name')];
    expect(await readAll(name, stereo({ rate: 2e6 }))).toMatchObject({ ...IQ, warnings });
  });
});

test.each([
  ['s8', numbers('i', 1, [64, -32, 0, 16])],
  ['u8', Buffer.of(192, 96, 128, 144)],
  ['f32', numbers('f', 4, [0.5, -0.25, 0, 0.125])],
  ['cs16', PCM],
])("SatDump's .%s is complex", async (extension, data) => {
  const recording = await readAll(`2024-05-17_09-30-00_6000000SPS_1701300000Hz.${extension}`, data);
  expect(recording).toMatchObject({ ...IQ, sampleRate: 6e6, centerFrequency: 1701.3e6, warnings: [] });
});

test("a name that only resembles a program's keeps its own meaning", async () => {
  const data = numbers('f', 4, [0.5, -0.25, 0, 0.125]);
  expect(await readAll('tone_48000SPS_1000Hz.f32', data)).toMatchObject({
    length: 4,
    complex: false,
    sampleRate: 48e3,
  });
  const expected = { ...IQ, sampleRate: 2e6, centerFrequency: 137.1e6 };
  expect(await readAll('baseband_137100000Hz_2Msps.cf32', data)).toMatchObject(expected);
});

test("a PortaPack's note is read however it was saved, and named where it is missing", async () => {
  const data = numbers('i', 1, [64, -32, 0, 16]);
  for (const save of Object.values(SAVED_AS)) {
    const siblings = { 'A.txt': save('center_frequency=315000000\nsample_rate=250000\nlatitude=1.5\n') };
    expect(await readAll('A.C8', data, {}, siblings)).toMatchObject({
      ...IQ,
      sampleRate: 250e3,
      centerFrequency: 315e6,
    });
  }
  const missing = { field: 'sampleRate', message: expect.stringContaining('"A.TXT" was not found') };
  expect(await refusal(() => readAll('A.C8', data))).toMatchObject(missing);
});

test('24 bits in 32 reach full scale in .sdriq, under any name, and a bad header is told of', async () => {
  const file = sdriq(numbers('i', 4, [2 ** 22, -(2 ** 21), 0, 2 ** 20]), 24);
  expect(await readAll('a.bin', file)).toMatchObject({ ...IQ, sampleRate: 250e3, centerFrequency: 10e9, warnings: [] });
  expect((await readAll('a.sdriq', file.fill(0, 28, 32))).warnings).toEqual([expect.stringContaining('checksum')]);
  expect((await refusal(() => readAll('a.sdriq', sdriq(PCM, 0)))).message).toMatch(/0 bits, not 16 or 24/);
});

describe('BLUE', () => {
  test.each(['LE', 'BE'])('in %s order gives its axis and its centre, and no keyword as a sample', async (order) => {
    const settings = { order, format: 'CI', start: 0.25, keywords: { OTHER: 1, RF_FREQ: 2.4e9 } };
    const file = blue(numbers('i', 2, [16384, -8192, 0, 4096], order), settings);
    const expected = { ...IQ, sampleRate: 1000, start: 250, centerFrequency: 2.4e9, warnings: [] };
    expect(await readAll('a.prm', file)).toMatchObject(expected);
  });

  test('frames are one signal if they follow one another, and tracks if not', async () => {
    const framed = (frameStep) => blue(PCM, { format: 'SI', type: 2000, frame: 2, frameStep });
    expect((await readAll('a.tmp', framed(2e-3))).real).toEqual([0.5, -0.25, 0, 0.125]);
    expect(await readAll('a.tmp', framed(1), { track: 1 })).toMatchObject({ tracks: 2, real: [0, 0.125] });
  });

  test('detached data is read from the .det file', async () => {
    const header = blue(Buffer.alloc(0), { format: 'CI', detached: 1, size: 8 });
    expect(await readAll('a.tmp', header, {}, { 'a.det': PCM })).toMatchObject(IQ);
  });

  test.each([
    [blue(PCM, { format: 'CI', size: 80 }), 2, /claims 20 samples, but it holds 2/],
    [blue(Buffer.alloc(800), { size: 0 }), 100, /read to the end/],
    [blue(Buffer.alloc(800), { size: 8 }), 1, /792 bytes follow the data/],
  ])('a wrong size is told of (%#)', async (file, length, warning) => {
    expect(await readAll('a.tmp', file)).toMatchObject({ length, warnings: [expect.stringMatching(warning)] });
  });

  test.each([
    [{ type: 3000 }, /type 3000/],
    [{ unit: 3 }, /not time/],
    [{ format: 'SP' }, /format "SP"/],
    [{ step: 1, unit: 0 }, /does not give its sample rate/],
  ])('%j is refused', async (settings, message) => {
    expect((await refusal(() => readAll('a.tmp', blue(PCM, settings)))).message).toMatch(message);
  });
});

describe('a file that is not read', () => {
  const FIT = Buffer.from('\x0e\x10\x43\x08\x78\x06\x09\0.FIT\x96\x85\x40\0', 'latin1');
  const IGC = 'AXCT7ea1\r\nHFDTEDATE:170524,01\r\nB0930005206343N00006198WA0058700558\r\n';

  test.each([
    ['g071_433.88M_1024k.cu8', undefined, /is a web page; download/],
    ['meta_inline.cfile', undefined, /GNU Radio's File Meta Sink.*File Meta Source/],
    ['tone.coco', undefined, /\.coco; open it there/],
    ['ride.fit', FIT, /FIT activity; convert it to GPX/],
    ['flight.igc', IGC, /IGC flight log; convert it to GPX/],
    ['a_1k.cf32', 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\n', /Git LFS pointer/],
    ['a_1k.cu8', '404: Not Found', /holds text.*"404: Not Found"/],
    ['a.sigmf-data', '\n\n<!DOCTYPE html>\n<html>', /web page/],
    ['a.ziq', 'ZIQ_\x01\x10\0\0\0\0\0\0', /SatDump's ZIQ/],
    ['a.bin', 'AG10\x10\x20\0\0\x01\0\0\0', /Keysight/],
    ['a.uff', '    -1\n  2411\n         1         0\n', /Universal File \(UFF\)/],
    ['a.txt', '    -1\r\n    58\r\nTime Response\r\n', /Universal File \(UFF\)/],
    ['a.dat', '    -1\n    58b     1     2          11\n', /Universal File \(UFF\)/],
    ['a.bin', 'WAac\x04\x01\0\x01', /Wildlife Acoustics' WAC/],
    ['a.iq.tar', createTar([{ name: 'File.complex.1ch.float32', data: 'abcdefgh' }]), /Rohde & Schwarz \.iq\.tar/],
    ['a pipe', gzipSync(Buffer.alloc(5000, 1)), /compressed with gzip, and is no SigMF archive; unpack/],
    ['a short pipe', gzipSync('1,2'), /compressed with gzip, and is no SigMF archive; unpack/],
    ['a.tdms', 'TDSm\x0e\0\0\0', /TDMS/],
  ])('%s is named, and no datatype is offered', async (name, content, message) => {
    const error = await refusal(() => readAll(name, content ?? FILES[name]));
    expect(error).toMatchObject({ field: undefined, message: expect.stringMatching(message) });
  });

  test('is named as a profile too, and when a datatype forces it', async () => {
    expect((await refusal(() => readProfile('a.fit', FIT))).message).toMatch(/FIT activity/);
    const { warnings } = await open('meta_inline.cfile', { datatype: 'cu8', sampleRate: 1 });
    expect(warnings[0]).toMatch(/seems to be .*File Meta Sink/);
  });
});

test('a column of numbers that begins as a Universal File does is read', async () => {
  expect((await readAll('a.txt', '    -1\n    58\n     7\n', { sampleRate: 1 })).real).toEqual([-1, 58, 7]);
});

test('a compressed dataset of over 1 GiB is refused by its header', async () => {
  const header = Buffer.from(createTar([{ name: 'a.sigmf-data', data: '' }]).subarray(0, 512));
  header.write('20000000000\0', 124);
  header.fill(' ', 148, 156).write(`${header.reduce((sum, byte) => sum + byte).toString(8)}\0`, 148);
  const start = gzipSync(Buffer.concat([header, Buffer.alloc(3e6)]));
  expect((await refusal(() => readAll('a.sigmf.gz', start))).message).toMatch(/over the limit of 1 GiB.*unpack it/);
});

test.each([
  ['a.siq', 'RSASIQHT:1024,1\r\nNumberFormat:IQ-Int16\r\n', /header of an unknown format/],
  ['a.tiq', '<DataFile offset="000010249" version="1.0">', /header of an unknown format/],
  ['a.dat', 'NIST_1A\n   1024\n', /SPHERE/],
  ['a.pkl', '\x80\x03cnumpy.core.multiarray\n', /pickle/],
  ['a.iqw', '', /all of I may come before Q/],
])('%s, which is more than bare samples, is not offered a datatype', async (name, header, message) => {
  const file = Buffer.concat([Buffer.from(header, 'latin1'), ...Array(200).fill(PCM)]);
  const error = await refusal(() => readAll(name, file));
  expect(error.message).toMatch(message);
  expect(error.message).not.toMatch(/datatype/);
});
