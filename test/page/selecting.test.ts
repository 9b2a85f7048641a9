// What the cursors read, what a selection saves, and what a saved file still means when it is opened again.
import { parseTar } from 'nanotar';
import { expect, test } from 'vitest';
import { noise, phasor } from '../dsp/signals.ts';
import { sigmfMeta } from '../formats/files.js';
import {
  choose,
  dragOver,
  dropAndSettle,
  exportedArrays,
  fact,
  field,
  fragmentOf,
  interleaved,
  onEachBackend,
  press,
  saveWith,
  settle,
  textOf,
  tone,
  type,
} from './workbench.js';

const WAVELENGTH = 299_792_458 / 2e9;
const spoken = (page) => page.locator('#selection [role="status"]');

onEachBackend((open) => {
  test('zoomed to single cells, snapped cursors read the slope of the Doppler edge, and cells are drawn as cells', async () => {
    const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };
    const [time, across] = [
      { first: 1.9998, last: 2.0032 },
      { first: 255, last: 275 },
    ];
    const view = { display: 'heatMap', tool: 'measure', doppler: false, viewports: { spectrum: { time, across } } };
    const page = await open(fragmentOf({ version: 1, channel, grid: { duration: 4, rows: 251, maxLag: 127 }, view }));
    const { data, shape } = (await exportedArrays(page)).values;
    const crest = data.indexOf(Math.max(...data.subarray(0, shape[1]))) / shape[1];
    for (const [from, to] of [
      [0.2, 0.8],
      [0.12, 0.6],
      [0.33, 0.93],
    ]) {
      await dragOver(page, [from, crest - 0.012], [to, crest + 0.02]);
      await spoken(page).filter({ hasText: 'Power' }).waitFor();
      const slope = Number(/Slope = (\S+) Hz/.exec(await spoken(page).textContent())[1]);
      expect(Math.abs((slope * WAVELENGTH) / 10 - 1)).toBeLessThan(0.03);
      await press(page, 'Clear');
    }
    expect(
      await page
        .locator('#stage canvas')
        .first()
        .evaluate((canvas) => canvas.style.imageRendering),
    ).toBe('pixelated');
    await dragOver(page, [0.2, 0.2], [0.4, 0.4]);
    await spoken(page).filter({ hasText: 'Power' }).waitFor();
    await choose(page, 'Preset', 'Braking');
    expect(await spoken(page).textContent()).toBe('');
  });

  test('a selection is what was drawn, whatever the cursors snap to', async () => {
    const page = await open();
    const { real, imag } = noise(8000, 1);
    const gated = (plane) => plane.map((value, n) => value * (n >= 3200 && n < 4000 ? 1 : 0.01));
    await dropAndSettle(page, { 'burst_433.92M_8k.cf32': interleaved({ real: gated(real), imag: gated(imag) }) });
    await press(page, 'Measure');
    await dragOver(page, [0.4, 0.6], [0.5, 0.6]);
    await spoken(page).filter({ hasText: 'Power' }).waitFor();
    const [, meta, samples] = parseTar(new Uint8Array((await saveWith(page, 'Save samples')).bytes));
    expect(JSON.parse(meta.text).global['core:sample_rate']).toBe(8000);
    expect(Math.abs(samples.size / 8 - 800)).toBeLessThan(15);

    await press(page, 'Clear');
    await dragOver(page, [0.405, 0.3], [0.495, 0.8]);
    await spoken(page).filter({ hasText: 'Power' }).waitFor();
    const ends = /([\d.]+) ms to ([\d.]+) ms/
      .exec(await textOf(page, '#selection p'))
      .slice(1)
      .map(Number);
    expect(ends).toEqual([405, 495].map((end) => expect.closeTo(end, -0.5)));
  });

  test('a typed rate and centre go into the saved samples and notes, which open again where they were', async () => {
    const page = await open();
    const meta = sigmfMeta({ datatype: 'cf32_le', sample_rate: 8000 }, [{ sample_start: 0, frequency: 1e8 }], []);
    await dropAndSettle(page, { 'x.sigmf-meta': meta, 'x.sigmf-data': tone(8000, 0.125), 'y_8k.cf32': tone(99, 0) });
    expect(await textOf(page, '#notes')).toMatch(/not opened: y_8k\.cf32/);
    expect(await textOf(page, '#warnings')).toBe('');
    await type(page, 'Sample rate', '16k');
    await type(page, 'Centre frequency', '433.92');
    await press(page, 'Note');
    await dragOver(page, [0.25, 0.5], [0.75, 0.75]);
    await page.keyboard.type('tonx');
    await page.keyboard.press('Backspace');
    expect(await field(page, 'Label of the note').inputValue()).toBe('ton');
    const place = await textOf(page, '#selection p');

    const [, part] = parseTar(new Uint8Array((await saveWith(page, 'Save samples')).bytes));
    expect(JSON.parse(part.text).captures[0]['core:frequency']).toBeCloseTo(433.92e6 + 2000, -2);
    const { bytes } = await saveWith(page, 'Save notes');
    expect(JSON.parse(bytes)).toMatchObject({
      global: { 'core:sample_rate': 16_000 },
      captures: [{ 'core:frequency': 433.92e6 }],
      annotations: [
        { 'core:sample_start': expect.closeTo(2000, -2), 'core:freq_upper_edge': expect.closeTo(433.924e6, -2) },
      ],
    });

    // As a browser names a second download, and alone onto its open samples.
    await dropAndSettle(page, { 'x (1).sigmf-meta': bytes });
    expect([await fact(page, 'Sample rate'), await fact(page, 'Centre frequency')]).toEqual(['16 kHz', '433.92 MHz']);
    await page.locator('.note-list button').click();
    await settle(page);
    expect((await textOf(page, '#selection p')).split(',')[1]).toBe(place.split(',')[1]);
  });

  test.each([850, -850, 250_000])(
    'fading about a tuning offset of %d Hz is given no speed unasked',
    async (frequency) => {
      const page = await open();
      const rays = Array.from({ length: 64 }, (_, ray) =>
        phasor(
          4000,
          (n) => 0.1 * Math.cos((2 * Math.PI * (ray + 0.3)) / 64) * (n + (n * n) / 8000) + (ray * ray) / 7.3,
        ),
      );
      const sum = (part) => rays[0][part].map((_, n) => rays.reduce((total, ray) => total + ray[part][n], 0));
      const files = (centre) => ({
        'clip.sigmf-meta': sigmfMeta(
          { datatype: 'cf32_le', sample_rate: 1000 },
          [{ sample_start: 0, frequency: centre }],
          [],
        ),
        'clip.sigmf-data': interleaved({ real: sum('real'), imag: sum('imag') }),
      });
      await dropAndSettle(page, files(frequency));
      expect([await textOf(page, '#warnings'), await page.getByText('Speed at the start').isVisible()]).toEqual([
        '',
        false,
      ]);
      if (frequency !== 850) return;
      await type(page, 'Centre frequency', '2 GHz');
      expect(Number.parseFloat(await fact(page, 'Speed at the start'))).toBeCloseTo(100 * WAVELENGTH, 0);
    },
  );
});
