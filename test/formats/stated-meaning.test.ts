// Files that say, in a heading or a name, that their numbers are not what they seem.
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openStream, readAngularTable, readTaps } from '../../src/formats/index.js';
import { collect, fixture, gpx, npy, numbers, readAll, refusal, riffChunk, wav } from './files.js';
import { journey, longitudeAt, sample, series } from './journeys.js';

const said = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const table = (header, count, row) => `${header}\n${series(count, row).join('\n')}`;

test.each([{}, { iq: true }, { sampleRate: 1e6 }])(
  "a Tektronix's rows of I and Q make one signal, with %j",
  async (options) => {
    const phases = series(256, (n) => 2 * Math.PI * 0.1 * n);
    expect(await readAll('a.csv', fixture('instruments/tek_iq.csv'), options)).toMatchObject({
      sampleRate: 1e6,
      centerFrequency: 2.4e9,
      start: -128,
      real: near(phases.map((phase) => 0.2 * Math.cos(phase))),
      imag: near(phases.map((phase) => 0.2 * Math.sin(phase))),
      warnings: [],
    });
  },
);

test.each([
  ['all its columns swapped', (text) => text.replace(/^(.*),(.*)$/gm, '$2,$1')],
  ['TIME after the samples', (text) => text.replace(/^(TIME|[-\d].*),(.*)$/gm, '$2,$1')],
  ['no Record Length', (text) => text.replace(/^Record Length.*\s+/m, '')],
])("a Tektronix's I and Q with %s do not pass for real samples in silence", async (_, edit) => {
  const { warnings } = await readAll('a.csv', edit(fixture('instruments/tek_iq.csv').toString()));
  expect(warnings).toContainEqual(expect.stringMatching(/I and Q by turns, but they were not paired/));
});

test.each([
  ['Sample Rate: 8000 Hz. Sample values on dB scale.', [/in decibels/]],
  ['# fs = 8 kHz\nlevel (dBFS)', [/in decibels/]],
  ['Sample Rate: 8000 Hz. Sample values on linear scale.', []],
  ['# fs = 8 kHz, gain = 20 dB\nvolts', []],
])('values under %j', async (heading, warnings) => {
  const text = table(heading, 20, (n) => -6.5 - (n % 5));
  expect(await readAll('a.txt', text)).toMatchObject({ sampleRate: 8000, length: 20, warnings: said(...warnings) });
});

describe('columns', () => {
  const pulse = (n) => 500 + Math.round(80 * Math.sin(n / 3));

  test.each(['hr', 'T', 'time'])('beside the column of time that the user names, %s is a signal', async (name) => {
    const text = table(`timer,${name}`, 100, (n) => `${8 * n},${pulse(n)}`);
    const recording = await readAll('a.csv', text, { timeColumn: 'timer', timeUnit: 'ms' });
    expect(recording).toMatchObject({ sampleRate: 125, real: series(100, pulse), warnings: [] });
  });

  test('a column that swings is not time for its unit alone', async () => {
    const text = table('timer,hr', 100, (n) => `${8 * n},${pulse(n)}`);
    expect(await refusal(() => readAll('a.csv', text))).toMatchObject({ field: 'timeColumn', choices: ['timer'] });
  });

  test('a signal that is named like time takes no number from the others', async () => {
    const text = table('timer,hr,ecg', 100, (n) => `${8 * n},${pulse(n)},${n % 7}`);
    const read = async (track) => (await readAll('a.csv', text, { timeColumn: 'timer', timeUnit: 'ms', track })).real;
    expect([await read(0), await read(1)]).toEqual([series(100, (n) => n % 7), series(100, pulse)]);
  });

  describe.each(['count', 'Counter', 'cnt', 'seq'])('a first column named %s', (name) => {
    const COLUMNS = [series(100, (n) => n), series(100, pulse), series(100, (n) => n % 7)];
    const text = table(`${name},a_x,a_y`, 100, (n) => COLUMNS.map((column) => column[n]).join());
    const read = (options) => readAll('a.csv', text, { sampleRate: 2000, ...options });

    test('is passed over by default', async () => {
      const warnings = said(/track 0 counts the rows, so the signal is read from track 1/);
      expect(await read({})).toMatchObject({ tracks: 3, real: COLUMNS[1], warnings });
      expect(await read({ iq: true })).toMatchObject({ real: COLUMNS[1], imag: COLUMNS[2], warnings });
    });

    test('is track 0 where a track is named', async () => {
      for (const [track, real] of COLUMNS.entries())
        expect(await read({ track })).toMatchObject({ real, warnings: [] });
      expect(await read({ track: 1, iq: true })).toMatchObject({ real: COLUMNS[1], imag: COLUMNS[2] });
    });
  });

  test('time after a counter is asked about, and then neither is taken for the signal', async () => {
    const text = table('count,timer,ecg', 100, (n) => `${n},${8 * n},${pulse(n)}`);
    const message = expect.stringMatching(/only with track 1/);
    expect(await refusal(() => readAll('a.csv', text))).toMatchObject({ choices: ['timer'], message });
    const recording = await readAll('a.csv', text, { timeColumn: 'timer', timeUnit: 'ms' });
    expect(recording).toMatchObject({ sampleRate: 125, real: series(100, pulse) });
  });
});

