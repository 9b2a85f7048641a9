import { describe, expect, test } from 'vitest';
import { gpx, refusal } from './files.js';
import { clockAt, journey, longitudeAt, sample, series, steady, track } from './journeys.js';

const table = (points) => `time_s,speed_mps\n${points.join('\n')}`;
const said = (pattern) => expect.stringMatching(pattern);
/** Thirty seconds at one speed, with some fixes moved. */
const drive = (moved, speed = 10) => track(series(30, (n) => [n, speed * n + (moved[n] ?? 0)]));

describe('jumps', () => {
  test('one is left out and named, and does not discredit the recorded speeds', () => {
    expect(sample('zinger.gpx')).toMatchObject({ speeds: steady(29, 9.989), said: said(/line 19 \(point 16\)/) });
    expect(sample('zinger_speed.gpx').speeds).toEqual(Array(29).fill(10));
  });

  test.each([
    ['the first fix', { 0: -3000 }],
    ['the last two', { 28: 900, 29: 900 }],
    ['a run of fixes', { 10: 500, 11: 500, 12: 500, 13: 500 }],
    ['a scatter', { 10: 500, 11: -2000, 12: 900 }],
    ['two that lie close', { 10: 500, 13: 500 }],
    ['a small one backwards', { 10: -30 }],
    ['a small one forwards', { 10: 25 }],
  ])('%s', (_, moved) => {
    const count = Object.keys(moved).length;
    expect(journey(drive(moved))).toMatchObject({
      speeds: steady(30 - count, 10),
      said: said(`left out ${count} point`),
    });
  });

  test.each([1.4, 250, 7600])('are judged against a pace of %d m/s', (speed) => {
    expect(journey(drive({}, speed))).toMatchObject({ speeds: steady(30, speed), said: '' });
    expect(journey(drive({ 9: 20 * speed }, speed)).speeds).toEqual(steady(29, speed));
  });

  test('a leap with no return adds no distance', () => {
    const leapt = track(series(30, (n) => [n, 10 * n + (n >= 15 ? 400 : 0)]));
    expect(journey(leapt)).toMatchObject({ speeds: steady(30, 10), said: said(/leaps.*line 18/) });
  });

  test('a hard start and an emergency stop under 2 m of noise are none', () => {
    const metres = (t) => (t < 8 ? 2.5 * t * t : t < 20 ? 160 + 40 * (t - 8) : t < 24 ? 720 - 5 * (24 - t) ** 2 : 720);
    for (const count of [25, 40]) {
      const noisy = track(series(count, (n) => [n, metres(n) + 2 * Math.sin(n * n)]));
      expect(journey(noisy)).toMatchObject({ times: series(count, (n) => n), said: '' });
    }
  });

  test('a spike in the recorded speeds is left out', () => {
    const spiked = track(series(30, (n) => [n, 10 * n, n === 7 ? 499 : 10]));
    expect(journey(spiked)).toMatchObject({ speeds: Array(29).fill(10), said: said(/far above.*line 10/) });
  });

  test('positions that a fast logger repeats are no stops and starts', () => {
    const held = track(series(100, (n) => [n / 10, 30 * Math.floor(n / 10)]));
    expect(journey(held)).toMatchObject({ speeds: steady(10, 30), said: said(/90 points with the position/) });
  });
});

describe('fixes at 0°, 0°', () => {
  test('are left out, however many', () => {
    const points = series(50, (n) => [0, n < 40 || n === 45 ? 0 : longitudeAt(10 * n), clockAt(n)]);
    expect(journey(gpx(points))).toMatchObject({
      times: [0, 1, 2, 3, 4, 6, 7, 8, 9],
      speeds: steady(9, 10),
      said: said(/41 points at 0°, 0°, first on line 3 .* last on line 48/),
    });
  });

  test('stay in a track that passes there', () => {
    const points = series(6, (n) => [0, longitudeAt(10 * n) - 10, clockAt(n)]);
    expect(journey(gpx(points))).toMatchObject({ speeds: steady(6, 10), said: '' });
  });

  test('take a speed of 0 with them, but not that of a wheel', () => {
    const rows = ['0,0,0,0', '1,0,0,7', '2,45,13,8', '3,0,0,0', '4,45,13.0002,9'];
    expect(journey(`t_s,lat,lon,speed_mps\n${rows.join('\n')}`)).toMatchObject({ times: [0, 1, 3], speeds: [7, 8, 9] });
  });
});

