import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { InputError } from '../../core/errors.js';
import { flag, namesIn, refuse, toggle, type ValuesOf } from '../flags/flag.js';
import { asTyped, number, within } from '../flags/parsers.js';
import { RECORDING } from '../flags/tables.js';
import { isPipe, openPipe } from '../input/pipe.js';
import { checkStreamFlags, readStream } from '../input/recording.js';
import { printNote, printWarnings } from '../output/complaints.js';
import { packagePath } from '../package-files.js';
import { codeOf, reasonOf } from '../system-error.js';
import { Broadcast, STREAM_PATH } from './broadcast.js';
import type { CommandSpec } from './command.js';
import { ISOLATION_HEADERS } from './isolation.js';

const LOOPBACK = '127.0.0.1';
const USUAL_PORT = 4870;

const isPort = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= 65_535;

const SERVER = {
  port: flag(
    'number',
    within(number, isPort, 'a whole number from 0 to 65535'),
    `0 picks a free port (default: ${USUAL_PORT} if free)`,
  ),
  open: { ...toggle('do not open a browser'), negatable: true },
};

const { member: _member, variable: _variable, ...STREAM } = RECORDING;
const INPUT = { input: flag('pipe', asTyped, 'raw samples or WAV to show live; - is standard input'), ...STREAM };

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
  '.png': 'image/png',
  '.gif': 'image/gif',
};

/** Requests are looked up in this map and never touch the disk, so no path can lead out of the page. */
function readPage(folder: string, prefix = '/'): [url: string, body: Buffer][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    const url = prefix + encodeURI(entry.name);
    return entry.isDirectory() ? readPage(path, `${url}/`) : [[url, readFileSync(path)]];
  });
}

function answerFrom(files: Map<string, Buffer>, broadcast?: Broadcast): RequestListener {
  // The same page is hosted with no server behind it, so it asks for a stream only if it is told of one.
  const page = String(files.get('/index.html'));
  if (broadcast) files.set('/index.html', Buffer.from(page.replace('<body ', `<body data-stream="${STREAM_PATH}" `)));
  return (request, response) => {
    const { method, url = '/' } = request;
    if (broadcast && url === STREAM_PATH) return broadcast.answer(request, response);
    const path = url.split('?')[0].replace(/\/$/, '/index.html');
    const body = files.get(path);
    // A folder's pages link to one another relatively, so its address must name the first of them.
    const folder = path.replace(/\/index\.html$/, '');
    const front = body
      ? undefined
      : ['index', 'README'].map((name) => `${folder}/${name}.html`).find((page) => files.has(page));
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (front) response.writeHead(302, { location: front }).end();
    else if (!body) response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
    else {
      response.writeHead(200, {
        'content-type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
        'content-length': body.length,
        'cache-control': 'no-cache',
        'x-content-type-options': 'nosniff',
        ...ISOLATION_HEADERS,
      });
      response.end(body);
    }
  };
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
  } catch (error) {
    if (port === undefined && codeOf(error) === 'EADDRINUSE') return listen(server, 0);
    throw new InputError(`Cannot listen on --port ${port ?? USUAL_PORT}: ${reasonOf(error)}. Port 0 takes a free one.`);
  }
}

function openBrowser(url: string): void {
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('Open that address in a browser. Ctrl+C stops the server.'))
    .unref();
}

async function run(flags: ValuesOf<typeof SERVER & typeof INPUT>): Promise<void> {
  const { input } = flags;
  if (input === undefined) refuse(flags, namesIn(INPUT), 'needs --input');
  else if (!isPipe(input))
    throw new InputError(`--input is ${input}, but must be a pipe: - or a named one. Open a file in the page.`);
  else checkStreamFlags(input, flags);
  const broadcast = input === undefined ? undefined : new Broadcast();
  const folder = packagePath('dist/page');
  if (!existsSync(folder)) throw new Error('The workbench is not built: run npm run build.');
  const server = createServer(answerFrom(new Map(readPage(folder)), broadcast));
  await listen(server, flags.port);
  const url = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  // Ctrl+C is how a server is meant to end.
  process.once('SIGINT', () => {
    printWarnings();
    process.exit(0);
  });
  console.log(url);
  if (flags.open !== false) openBrowser(url);
  if (!broadcast || !input) return;
  try {
    // There is no file to finish, so Ctrl+C simply stops the server.
    openPipe(input, { endsOnInterrupt: false });
    await broadcast.send(await readStream(input, flags));
    printNote('The input has ended. Ctrl+C stops the server.');
  } catch (error) {
    server.close().closeAllConnections();
    throw error;
  }
}

export const serve: CommandSpec = {
  name: 'serve',
  summary: `the workbench, on ${LOOPBACK} (the default command)`,
  groups: { Server: SERVER, 'Live input': INPUT },
  examples: ['serve --port 8000 --no-open'],
  run,
};