describe('time in a matrix', () => {
  const WAVE = series(200, (n) => Math.sin(0.4 * n));
  const TIMES = series(200, (n) => n / 1000);
  const rows = (...tracks) => npy('<f8', `(${tracks.length}, 200)`, numbers('f', 8, tracks.flat()));
  const columns = npy(
    '<f8',
    '(200, 2)',
    numbers(
      'f',
      8,
      TIMES.flatMap((time, n) => [time, WAVE[n]]),
    ),
  );

  test.each([
    ['a.mat', fixture('arrays/time_in_matrix.mat')],
    ['a.npy', rows(TIMES, WAVE)],
    ['a.npy', columns],
    ['a.npz', zipSync({ 'x.npy': columns })],
  ])('gives the rate of %s, and the next track is the signal (%#)', async (name, bytes) => {
    const warnings = said(/track 0 rises as time does/, /taken as seconds/);
    expect(await readAll(name, bytes)).toMatchObject({ sampleRate: 1000, real: near(WAVE, 12), warnings });
  });

  test('leaves the tracks their numbers', async () => {
    const read = async (track) => (await readAll('a.npy', rows(TIMES, WAVE), { track, sampleRate: 5 })).real;
    expect([await read(0), await read(1)]).toEqual([TIMES, WAVE]);
  });

  test('may stand before I and Q, or only count the samples', async () => {
    const recording = await readAll('a.npy', rows([...TIMES.keys()], WAVE, TIMES), { iq: true, sampleRate: 5 });
    expect(recording).toMatchObject({ real: WAVE, imag: TIMES, warnings: said(/counts the samples/) });
  });

  test('is not looked for so hard that NaN in track 0 refuses another', async () => {
    const file = rows(Array(200).fill(NaN), WAVE);
    expect((await readAll('a.npy', file, { track: 1, sampleRate: 5 })).real).toEqual(WAVE);
  });
});