describe('gaps', () => {
  const paused = (metresAfter, speed) =>
    track(series(20, (n) => (n < 10 ? [n, 10 * n, speed] : [n + 599, metresAfter + 10 * (n - 10), speed])));

  test('a pause in a table is a rest, unless maxGap allows it', () => {
    const { times, speeds, metres, said } = sample('pause.csv');
    expect([times[9], speeds[9], times.at(-1)]).toEqual([9, 10, 3618]);
    expect(times[10]).toBeLessThan(9.02);
    expect(speeds.slice(10)).toEqual(Array(11).fill(0));
    expect(metres).toBeCloseTo(90, 0);
    expect(said).toMatch(/3,600 s before line 12 .*maxGap/);
    expect(sample('pause.csv', { maxGap: 4000 })).toMatchObject({ metres: 18_090, said: '' });
  });

  test.each([undefined, 10])('a pause in a track keeps the speeds on both sides (recorded: %s)', (speed) => {
    const { speeds, metres, said } = journey(paused(90, speed));
    expect(speeds).toEqual([...steady(10, 10), 0, 0, ...steady(10, 10)]);
    expect(metres).toBeCloseTo(180, 0);
    expect(said).toMatch(/600 s before line 13 .* rest/);
  });

  test('a tunnel is driven through', () => {
    expect(journey(paused(6090, 10))).toMatchObject({ speeds: Array(20).fill(10), said: '' });
    expect(journey(paused(15_090, 10))).toMatchObject({ metres: expect.closeTo(15_180, 0), said: said(/25 m\/s/) });
  });

  test.each([500, 900_000])('a new start %d m away is no journey', (away) => {
    expect(journey(paused(90 + away))).toMatchObject({
      metres: expect.closeTo(180, 0),
      said: said(/rest, without the/),
    });
  });

  test.each([
    [[0, 10, 3600]],
    [[0, 1, 2, 3, 3600, 3601]],
    [[0, 10, 20, 30, 40, 50, 60, 3600, 3610, 3620]],
    [[0, 11, 15, 23, 28, 49, 61, 85, 96, 117, 143, 155, 163, 176, 188, 900]],
  ])('a table typed at %j is joined by straight lines', (times) => {
    const speeds = times.map((_, n) => 5 * (n % 3));
    expect(journey(table(times.map((time, n) => [time, speeds[n]])))).toMatchObject({ times, speeds, said: '' });
  });

  const start = series(11, (n) => [n, 2 * n]);
  test.each([
    ['a cruise', [...start, [3610, 20]], 72_100],
    ['a cruise and a stop', [...start, ...series(11, (n) => [100 + n, 20 - 2 * n])], 2000],
    ['a slow rise', [...start, [110, 30], [120, 0]], 2750],
  ])('a start typed second by second may go on with %s', (_, points, metres) => {
    expect(journey(table(points))).toMatchObject({ metres, said: '' });
  });

  test('a last row written an hour late, or past a given maxGap, ends a rest', () => {
    const rest = { metres: expect.closeTo(100, 0), said: said(/as a rest/) };
    expect(journey(table([...start, [3610, 0]]))).toMatchObject(rest);
    expect(journey(table([...start, [100, 20]]), { maxGap: 60 })).toMatchObject(rest);
  });
});

describe('a speed of -1', () => {
  test('is unknown in a log', () => {
    expect(sample('minus1.gpx')).toMatchObject({ speeds: Array(28).fill(10), said: said(/-1.*line 4 .*line 19/) });
    for (const options of [{}, { speedUnit: 'm/s' }])
      expect(sample('ios_minus1.csv', options)).toMatchObject({ speeds: [10, 10, 10, 10], said: said(/3 rows/) });
    for (const mark of [-1, -3.6]) expect(journey(`t_s,kmh\n0,36\n1,${mark}\n2,36`).speeds).toEqual([10, 10]);
  });

  test('is unknown at a walk too', () => {
    const speeds = [-1, 1.4, 1.4, -1, 1.4, 1.4];
    expect(journey(table(speeds.map((speed, n) => [n, speed]))).speeds).toEqual([1.4, 1.4, 1.4, 1.4]);
  });

  test('at every point leaves the positions', () => {
    expect(journey(track(series(6, (n) => [n, 10 * n, -1]))).speeds).toEqual(steady(6, 10));
  });

  test.each([[[2, 1, 0, -1, -1, 0]], [[3, -1, -3, -1, 0]], [[-1, -1, -1]], [[5, 2, -1]], [[-1, 2, 5]], [[2, -1]]])(
    'in %j is reversing',
    (speeds) => {
      expect(journey(table(speeds.map((speed, n) => [n, speed])))).toMatchObject({ speeds, said: '' });
    },
  );

  test('may be reversing in a track too', () => {
    const points = [
      [0, 0, 0],
      [1, -0.5, -1],
      [2, -2, -2],
      [3, -4, -2],
    ];
    expect(journey(track(points))).toMatchObject({ speeds: [0, -1, -2, -2], said: '' });
  });
});

