// Starts each host when a test first wants it, and shares it among all the test files.
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { findChromium } from '../browser.js';
import { HOSTS } from './launch.js';
import { encode } from './wire.js';

export default async function setup(project) {
  findChromium();
  const hosts = new Map();
  // Hosts run the code that they are sent, so only this run's tests may know the address.
  const secret = crypto.randomUUID();
  const server = createServer(async (request, response) => {
    const [, key, name] = request.url.split('/').map(decodeURIComponent);
    if (key !== secret) return response.writeHead(404).end();
    try {
      if (!hosts.has(name)) hosts.set(name, (async () => HOSTS[name]())());
      response.end(await (await hosts.get(name)).answer(await text(request)));
    } catch (error) {
      response.end(encode({ error }));
    }
  });
  server.keepAliveTimeout = 0;
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  project.provide('hosts', `http://127.0.0.1:${server.address().port}/${secret}`);
  return async () => {
    server.close();
    server.closeAllConnections();
    await Promise.allSettled([...hosts.values()].map(async (host) => (await host).close()));
  };
}
