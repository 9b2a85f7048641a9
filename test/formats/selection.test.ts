import { describe, expect, test } from 'vitest';
import {
  annotationBoxes,
  encodeSignal,
  openRecording,
  readPower,
  readSound,
  readWaveform,
  selectSignal,
} from '../../src/formats/index.js';
import { collect, refusal, sigmfMeta, source } from './files.js';

const TURN = 2 * Math.PI;
const span = (first, last) => ({ first, last });

/** Tones of [frequency, amplitude], computed as they are read. It counts the samples. */
function tones(sampleRate, length, complex, parts, more = {}) {
  const wave = (shape, offset, count) => {
    const values = new Float32Array(count);
    for (const [hertz, size] of parts) {
      for (let n = 0; n < count; n++) values[n] += size * shape((TURN * hertz * (offset + n)) / sampleRate);
    }
    return values;
  };
  const read = async (offset, count) => ({
    real: wave(Math.cos, offset, count),
    imag: complex ? wave(Math.sin, offset, count) : undefined,
  });
  return { sampleRate, length, complex, read, format: 'tones', tracks: 1, warnings: [], annotations: [], ...more };
}

/** The amplitude at one frequency, under a Hann window. */
function amplitudeAt({ samples, sampleRate }, hertz) {
  let [x, y] = [0, 0];
  for (const [n, value] of samples.entries()) {
    const weighted = value * Math.sin((Math.PI * n) / samples.length) ** 2;
    x += weighted * Math.cos((TURN * hertz * n) / sampleRate);
    y += weighted * Math.sin((TURN * hertz * n) / sampleRate);
  }
  return (4 * Math.hypot(x, y)) / samples.length;
}

