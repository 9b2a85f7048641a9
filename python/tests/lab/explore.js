// One visit to the notebook that test_explore_in_lab.py writes: node explore.js URL FOLDER
// It leaves screenshots in the folder.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { boxOfPixels, drag, finished, openLab, until } from './lab.js';

const [url, folder] = process.argv.slice(2);
const lab = await openLab(url);
const { page, python, seen } = lab;
const widget = page.locator('.wignerscope').first();
const picture = widget.locator('.ws-picture');
const press = (name, within = widget) => within.getByRole('button', { name, exact: true }).click();
const read = (expression) => python('', expression);
const near = (value, expected, slack) => assert(Math.abs(value - expected) <= slack, `${value} is not ${expected}`);
/** The top of viridis. */
const isYellow = (red, green, blue) => red > 200 && green > 200 && blue < 80;
const brightest = (within = picture) => until('the peak is drawn', () => boxOfPixels(within, isYellow));
const scrolled = () => page.locator('.jp-WindowedPanel-outer').evaluate((element) => element.scrollTop);

const steps = {
  async 'a box around the burst gives its samples'() {
    await lab.run(0);
    await finished(widget);
    await press('Select');
    const { left, right, top, bottom } = await brightest();
    await drag(page, [left - 10, top - 10], [right + 10, bottom + 10]);
    const { time, band } = await until('Python has the selection', () => read('view.selection'));
    near(time[0], 1, 0.1);
    near(time[1], 2, 0.1);
    near((band[0] + band[1]) / 2, 1000, 40);
    near(await read('float(np.median(abs(view.samples().values)))'), 1, 0.02);
  },

  async 'keys stay in the picture until Escape'() {
    for (const key of ['0', '0', 'x', 'd', 'd', 'Delete']) await page.keyboard.press(key);
    await until('the selection is deleted', async () => (await read('view.selection')) === null);
    assert.equal(await page.locator('.jp-Dialog').count(), 0);
    assert.equal(await page.evaluate(() => notebook.model.cells.length), 3);
    await page.keyboard.press('Escape');
    await page.keyboard.press('j');
    await until('the next cell is active', () => page.evaluate(() => notebook.content.activeCellIndex === 1));
  },

  async 'the wheel scrolls the notebook, and zooms only after a click'() {
    await press('Pan');
    await picture.hover();
    const before = await scrolled();
    await page.mouse.wheel(0, 60);
    await until('the notebook scrolls down', async () => (await scrolled()) > before);
    await page.mouse.wheel(0, -60);
    await until('the notebook scrolls back', async () => (await scrolled()) === before);
    assert.equal(await read('view.viewport'), null);

    const { left, right, top } = await brightest();
    await page.mouse.click((left + right) / 2, top);
    await page.mouse.wheel(0, -200);
    const { time } = await until('the wheel zooms', () => read('view.viewport'));
    assert(time[0] < 1.5 && time[1] > 1.5 && time[1] - time[0] < 3);
    await finished(widget);
    const caption = await widget.locator('.ws-caption').textContent();
    await python('view.viewport = {"time": (0.5, 2.5), "band": (950, 1050)}');
    await until(
      'the zoom has its own window',
      async () => (await widget.locator('.ws-caption').textContent()) !== caption,
    );
    await finished(widget);
  },

  async 'two views agree, and come back after a reload'() {
    const second = (await lab.run(1)).locator('.wignerscope');
    await finished(second);
    await python('view.selection = {"time": (1.25, 1.5)}');
    await lab.reload();
    await second.scrollIntoViewIfNeeded();
    for (const view of [second, widget]) {
      await finished(view);
      assert.equal(await view.locator('.ws-selection').textContent(), 'Selected 1.25 s to 1.5 s');
      // The burst fills half of the zoom, and a quarter of the whole.
      const { left, right } = await brightest(view.locator('.ws-picture'));
      assert(right - left > 0.33 * (await view.boundingBox()).width);
    }
  },

  async 'the axes follow the theme'() {
    await lab.command('apputils:change-theme', { theme: 'JupyterLab Dark' });
    await page.locator('body[data-jp-theme-light=false]').waitFor({ state: 'attached' });
    const isLight = (canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, 20, canvas.height);
      return data.some((red, at) => at % 4 === 0 && red > 200);
    };
    await until('the title is light', () => picture.locator('[role=group] > canvas').first().evaluate(isLight));
    await page.locator('#jupyterlab-splash').waitFor({ state: 'detached' });
  },

  async 'closing removes every view'() {
    await python('view.close()');
    await until('no view is left', async () => (await page.locator('.wignerscope').count()) === 0);
  },

  async 'a gigabyte is explored in a few megabytes'() {
    await python('view = ws.explore(gigabyte, sample_rate=1e6)');
    seen.bytes = 0;
    await lab.run(1);
    await widget.getByText(/^Draft · Computing \d+%/).waitFor();
    await python('view.viewport = {"time": (99.9, 100.2)}');
    const { width } = await picture.boundingBox();
    await until('the burst fills a third of the zoom', async () => {
      const { left, right } = await brightest();
      return Math.abs((right - left) / width - 0.3) < 0.05;
    });
    await finished(widget);
    assert(seen.bytes > 1e5 && seen.bytes < 2e7, `The kernel sent ${seen.bytes} bytes.`);
  },

  async 'an error is shown, and a Node that has died is replaced'() {
    await python('gigabyte[100_050_000] = np.nan; view.viewport = {"time": (100, 100.1)}');
    await widget.getByRole('alert').getByText('signal[100050000]').waitFor();
    await python('gigabyte[100_050_000] = 0; kill_node(); view.viewport = {"time": (99.95, 100.15)}');
    await until('the error is gone', async () => (await widget.locator('.ws-error').textContent()) === '');
    await finished(widget);
  },

  async 'a channel is a surface, with its warnings'() {
    await python('view.close(); view = ws.explore(aliased, duration=4, max_lag=127)');
    await lab.run(1);
    await finished(widget);
    await widget.getByRole('status').getByText(/alias/).waitFor();
    await brightest();
  },

  async 'a kernel that does not answer is reported, and waited for'() {
    await press('Heat map');
    await finished(widget);
    const kernel = await read('psutil.Process().pid');
    process.kill(kernel, 'SIGSTOP');
    try {
      await picture.dblclick();
      await widget.getByText('Waiting for the kernel').waitFor();
    } finally {
      process.kill(kernel, 'SIGCONT');
    }
    await finished(widget);
  },

  async 'with no kernel the whole picture can still be seen'() {
    await page.evaluate(() => notebook.sessionContext.shutdown());
    await picture.dblclick();
    await widget.getByText('Waiting for the kernel').waitFor();
    await press('Show all');
    await finished(widget);
    await brightest();
  },
};

try {
  for (const [index, [name, step]] of Object.entries(steps).entries()) {
    console.log(`${(performance.now() / 1000).toFixed(1)} s: ${name}`);
    await step().finally(() => page.screenshot({ path: join(folder, `step-${index}.png`) }));
  }
  assert.deepEqual(seen.foreign, []);
  assert.deepEqual(seen.errors, []);
} finally {
  await lab.close();
}
