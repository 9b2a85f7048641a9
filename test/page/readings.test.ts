// The first picture shows all that stands above the noise, and a reading says when it is not one.
import { expect, test } from 'vitest';
import { noise, phasor } from '../dsp/signals.ts';
import { wav } from '../formats/files.js';
import { workspace } from '../support/command.js';
import {
  choose,
  download,
  dropAndSettle,
  fact,
  interleaved,
  onEachBackend,
  plotOf,
  press,
  savedScenario,
  settle,
  stageOf,
  textOf,
  type,
} from './workbench.js';

/** The most green within two pixels of a place on the heat map. Viridis has 1 on its floor, and 231 at its top. */
async function greensAt(page, ...places) {
  const [plot, stage, picture] = await Promise.all([plotOf(page), page.locator('#stage').boundingBox(), stageOf(page)]);
  return places.map(([right, up]) => {
    const [x, y] = [plot.x - stage.x + right * plot.width, plot.y - stage.y + (1 - up) * plot.height].map(Math.round);
    return Math.max(
      ...Array.from({ length: 25 }, (_, at) => picture.at(x - 2 + (at % 5), y - 2 + Math.floor(at / 5))[1]),
    );
  });
}

const soundOf = (samples) => wav(Buffer.from(Int16Array.from(samples, (value) => 2500 * value).buffer), { rate: 8000 });

/** A horn's chord, whose notes are 1.22 apart, falls by just that much in a pause. So each lands on the one below. */
function passingHorn() {
  const { real } = noise(48_000, 2, 1e-3);
  const notes = [
    [712, 1],
    [869, 4],
    [1060, 2],
    [1500, 1.5],
    [2310, 1.5],
    [2900, 1.5],
  ];
  return real.map((hiss, n) => {
    const pitch = n < 20_000 ? 1 : n < 28_000 ? 0 : 869 / 1060;
    return notes.reduce(
      (sum, [hertz, level]) => sum + level * Math.sin((2 * Math.PI * hertz * pitch * n) / 8000),
      hiss,
    );
  });
}

