import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, workspace } from '../support/command.js';

async function serve(folder, line = 'serve --port 0 --no-open', options = {}) {
  const server = folder.start(line, options);
  const [printed] = await once(server.child.stdout, 'data');
  return { ...server, url: new URL(String(printed).trim()) };
}

test('with no command it serves the page and all that the page names, on loopback', async () => {
  const { url } = await serve(workspace(), '--port 0 --no-open');
  expect(url.hostname).toBe('127.0.0.1');
  const html = await (await fetch(`${url}?backend=cpu`)).text();
  expect(html).toBe(readFileSync(join(ROOT, 'dist/page/index.html'), 'utf8'));
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(html)[1], url));
  expect([script.status, script.headers.get('content-type')]).toEqual([200, 'text/javascript; charset=utf-8']);
});

test("it serves nothing but the page's files", async () => {
  const { url } = await serve(workspace({ 'notes.txt': 'mine' }));
  for (const path of ['/notes.txt', '/../cli/wignerscope.js', '/%2e%2e/%2e%2e/package.json', '/assets/', '/%']) {
    // fetch() would tidy these paths before sending them.
    const [response] = await once(get({ host: url.hostname, port: url.port, path }), 'response');
    expect(response.resume().statusCode, path).toBe(404);
  }
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});

test('a port that is taken is refused by name', async () => {
  const folder = workspace();
  const { url } = await serve(folder);
  folder.refuse(`serve --no-open --port ${url.port}`, new RegExp(`--port ${url.port}: address already in use`));
});

test('it keeps serving when there is no browser to open', async () => {
  const { url } = await serve(workspace(), 'serve --port 0', { env: { PATH: '/nowhere' } });
  expect((await fetch(url)).status).toBe(200);
});
