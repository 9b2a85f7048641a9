// What a user does on the page, in a few words each.
import { readFile } from 'node:fs/promises';
import { deflateSync, inflateSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { describe, expect } from 'vitest';
import { parseNpy } from '../support/command.js';
import { pictureOf, useSite } from './support.js';

export const fragmentOf = (scenario) => `#scenario=${deflateSync(JSON.stringify(scenario)).toString('base64url')}`;

export const scenarioIn = (link) => JSON.parse(inflateSync(Buffer.from(link.split('#scenario=')[1], 'base64url')));

/** Interleaved I and Q at unit power, from the phase of each sample in turns. */
export function phasors(samples, turnsAt) {
  const parts = [Math.cos, Math.sin];
  return Float32Array.from({ length: 2 * samples }, (_, at) => parts[at % 2](2 * Math.PI * turnsAt(at >> 1))).buffer;
}

export const tone = (samples, turns) => phasors(samples, (sample) => turns * sample);

/** The opening scene as a heat map, which spares a software adapter the surface's shaders. */
export const FLAT = fragmentOf({
  version: 1,
  channel: { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } },
  grid: { rows: 251, bins: 1024, maxLag: 127, duration: 4 },
  view: { display: 'heatMap' },
});

export const stateOf = (page) => page.locator('body').getAttribute('data-state');
export const backendOf = (page) => page.locator('body').getAttribute('data-backend');
export const errorOf = (page) => page.getByRole('alert').textContent();
export const stageOf = (page) => pictureOf(page.locator('#stage'));
export const field = (page, name) => page.getByRole('textbox', { name });

export async function settle(page, expected = 'ready') {
  // In one step, since other work may begin just after.
  const state = await page.waitForFunction(() => document.body.dataset.state.replace('busy', ''), null, {
    polling: 20,
  });
  expect(await state.jsonValue(), await errorOf(page)).toBe(expected);
}

/** Opens the production build and waits for its first picture. */
export function useWorkbench(browserOptions) {
  const open = useSite('dist/page', browserOptions);
  return async (path, { state, ...options } = {}) => {
    const page = await open(path, options);
    await settle(page, state);
    return page;
  };
}

/** Declares the same tests for `cpu` and for `webgpu`. They get a function that opens a link on that backend. */
export function onEachBackend(declare) {
  describe.each(['cpu', 'webgpu'])('on %s', (backend) => {
    const open = useWorkbench({ webgpu: backend === 'webgpu' });
    declare(async (link = FLAT, options = {}) => {
      const page = await open(`?backend=${backend}${link}`, options);
      expect(await backendOf(page)).toBe(backend);
      return page;
    }, backend);
  });
}

export async function type(page, name, text, expected) {
  await field(page, name).fill(text);
  await page.keyboard.press('Enter');
  await settle(page, expected);
}

/** One event of a drag: `input` moves the slider, and `change` lets it go. */
export const slide = (page, name, value, event = 'input') =>
  page.getByRole('slider', { name }).evaluate(
    (slider, [value, event]) => {
      slider.valueAsNumber = value;
      slider.dispatchEvent(new Event(event, { bubbles: true }));
    },
    [value, event],
  );

export async function press(page, name, expected) {
  const [button, radio] = ['button', 'radio'].map((role) => page.getByRole(role, { name, exact: true }));
  await button.or(radio).click();
  await settle(page, expected);
}

export async function choose(page, name, label, expected) {
  await page.getByRole('combobox', { name, exact: true }).first().selectOption({ label });
  await settle(page, expected);
}

/** The value beside a name in one of the cards. */
export const fact = (page, name) =>
  page
    .locator('dl > div:visible', { has: page.getByText(name, { exact: true }) })
    .locator('dd')
    .textContent();

/** @param files Contents by name. */
export async function drop(page, files) {
  const parts = Object.entries(files).map(([name, contents]) => [name, Buffer.from(contents).toString('base64')]);
  await page.evaluate((parts) => {
    const dataTransfer = new DataTransfer();
    for (const [name, base64] of parts) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
    }
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, parts);
}

export async function download(page, name) {
  if (name !== 'Save') await page.locator('summary').click();
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
  return readFile(await file.path());
}

/** Presses a button that saves a file, and gives the file's name and contents. */
export async function saveWith(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

export async function exportedArrays(page) {
  const entries = Object.entries(unzipSync(new Uint8Array(await download(page, 'NPZ'))));
  return Object.fromEntries(entries.map(([name, bytes]) => [name.slice(0, -4), parseNpy(bytes)]));
}

export async function dropAndSettle(page, files, expected) {
  await drop(page, files);
  await settle(page, expected);
}

export const interleaved = ({ real, imag }) =>
  Float32Array.from({ length: 2 * real.length }, (_, at) => (at % 2 ? imag : real)[at >> 1]).buffer;

export const textOf = (page, selector) => page.locator(selector).textContent();

/** Drags over the heat map, between two places given as shares of its width and height. */
export async function dragOver(page, ...places) {
  const { x, y, width, height } = await plotOf(page);
  const [from, to] = places.map(([right, up]) => [x + right * width, y + (1 - up) * height]);
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

export const savedScenario = async (page) => JSON.parse(await download(page, 'Save'));

/** Where the heat map's cells lie on the page. */
export const plotOf = (page) => page.locator('#stage canvas').first().locator('..').boundingBox();

/** Time, frequency and value under a place on the heat map, given as shares of its width and height. */
export async function readAt(page, right, up) {
  const { x, y, width, height } = await plotOf(page);
  await page.mouse.move(x + right * width, y + (1 - up) * height);
  return readingOf(await page.getByRole('tooltip').textContent());
}

export function readingOf(tooltip) {
  const prefixes = { M: 1e6, k: 1e3, m: 1e-3, µ: 1e-6 };
  const lines = tooltip.replaceAll('−', '-').split('\n');
  return lines.map((line) => line.split(' ')).map(([, , number, unit = '']) => number * (prefixes[unit[0]] ?? 1));
}