describe('selectSignal', () => {
  test.each([true, false])('keeps a tone’s time, radio frequency and power (complex: %s)', async (complex) => {
    const parts = [
      [12_345, 0.5],
      [14_000, 1],
    ];
    const whole = tones(1e5, 60_000, complex, parts, { centerFrequency: 1e8, start: 1000.5 });
    const part = await selectSignal(whole, { time: span(0.25, 0.35), across: span(11_000, 13_000) });
    const saved = await collect(encodeSignal('a.sigmf', part, { sigmf: part.sigmf })[0].chunks);
    const { sampleRate, centerFrequency, start, length, read } = await openRecording(source('a.sigmf', saved));
    expect(centerFrequency).toBeCloseTo(1e8 + 12_000, 6);
    expect(sampleRate / 2000).toSatisfy((excess) => excess >= 1.02 && excess < 1.04);
    expect(0.25 - start / sampleRate).toSatisfy((lead) => lead > -1e-5 && lead < 1 / sampleRate);
    expect((start + length) / sampleRate - 0.35).toSatisfy((lag) => lag > -1e-5 && lag < 1 / sampleRate);
    const { real, imag } = await read(0, length);
    const size = complex ? 0.5 : 0.5 / Math.SQRT2;
    for (let n = 0; n < length; n++) {
      const phase = TURN * 345 * ((start + n) / sampleRate - 1000.5 / 1e5);
      expect(Math.hypot(real[n] - size * Math.cos(phase), imag[n] - size * Math.sin(phase))).toBeLessThan(2e-4);
    }
  });

  test('with all of the band, gives the very samples', async () => {
    const whole = tones(1000, 500, false, [[33, 1]]);
    const part = await selectSignal(whole, { time: span(0.1, 9), across: span(-1, 499) });
    expect(part).toMatchObject({ sampleRate: 1000, start: 100, length: 400, complex: false });
    expect(part.centerFrequency).toBeUndefined();
    expect(await part.read(0, 400)).toEqual(await whole.read(100, 400));
  });

  test('from the first edge of a picture to its last, loses no sample to round-off', async () => {
    for (let length = 1; length < 60; length++) {
      const part = await selectSignal(tones(49, length, false, []), { time: span(-0.5 / 49, (length - 0.5) / 49) });
      expect(part.length).toBe(length);
    }
  });

  test('keeps the metadata that stays true, and the annotations that fall in it', async () => {
    const note = (label, sample_start, sample_count, low, high) => ({
      ...{ label, sample_start, sample_count, uuid: label },
      ...(low && { freq_lower_edge: 1e6 + low, freq_upper_edge: 1e6 + high }),
    });
    const meta = sigmfMeta(
      { datatype: 'ci8', license: 'CC', data_doi: 'whole', sha512: '0' },
      [
        { sample_start: 0, frequency: 1e6, datetime: '2024-12-31T23:59:59.750001Z' },
        { sample_start: 3500, frequency: 2e6 },
      ],
      [note('early', 0, 900), note('cut', 500, 1500, 150, 400), note('low', 1500, 9, -90, -9), note('brief', 2500, 1)],
    );
    const sibling = async (name) => source(name, Buffer.alloc(8000));
    const whole = await openRecording(source('a.sigmf-meta', meta), { sibling });
    // 122.5 Hz fills 98% of an eighth of the rate.
    const part = await selectSignal(whole, { time: span(1, 3), across: span(138.75, 261.24) });
    const [data, written] = encodeSignal('b.sigmf-meta', part, { sigmf: part.sigmf });
    await collect(data.chunks);
    const { global, captures, annotations } = JSON.parse(await collect(written.chunks));
    expect(global).toMatchObject({ 'core:license': 'CC', 'core:sample_rate': 125, 'wignerscope:start': 125 });
    expect(Object.keys(global).filter((key) => /doi|sha/.test(key))).toEqual([]);
    const frequency = expect.closeTo(1e6 + 200, 1);
    expect(captures).toEqual([
      { 'core:sample_start': 0, 'core:frequency': frequency, 'core:datetime': '2025-01-01T00:00:00.750001000Z' },
    ]);
    expect(annotations).toMatchObject([
      { 'core:uuid': 'cut', 'core:sample_start': 0, 'core:sample_count': 125, 'core:freq_lower_edge': 1e6 + 150 },
      { 'core:uuid': 'brief', 'core:sample_start': 188, 'core:sample_count': 1 },
    ]);
    expect(annotationBoxes(part)[0]).toMatchObject({
      time: span(1, 2),
      across: span(expect.closeTo(-50, 1), expect.closeTo(62.5, 1)),
    });
  });

  test('refuses what lies outside the recording, and stops when told', async () => {
    const whole = tones(1000, 500, true, [], { centerFrequency: 1e6 });
    const refused = (selection) => refusal(() => selectSignal(whole, selection));
    expect((await refused({ time: span(1, 2) })).message).toMatch(/within the recording's 0 to 0.5 s/);
    expect((await refused({ time: span(0.2, 0.1) })).field).toBe('selection.time');
    expect((await refused({ across: span(1e6, 1e6 + 9) })).message).toMatch(/centre frequency: \[0, 9\]/);
    expect((await refused({ across: span(5, 5) })).field).toBe('selection.across');
    const stop = new AbortController();
    const part = await selectSignal(whole, { across: span(0, 9) }, { signal: stop.signal });
    stop.abort();
    await expect(part.read(0, 1)).rejects.toThrow(/abort/i);
  });
});

describe.each([
  [false, span(150, 15_000)],
  [false, span(200, 23_000)],
  [false, span(100, 24_000)],
  [true, span(200, 20_000)],
  [true, span(1000, 9000)],
])('a band of many octaves (complex: %s, %j)', (complex, across) => {
  const selection = { time: span(1, 1.1), across };
  const toneAt = (hertz) => tones(48_000, 96_000, complex, [[hertz, 0.5]]);
  const below = [0.95, 0.5, ...(complex ? [-3] : [])].map((share) => share * across.first);

  test('is selected with its lowest tone unchanged, and nothing from below it', async () => {
    for (const hertz of [across.first, ...below]) {
      const part = await selectSignal(toneAt(hertz), selection);
      const { real, imag } = await part.read(0, part.length);
      const size = hertz < across.first ? 0 : part.complex === complex ? 0.5 : 0.5 / Math.SQRT2;
      const errors = real.map((x, n) => {
        const phase = (TURN * (hertz - (part.centerFrequency ?? 0)) * (part.start + n)) / part.sampleRate;
        return Math.hypot(x - size * Math.cos(phase), imag ? imag[n] - size * Math.sin(phase) : 0);
      });
      expect(Math.max(...errors), `${hertz} Hz`).toBeLessThan(2e-4);
    }
  });

  if (complex) return;
  test('is heard so too', async () => {
    const parts = [1.2, 0.6].map((share) => [share * across.first, 0.4]);
    const sound = await readSound(tones(48_000, 120_000, false, parts), { time: span(1, 1.5), across });
    expect(amplitudeAt(sound, parts[0][0])).toBeCloseTo(0.4, 3);
    expect(amplitudeAt(sound, parts[1][0])).toBeLessThan(1e-4);
  });
});

test.each([
  [true, span(-485, 485), [/covers 97% .* all were kept/]],
  [true, span(-500, 485), [/covers 98% /]],
  [false, span(0, 487), [/covers 97% /]],
  [true, span(-470, 470), []],
  [true, span(-501, 499), []],
])('a band that is too wide to filter gets a warning (complex: %s, %j)', async (complex, across, patterns) => {
  for (const read of [selectSignal, readSound]) {
    const { warnings } = await read(tones(1000, 500, complex, []), { across });
    expect(warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  }
});

describe('readPower', () => {
  const parts = [
    [1000, 0.5],
    [1300, 2],
  ];
  test.each([
    [true, span(900, 1250), 0.25],
    [false, span(900, 1250), 0.125],
    [true, span(900, 1400), 4.25],
    [true, undefined, 4.25],
    [true, span(-1400, -900), 0],
  ])('of two tones (complex: %s) in %j is %d', async (complex, across, power) => {
    const signal = tones(8000, 16_000, complex, parts);
    const measured = await readPower(signal, { time: span(0.75, 1.25), across });
    // The filters are flat within 0.01 dB, and hold the rest under −80 dB.
    expect(Math.abs(measured - power)).toBeLessThan(0.0023 * power + 4.25e-8);
  });

  test.each([
    [false, span(100, 20_000)],
    [false, span(100, 24_000)],
    [true, span(100, 9000)],
  ])('of many octaves (complex: %s) in %j has edges as sharp as a logarithmic axis shows', async (complex, across) => {
    const powerOf = async (hertz) =>
      (complex ? 1 : 2) *
      (await readPower(tones(48_000, 96_000, complex, [[hertz, 1]]), { time: span(0.8, 1.2), across }));
    // The parts meet between 400 Hz and 650 Hz, and between 2 kHz and 4 kHz.
    for (const hertz of [105, 450, 600, 2000, 3600, 8500]) expect(await powerOf(hertz)).toBeCloseTo(1, 2);
    for (const hertz of [50, 94, ...(complex ? [-300, 9600] : [])]) expect(await powerOf(hertz)).toBeLessThan(1e-6);
  });

  test('of a flat spectrum is its share of the band, within 0.1 dB', async () => {
    const real = new Float32Array(40_000).fill(200, 20_000, 20_001);
    for (const width of [100, 137, 501, 777]) {
      const power = await readPower(
        { sampleRate: 1000, real, imag: real.map(() => 0) },
        { across: span(-400, width - 400) },
      );
      expect(Math.abs(10 * Math.log10(power / (width / 1000)))).toBeLessThan(0.1);
    }
    expect(await readPower({ sampleRate: 1000, real }, { across: span(3, 303) })).toBeCloseTo(300 / 500, 2);
  });
});

describe('readWaveform', () => {
  test('keeps every extreme, at its time', async () => {
    const real = new Float32Array(200_000);
    [real[65_536], real[199_999]] = [3, -2];
    const { time, low, high, coverage } = await readWaveform({ sampleRate: 1000, start: 500, real }, { steps: 100 });
    expect([coverage, time.first, time.last]).toEqual([1, 1.4995, 199.4995]);
    expect([...high]).toEqual(new Array(100).fill(0).with(32, 3).with(99, 0));
    expect([...low]).toEqual(new Array(100).fill(0).with(99, -2));
  });

  test('gives the samples of a short stretch, and the magnitude of complex ones', async () => {
    const signal = { sampleRate: 10, real: Float32Array.of(9, 3, -5, 9), imag: Float32Array.of(9, 4, 12, 9) };
    const values = Float32Array.of(5, 13);
    expect(await readWaveform(signal, { time: span(0.1, 0.3) })).toMatchObject({
      time: span(0.1, 0.2),
      low: values,
      high: values,
    });
  });

  test('reads a bounded share of a long stretch, from all over it, and says so', async () => {
    let samples = 0;
    async function read(offset, count) {
      samples += count;
      return { real: new Float32Array(count).fill(Math.floor(offset / 2 ** 28)) };
    }
    const { high, coverage } = await readWaveform(
      { sampleRate: 1, length: 2 ** 32, complex: false, read },
      { steps: 16 },
    );
    expect([samples, coverage]).toEqual([2 ** 22, 2 ** -10]);
    expect([...high]).toEqual([...high.keys()]);
  });
});

describe('readSound', () => {
  test('plays audio as it is, between two fades', async () => {
    const signal = tones(8000, 8000, false, [[440, 0.5]]);
    const sound = await readSound(signal, { time: span(0.25, 0.75) });
    expect(sound).toMatchObject({ sampleRate: 8000, speed: 1, shift: 0, gain: 1, time: span(0.25, 0.75) });
    expect(sound.samples.subarray(40, -40)).toEqual((await signal.read(2040, 3920)).real);
    const ends = [0, 1, -2, -1].map((n) => Math.abs(sound.samples.at(n)));
    expect(Math.max(...ends)).toBeLessThan(1e-3);
  });

  test.each([
    ['a band of audio', 48_000, false, 1000, span(800, 1500), 0.5, { speed: 1, shift: 0 }],
    ['audio at a low rate', 2000, false, 600, undefined, 0.5, { speed: 1, shift: 0 }],
    ['ultrasound', 250_000, false, 40_000, undefined, 0.02, { speed: 1 / 20, shift: 0 }],
    ['a narrow band of ultrasound', 250_000, false, 40_000, span(39_800, 40_400), 0.2, { speed: 1, shift: -39_100 }],
    ['fading', 400, true, -50, undefined, 1, { speed: 1, shift: 1000 }],
    ['a very narrow band', 50, true, 3, span(2, 4), 1, { speed: 1, shift: 997 }],
    ['a wide capture', 1e6, true, -2e5, undefined, 0.004, { speed: 0.01, shift: 530_000 }],
  ])('brings %s into hearing', async (_, rate, complex, hertz, across, seconds, how) => {
    const outside = across ? [[across.last + (across.last - across.first) / 4, 0.3]] : [];
    const signal = tones(rate, 2 ** 40, complex, [[hertz, 0.5], ...outside]);
    const sound = await readSound(signal, { time: span(100, 100 + seconds), across });
    expect(sound).toMatchObject({ speed: how.speed, shift: expect.closeTo(how.shift, 6), shortened: false });
    expect(sound.sampleRate).toSatisfy((value) => value >= 8000 && value <= 96_000);
    expect(sound.samples.length / sound.sampleRate).toBeCloseTo(seconds / how.speed, 3);
    expect(amplitudeAt(sound, (hertz + how.shift) * how.speed)).toBeCloseTo(0.5, 2);
    const middle = sound.samples.subarray(1000, -1000);
    expect(middle.reduce((sum, value) => sum + value * value, 0) / middle.length).toBeCloseTo(0.125, 2);
  });

  test('stops after 30 s, and brings a faint signal up', async () => {
    const sound = await readSound(tones(8000, 2 ** 30, false, [[500, 1e-4]]));
    expect(sound).toMatchObject({ shortened: true, time: span(0, 30), gain: expect.closeTo(7000, 1) });
  });
});

test('among 20,000 captures, each of as many annotations of a part counts from its own centre', async () => {
  const each = (fields) => Array.from({ length: 20_000 }, (_, n) => ({ sample_start: 2 * n, ...fields(1e6 + n) }));
  const meta = sigmfMeta(
    { datatype: 'ci8' },
    each((frequency) => ({ frequency })),
    each((centre) => ({ sample_count: 1, freq_lower_edge: centre - 5, freq_upper_edge: centre + 5 })),
  );
  const sibling = async (name) => source(name, Buffer.alloc(80_000));
  const recording = await openRecording(source('a.sigmf-meta', meta), { sibling });
  const { annotations } = await selectSignal(recording, { time: span(0.2, 40) });
  expect(annotations).toHaveLength(19_900);
  expect(annotations.filter(({ start, lowFrequency }) => lowFrequency !== 1e6 + 95 + start / 2)).toEqual([]);
});