describe('taps', () => {
  const tapsIn = (text) => {
    const { multipath, warnings } = readTaps('a.csv', Buffer.from(text));
    return { powers: multipath.taps.map(({ powerDb }) => powerDb), warnings };
  };
  const withFading = (...kinds) =>
    table(
      'Tap,Delay [ns],Power [dB],Fading',
      4,
      (n) => `${['1,0,-0.5', ',0,-12.5', '2,40,-18', '3,300,-21'][n]},${kinds[n]}`,
    );

  test.each([
    ['Amplitude (linear)', [0, -6.0206, -20], [/squared/]],
    ['Magnitude (linear)', [0, -6.0206, -20], [/squared/]],
    ['Magnitude squared (linear)', [0, -3.0103, -10], []],
    ['Power (linear)', [0, -3.0103, -10], []],
    ['Amplitude (dB)', [1, 0.5, 0.1], []],
  ])('under %s', (name, powers, warnings) => {
    const found = tapsIn(`Delay (us),${name}\n0,1\n1,0.5\n2,0.1\n`);
    expect(found).toEqual({ powers: near(powers, 3), warnings: said(...warnings) });
  });

  test('an angular table of amplitudes is that of their squares', () => {
    const read = (text) => readAngularTable('a.csv', Buffer.from(text)).scattering;
    const squares = read('Angle (deg),Power (linear)\n0,4\n90,9\n180,1');
    expect(read('Angle (deg),Amplitude (linear)\n0,2\n90,-3\n180,1')).toEqual(squares);
  });

  test('a line of sight does not fade, and the warning gives its K against all the rest', () => {
    // 10^-0.05 over 10^-1.25 + 10^-1.8 + 10^-2.1.
    expect(tapsIn(withFading('LOS path', 'Rayleigh', 'Rayleigh', 'Rayleigh'))).toEqual({
      powers: near([-12.5, -18, -21]),
      warnings: said(/line 2 is a line of sight.*give kFactor 11.14/),
    });
  });

  test.each([
    [['Rice', 'Rayleigh', 'Rayleigh', 'Rayleigh'], [/line 2 is Rician.*kFactor/]],
    [['LOS', 'LOS', 'NLOS', 'NLOS'], [/2 rows are direct rays.*kFactor/]],
    [['LOS', 'LOS', 'LOS', 'LOS'], []],
    [['NLOS', 'Rayleigh', 'Rayleigh', 'Rayleigh'], []],
  ])('rows marked %j are all kept', (kinds, warnings) => {
    expect(tapsIn(withFading(...kinds))).toEqual({
      powers: near([-0.5, -12.5, -18, -21]),
      warnings: said(...warnings),
    });
  });
});

describe('WAV', () => {
  const PCM = numbers('i', 2, [1, 2, 3, 4]);
  const bat = (fields, place = 'after') =>
    wav(PCM, { rate: 38_400, [place]: [riffChunk('guan', Buffer.from(`GUANO|Version: 1.0\n${fields}`))] });

  test.each([
    ['Samplerate: 384000\nTE: 10\n', [/expanded by 10.*sampleRate 384000/]],
    ['TE: 20\n', [/expanded by 20.*sampleRate 768000/]],
    ['Samplerate: 38400\nTE: 10\n', []],
    ['TE: 1\n', []],
  ])('GUANO with %j, in a file and in a stream', async (fields, warnings) => {
    for (const place of ['before', 'after']) {
      expect((await readAll('a.wav', bat(fields, place))).warnings).toEqual(said(...warnings));
      const heard = [];
      const stream = await openStream(new Blob([bat(fields, place)]).stream(), {
        onWarning: (text) => heard.push(text),
      });
      expect([await collect(stream.bytes()), heard]).toEqual([PCM, said(...warnings)]);
    }
  });

  test('an auxi chunk with no centre frequency may be that of stereo sound', async () => {
    const file = wav(PCM, { tracks: 2, before: [riffChunk('auxi', Buffer.alloc(164))] });
    expect(await readAll('a.wav', file)).toMatchObject({ complex: true, warnings: said(/give track.*stereo sound/) });
    expect(await readAll('a.wav', file, { track: 1 })).toMatchObject({ complex: false, warnings: [] });
    expect(await readAll('a.wav', file, { iq: true })).toMatchObject({ complex: true, warnings: [] });
  });
});

describe("a leap of 1,024 weeks in a GPS receiver's date", () => {
  test.each(['week_cold_start.nmea', 'week_rollover.nmea'])('is taken out of %s', (name) => {
    expect(sample(name)).toMatchObject({
      times: series(60, (n) => n),
      metres: expect.closeTo(590, 0),
      said: expect.stringMatching(/rollover of GPS's week/),
    });
  });

  test('is taken out of GPX too', () => {
    const points = series(20, (n) => [0, longitudeAt(10 * n), `09:30:${10 + n}`]);
    // 7,168 days before.
    const text = gpx(points).replace(/2024-05-17(?=T09:30:1)/g, '2004-10-01');
    expect(journey(text)).toMatchObject({ times: series(20, (n) => n), metres: expect.closeTo(190, 1) });
  });
});