describe('clocks', () => {
  test('a point that slips is left out', () => {
    expect(sample('skew.gpx')).toMatchObject({
      times: [0, 1, 2, 3, 5, 6],
      speeds: steady(6, 9.989),
      said: said(/line 8/),
    });
    const ahead = track(series(12, (n) => [n === 4 ? 900 : n, 10 * n]));
    expect(journey(ahead)).toMatchObject({ speeds: steady(11, 10), said: said(/1 point out of order.*line 7/) });
  });

  test('a stale date before the first fix is left out', () => {
    const stale = drive({}).replace('2024-05-17', '1999-08-22');
    expect(journey(stale)).toMatchObject({ times: series(29, (n) => n), said: said(/line 3/) });
  });

  test('a clock that is set back is refused', async () => {
    const reset = track(series(40, (n) => [n < 20 ? n + 100 : n, 10 * n]));
    expect((await refusal(() => journey(reset))).message).toMatch(/line 23 \(point 21\): time runs backwards/);
  });

  test('hhmmss is a clock', () => {
    for (const options of [{}, { speedUnit: 'km/h' }])
      expect(sample('hhmmss.csv', options)).toMatchObject({ times: series(10, (n) => n), metres: 90 });
  });

  test.each([
    ['time', ['93058', '93059', '93100'], [0, 1, 2]],
    ['time', ['235958.5', '235959.5', '0.5', '1.5'], [0, 1, 2, 3]],
    ['time', ['093000', '093100', '100000'], [0, 60, 1800]],
    ['time,lat,lon', ['123000,45,13', '123100,45,13'], [0, 60]],
    ['UTC (hhmmss)', ['50', '110'], [0, 20]],
    ['time,date', ['120000,240531', '120001,240601'], [0, 86_401]],
    ['time,date', ['120000,310524', '120001,010624'], [0, 86_401]],
    ['time', ['0', '10', '20', '30', '40', '50', '100'], [0, 10, 20, 30, 40, 50, 100]],
    ['time', ['34258', '34259', '34260'], [0, 1, 2]],
    ['time', ['100000', '100100', '100200'], [0, 100, 200]],
    ['time_ms', ['123059', '123100'], [0, 0.041]],
  ])('%s of %j is %j', (header, cells, times) => {
    expect(journey(`kmh,${header}\n${cells.map((cell) => `1,${cell}`).join('\n')}`).times).toEqual(times);
  });
});

describe('recorded speeds that do not cover the length of the track', () => {
  /** Five minutes at 1.5 m/s. At 100 s the position jumps 960 m ahead, and then slides back at 48 m/s. */
  const walk = (recorded) =>
    track(series(301, (n) => [n, 1.5 * n + (n >= 100 && n < 120 ? 48 * (120 - n) : 0), recorded(n)]));

  test('hold where the positions are wrong only in one place, which is named', () => {
    const { metres, speeds, said: warnings } = journey(walk(() => 1.5));
    expect([metres, Math.max(...speeds)]).toEqual([expect.closeTo(450, 6), 1.5]);
    expect(warnings).toMatch(/disagree only in \d+ points of the track, first on line (9\d|10\d) .*speeds were used/);
  });

  test('hold where the positions wander during a long stop', () => {
    const points = series(900, (n) => (n < 60 ? [n, 10 * n, 10] : [n, 595 + 0.6 * (n % 2), 0]));
    expect(journey(track(points))).toMatchObject({ metres: 595, said: said(/the speeds were used/) });
  });

  test.each([
    ['in km/h', 1.5, () => 5.4],
    ['in knots', 1.5, () => 2.916],
    ['0 for most of the way', 12, (n) => (n < 60 ? 12 : 0)],
  ])('do not hold if they are %s', (_, pace, recorded) => {
    const log = track(series(301, (n) => [n, pace * n, recorded(n)]));
    expect(journey(log)).toMatchObject({ speeds: steady(301, pace), said: said(/the positions were used/) });
  });
});