onEachBackend((open) => {
  test('bursts of +35, +12 and +12 dB in a long capture all show, and the waveform has them', async () => {
    const [length, { real, imag }] = [5 * 2 ** 20, noise(1_000_003, 1, 2)];
    // They lie between the probe's pieces, in a record too long for a quick waveform to read whole.
    const bursts = [
      [0.25, 0.2, 35],
      [0.5, -0.3, 12],
      [0.75, 0.35, 12],
    ];
    const hiss = (at) => (at % 2 ? imag : real)[(at >> 1) % real.length];
    const bytes = new Int8Array(2 * length).map((_, at) => Math.round(hiss(at)));
    for (const [when, turns, level] of bursts) {
      const burst = new Float32Array(
        interleaved(
          phasor(
            900,
            (n) => turns * n,
            () => Math.SQRT2 * 10 ** (level / 20),
          ),
        ),
      );
      const from = 2 * (when * length - 450);
      for (const [at, value] of burst.entries()) bytes[from + at] = Math.round(value + hiss(from + at));
    }
    const name = 'long_433.92M_2000k.cs8';
    const folder = workspace({ [name]: bytes });
    const page = await open();
    await page.locator('#file').setInputFiles(folder.path(name));
    await page.getByRole('heading', { name }).waitFor();
    await settle(page);
    const [floor, ...greens] = await greensAt(page, [0.1, 0.1], ...bursts.map(([when, turns]) => [when, 0.5 + turns]));
    expect(Math.min(...greens) - floor).toBeGreaterThan(70);
    const svg = String(await download(page, 'SVG'));
    expect(svg.match(/<circle[^>]* r="9"/g)).toHaveLength(3);
    // The strongest has 79.5 of 128 steps, and the noise adds up to 4.
    expect(svg).toMatch(/>0\.6[2-6]</);
    expect(svg).not.toContain('sampled');
  });

  test('a sweep on an offset 66 dB above it is shown and traced', async () => {
    const [hiss, sweep] = [noise(2000, 3, 1e-6).real, phasor(2000, (n) => 0.05 * n + 5e-5 * n * n).real];
    const rows = Array.from(
      sweep,
      (value, n) => `${n / 400},${9.81 + 0.2 * (n / 2000) ** 2 + 0.007 * value + hiss[n]}`,
    );
    const page = await open();
    await dropAndSettle(page, { 'gravity.csv': `Time (s),z\n${rows.join('\n')}` });
    const [on, off] = await greensAt(page, [0.4, 52 / 200], [0.4, 0.8]);
    expect([on > 200, off < 110]).toEqual([true, true]);
    await choose(page, 'Ridges', 'One');
    const [from, to] = (await fact(page, 'Ridge 1')).match(/[\d.]+(?= Hz)/g).map(Number);
    expect([from, to]).toEqual([20, 100].map((hertz) => expect.closeTo(hertz, -0.8)));
  });

  test('a ridge does not go on along another harmonic, and a Wigner picture of many lines is not blank', async () => {
    const page = await open();
    const horn = passingHorn()
      .slice(0, 4000)
      .map((value, n) => value * (n < 400 ? 1 : 0.25));
    await dropAndSettle(page, { 'horn.wav': soundOf(passingHorn()) });
    await choose(page, 'Ridges', 'Four');
    for (const rank of [1, 2, 3, 4]) {
      const times = (await fact(page, `Ridge ${rank}`)).match(/(?<=at )[\d.]+ m?s/g);
      const [first, last] = times.map((time) => Number.parseFloat(time) * (time.endsWith('ms') ? 1e-3 : 1));
      expect(last < 2.8 || first > 3.2, times.join()).toBe(true);
    }
    const strokes = String(await download(page, 'SVG')).match(/(?<=<path[^>]*stroke=")rgb[^"]*/g);
    expect(new Set(strokes).size).toBe(4);

    await choose(page, 'Ridges', 'None');
    await dropAndSettle(page, { 'fading-horn.wav': soundOf(horn) });
    await choose(page, 'Distribution', 'Smoothed pseudo');
    expect((await greensAt(page, [0.25, 869 / 4000]))[0]).toBeGreaterThan(100);
  });

  test('the ambiguity card gives no delay for noise, loses no peak between bins, and says what delays count from', async () => {
    const [sent, hiss] = [noise(2000, 1), noise(8000, 2)];
    const shift = phasor(8000, (n) => (1234.5 * n) / 8000);
    const [x, y] = [sent.real, sent.imag].map((plane) => (n) => plane[n - 3000] ?? 0);
    const real = hiss.real.map((value, n) => 0.5 * value + x(n) * shift.real[n] - y(n) * shift.imag[n]);
    const imag = hiss.imag.map((value, n) => 0.5 * value + x(n) * shift.imag[n] + y(n) * shift.real[n]);
    const page = await open();
    await dropAndSettle(page, { 'echo_433.92M_8k.cf32': interleaved({ real, imag }) });
    await press(page, 'Display');
    await type(page, 'Time span', '0.25 0.75');
    await choose(page, 'Distribution', 'Ambiguity function');
    const buffer = Buffer.from(interleaved(sent));
    await page.locator('#reference-file').setInputFiles({ name: 'sent_433.92M_9k.cf32', mimeType: '', buffer });
    await page.locator('body[data-state="error"]').waitFor();
    await type(page, 'Reference’s rate', '8k');
    expect(await fact(page, 'Its delay')).toMatch(/^none on this map/);

    for (const [name, text] of [
      ['First delay', '990'],
      ['Last delay', '1010'],
      ['Highest Doppler', '4k'],
    ])
      await type(page, name, text);
    expect(await fact(page, 'Its delay')).toBe(
      '125 ms, or 1,000 samples from the start of the zoom: at 375 ms in the recording',
    );
    // The echo has 2,000 of the zoom's 3,000 units of energy, and a bin lies within a quarter of its width.
    expect(
      Math.abs(Number.parseFloat((await fact(page, 'Strongest cell')).replace('−', '-')) + 1.76 + 0.45),
    ).toBeLessThan(0.7);
    await type(page, 'Doppler bins', '500');
    expect(await textOf(page, '#warnings')).toMatch(/16 Hz apart, but a peak is only 4 Hz wide/);

    await dropAndSettle(page, { 'next_433.92M_8k.cf32': interleaved(hiss) });
    expect((await savedScenario(page)).view.reference).toBeUndefined();
  });
});
