// Drives a notebook in JupyterLab, as a user would.
import { PNG } from 'pngjs';
import { launchChromium } from '../../../test/support/browser.js';

const PATIENCE_MS = 60_000;

/** Tries until `check` gives something true, and gives that. */
export async function until(what, check) {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await new Promise((wake) => setTimeout(wake, 100))) {
    const found = await check();
    if (found) return found;
  }
  throw new Error(`Gave up waiting until ${what}.`);
}

/** Opens a notebook. `seen` gathers what the page fetches from elsewhere, its errors, and the bytes that the kernel sends. */
export async function openLab(url, options = {}) {
  const browser = await launchChromium({ args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'] });
  const page = await browser.newPage({ viewport: { width: 1100, height: 900 }, ...options });
  page.setDefaultTimeout(PATIENCE_MS);
  const seen = { foreign: [], errors: [], bytes: 0 };
  const note = (address) => {
    const { protocol, host } = new URL(address);
    if (!['blob:', 'data:'].includes(protocol) && host !== new URL(url).host) seen.foreign.push(address);
  };
  page.on('request', (request) => note(request.url()));
  page.on('websocket', (socket) => {
    note(socket.url());
    socket.on('framereceived', ({ payload }) => {
      seen.bytes += payload.length;
    });
  });
  // anywidget loads the widget from a blob, which tells its errors from JupyterLab's own.
  page.on('pageerror', ({ stack }) => stack?.includes('blob:') && seen.errors.push(stack));
  page.on('dialog', (dialog) => dialog.accept());

  const connected = () =>
    page.waitForFunction(() => {
      globalThis.notebook = globalThis.jupyterapp && [...jupyterapp.shell.widgets('main')].find(({ model }) => model);
      const kernel = notebook?.sessionContext.session?.kernel;
      return kernel?.connectionStatus === 'connected' && !document.querySelector('#jupyterlab-splash');
    });
  await page.goto(url);
  await connected();
  const command = (name, args) =>
    page.evaluate(([name, args]) => jupyterapp.commands.execute(name, args).then(() => {}), [name, args]);

  return {
    page,
    seen,
    command,
    close: () => browser.close(),
    async reload() {
      await command('docmanager:save');
      await page.reload();
      await connected();
      // ipywidgets polls for a model for 2 s, and does not look again when the time is up. So on a busy page it can miss
      // one that has arrived. Drawing such an output again finds the model, unless it is really lost.
      await until('the widgets are back', () =>
        page.evaluate(() => {
          const showing = (text) => notebook.content.widgets.filter(({ node }) => node.textContent.includes(text));
          const missed = showing('model not found');
          for (const { model } of missed) model.outputs.set(0, model.outputs.get(0).toJSON());
          return missed.length + showing('Loading widget').length === 0 && !!document.querySelector('.wignerscope');
        }),
      );
    },
    /** Runs a cell, and gives its output. */
    async run(index) {
      await page.evaluate((index) => {
        notebook.content.activeCellIndex = index;
        return notebook.content.scrollToItem(index, 'start');
      }, index);
      await command('notebook:run-cell');
      return page.locator(`.jp-Cell[data-windowed-list-index="${index}"] .jp-OutputArea`);
    },
    /** Runs code in the kernel, and gives the value of `expression` by way of JSON. */
    async python(code, expression = 'None') {
      const user_expressions = { value: `__import__('json').dumps(${expression}).encode().hex()` };
      const reply = await page.evaluate(
        async (request) => (await notebook.sessionContext.session.kernel.requestExecute(request).done).content,
        { code, user_expressions },
      );
      const value = reply.user_expressions?.value ?? reply;
      if (value.status !== 'ok') throw new Error(`${value.ename}: ${value.evalue}`);
      return JSON.parse(Buffer.from(value.data['text/plain'].slice(1, -1), 'hex').toString());
    },
  };
}

/** Waits for a widget's finished picture. */
export async function finished(widget) {
  await widget.and(widget.page().locator('[aria-busy=false]')).waitFor();
  await until('the picture is finished', async () => (await widget.locator('.ws-state').textContent()) === '');
}

/** The box on the page around an element's pixels that pass a test, leaving out the colour bar at its top. */
export async function boxOfPixels(element, test, skipped = 55) {
  const { width, data } = PNG.sync.read(await element.screenshot());
  const { x, y } = await element.boundingBox();
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (let at = skipped * width; at < data.length / 4; at++) {
    if (!test(data[4 * at], data[4 * at + 1], data[4 * at + 2])) continue;
    const [across, down] = [x + (at % width), y + Math.floor(at / width)];
    [box.left, box.right] = [Math.min(box.left, across), Math.max(box.right, across)];
    [box.top, box.bottom] = [Math.min(box.top, down), Math.max(box.bottom, down)];
  }
  return box.left <= box.right ? box : undefined;
}

export async function drag({ mouse }, [fromX, fromY], [toX, toY]) {
  await mouse.move(fromX, fromY);
  await mouse.down();
  await mouse.move(toX, toY, { steps: 4 });
  await mouse.up();
}
