import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, openSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { fixture, wav } from '../formats/files.js';
import { workspace } from '../support/command.js';
import { chirpOf } from '../support/radio.js';

const RAW = '--datatype cu8 --sample-rate 8k';
const CHIRP = chirpOf(20_000);
const WAV = wav(Buffer.from(Int16Array.from({ length: 5000 }, (_, n) => 9000 * Math.sin(n * n * 1e-4)).buffer), {
  rate: 8000,
});

const written = (pipe, bytes) => new Promise((resolve) => pipe.write(bytes, resolve));

/** Gives a function that waits until a stream has given so many bytes in all, and returns them. */
function collect(stream) {
  const parts = [];
  stream.on('data', (part) => parts.push(part));
  return async (count) => {
    while (Buffer.concat(parts).length < count) await once(stream, 'data');
    return Buffer.concat(parts);
  };
}

test.each([
  [`analyze FILE ${RAW} --bins 64 --out OUT.npy`, CHIRP],
  ['analyze FILE --auto --out OUT.npy', WAV],
  [`ambiguity FILE ${RAW} --max-delay 3 --bins 8 --out OUT.npy`, CHIRP],
  [`convert FILE ${RAW} --out OUT.npy`, CHIRP],
  [`simulate --input FILE ${RAW} --speed 3 --out OUT.npy`, CHIRP],
  [`estimate FILE ${RAW} --carrier-frequency 1G --out OUT.json`, CHIRP],
])('%s gives the same from standard input as from a file', (line, input) => {
  const folder = workspace({ 'in.bin': input });
  const output = (file, name, options) => {
    folder.succeed(line.replace('FILE', file).replace('OUT', name), options);
    return readFileSync(folder.path(name + line.split('OUT')[1]));
  };
  expect(output('-', 'piped', { input }).equals(output('in.bin', 'plain'))).toBe(true);
});

test.each(['gz', 'xz', 'zip'])('a .sigmf.%s is read from standard input, through a pipe or redirected', (extension) => {
  const name = `tone.sigmf.${extension}`;
  const folder = workspace({ [name]: fixture(`captures/${name}`) });
  const table = (file, options) => folder.succeed(`convert ${file} --out - --format csv`, options).stdout;
  const plain = table(name);
  expect(table('-', { input: fixture(`captures/${name}`) })).toBe(plain);
  expect(table('-', { stdio: [openSync(folder.path(name)), 'pipe', 'pipe'] })).toBe(plain);
});

test.each(['convert -', 'simulate --input -'])(
  '%s warns of a WAV whose writer died, and not of an open end',
  (line) => {
    const stderrOf = (input) => workspace().succeed(`${line} --out a.npy`, { input }).stderr;
    expect(stderrOf(WAV.subarray(0, -2000))).toMatch(/cut off: its header claims 5,000 samples, but it holds 4,000/);
    expect(stderrOf(wav(WAV.subarray(44), { size: 2 ** 31 }))).not.toMatch(/cut off|true size/);
  },
);

test('one SIGTERM ends a pipe whose reader has stalled', async () => {
  const { child } = workspace().start(`simulate --input - ${RAW} --speed 3 --out - --format cf32`);
  child.stdin.on('error', () => {}).write(Buffer.alloc(4e6, 100));
  await once(child.stdout, 'data');
  child.stdout.pause();
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([null, 'SIGTERM']);
});

test.each([
  ['--datatype u8', /"u8" is not a SigMF name/],
  ['--sample-rate 8k --sample-period 1ms', /set the same thing/],
])('serve %s is refused before any sample has come', async (flags, message) => {
  const { ended } = workspace().start(`serve --port 0 --no-open --input - ${flags}`);
  expect(await ended).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('serve tells of a missing rate before any sample has come', async () => {
  const { child } = workspace().start('serve --port 0 --no-open --input - --datatype cu8');
  expect(String(await once(child.stderr, 'data'))).toMatch(/^warning: .*unless it is WAV.*--sample-rate/);
});

test('a named pipe gives its datatype and rate by its name, and a redirected file is not written over', async () => {
  const folder = workspace({ 'kept.wav': WAV });
  execFileSync('mkfifo', [folder.path('air_8ksps.cu8')]);
  const { ended } = folder.start('convert air_8ksps.cu8 --out copy.cu8');
  createWriteStream(folder.path('air_8ksps.cu8')).end(CHIRP);
  expect((await ended).status).toBe(0);
  expect(readFileSync(folder.path('copy.cu8')).equals(CHIRP)).toBe(true);

  const stdio = [openSync(folder.path('kept.wav')), 'pipe', 'pipe'];
  expect(folder.run('convert - --out kept.wav', { stdio }).stderr).toMatch(/this run reads that file/);
});

test('simulate passes each chunk on before the next has come, with the samples that a file gets', async () => {
  const folder = workspace({ 'in.bin': CHIRP });
  const flags = `${RAW} --speed 20 --acceleration 3 --snr-db 15 --seed 4 --start 777`;
  folder.succeed(`simulate --input in.bin ${flags} --out whole.cf32`);
  const { child, ended } = folder.start(`simulate --input - ${flags} --out - --format cf32`);
  const output = collect(child.stdout);
  for (const [from, to] of [
    [0, 1001],
    [1001, 30_000],
    [30_000, 40_000],
  ]) {
    child.stdin.write(CHIRP.subarray(from, to));
    await output(8 * Math.floor(to / 2));
  }
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 0, stderr: expect.stringMatching(/Sent +20,000 samples/) });
  expect((await output(0)).equals(readFileSync(folder.path('whole.cf32')))).toBe(true);
});

test('a WAV stream of no known length goes through two commands', () => {
  const folder = workspace();
  const { stdout } = folder.succeed('convert - --out - --format wav --out-datatype ri16_le', {
    input: WAV,
    encoding: 'buffer',
  });
  expect(stdout.readUInt32LE(40)).toBe(2 ** 32 - 1);
  folder.succeed('convert - --out back.wav --out-datatype ri16_le', { input: stdout });
  expect(readFileSync(folder.path('back.wav')).equals(WAV)).toBe(true);
});

test('Ctrl+C on an endless input finishes the file with what has come, and leaves nothing else', async () => {
  const folder = workspace();
  const { child, ended } = folder.start(`convert - ${RAW} --out kept.npy`, {
    env: { ...process.env, TMPDIR: folder.cwd },
  });
  await written(child.stdin, CHIRP);
  expect(String(await once(child.stderr, 'data'))).toMatch(/^note: This needs all of standard input.*Ctrl\+C/);
  child.kill('SIGINT');
  expect((await ended).status).toBe(0);
  expect([folder.npy('kept.npy').shape, folder.list()]).toEqual([[20_000], ['kept.npy']]);
});

test.each([
  [`convert - ${RAW} --start 100 --duration 0.25`, CHIRP],
  ['analyze - --duration 0.25 --rows 11 --bins 64', WAV],
])('%s ends a pipe that stays open, with what a file gives', async (line, input) => {
  const folder = workspace({ 'in.bin': input });
  const { child, ended } = folder.start(`${line} --out piped.npy`);
  child.stdin.write(input);
  folder.succeed(`${line.replace(' - ', ' in.bin ')} --out plain.npy`);
  expect((await ended).status).toBe(0);
  expect(readFileSync(folder.path('piped.npy')).equals(readFileSync(folder.path('plain.npy')))).toBe(true);
});

test('--snr-db tells the real ratio of a faint input, and that integers will clip', () => {
  const input = Buffer.from(new Float32Array(400).fill(0.01).buffer);
  const folder = workspace({ 'in.bin': input });
  const line = '--datatype rf32_le --sample-rate 8k --snr-db 20 --out - --format';
  const [piped, plain] = [`- ${line} cu8`, `in.bin ${line} cf32`].map(
    (rest) => folder.succeed(`simulate --input ${rest}`, { input }).stderr,
  );
  for (const stderr of [piped, plain]) {
    expect(stderr).toMatch(/real ratio is -20.0 dB. For 20 dB, give --snr-db 60.0/);
    expect(stderr).toMatch(/warning: standard output: .*--sample-rate 8000\n/);
  }
  expect([piped, plain].map((stderr) => /clips at any ratio. Write floats/.test(stderr))).toEqual([true, false]);
});

test('unsigned bytes with no control code among them are not taken for text', () => {
  const input = Uint8Array.from({ length: 5000 }, (_, n) => 130 + 60 * Math.sin(n));
  expect(workspace().run('analyze - --auto', { input }).stderr).toMatch(/^[ -~]*--datatype[ -~]*\n$/);
});

test.each([
  ['analyze - --datatype cu8', /does not give its sample rate.*--sample-rate/],
  ['analyze - --sample-rate 8k', /--datatype/],
  ['serve --port 0 --no-open --input - --sample-rate 8k', /--datatype/],
])('%s is refused without waiting for the end', async (line, message) => {
  const { child, ended } = workspace().start(line);
  child.stdin.on('error', () => {}).write(CHIRP);
  expect(await ended).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

async function serve() {
  const { child } = workspace().start(`serve --port 0 --no-open --input - ${RAW}`);
  const { host, port } = new URL(String(await once(child.stdout, 'data')).trim());
  const ask = async (headers, method = 'POST') =>
    (await once(request({ host: '127.0.0.1', port, path: '/stream', method, headers }).end(), 'response'))[0];
  return { child, host, port, ask };
}

test('the stream is refused to another origin, to another name for this address, and to a plain GET', async () => {
  const { child, host, port, ask } = await serve();
  const statuses = await Promise.all(
    [
      ask({}),
      ask({ origin: 'http://elsewhere.test' }),
      ask({ origin: `http://127.0.0.1:${port - 1}` }),
      ask({ host: `elsewhere.test:${port}`, origin: `http://elsewhere.test:${port}` }),
      ask({ origin: `http://${host}` }, 'GET'),
    ].map(async (response) => (await response).statusCode),
  );
  expect(statuses).toEqual([403, 403, 403, 403, 405]);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a page that reads nothing does not stall the pipe, and later sees where samples were dropped', async () => {
  const { child, host, ask } = await serve();
  const asked = ask({ origin: `http://${host}` });
  let [response, sent] = [undefined, 0];
  asked.then((answer) => (response = answer));
  // The byte at each place tells which sample it belongs to.
  const block = new Uint8Array(2 * 251 * 2000).map((_, at) => (at >> 1) % 251);
  const send = async () => {
    await written(child.stdin, block);
    sent += block.length / 2;
  };
  while (!response) await send();
  for (let blocks = 0; blocks < 100; blocks++) await send();

  const parts = [];
  response.on('data', (part) => parts.push(part));
  const dropped = () => {
    const body = Buffer.concat(parts);
    let [next, missing] = [body.length >= 8 && body.readDoubleLE(0), 0];
    for (let at = 0; at + 12 < body.length; at += 12 + body.readUInt32LE(at + 8)) {
      const start = body.readDoubleLE(at);
      expect(body[at + 12]).toBe(start % 251);
      [missing, next] = [missing + start - next, start + body.readUInt32LE(at + 8) / 2];
    }
    return missing;
  };
  while (dropped() < 30e6) await send();
  expect(JSON.parse(response.headers['wignerscope-stream'])).toEqual({ datatype: 'cu8', sampleRate: 8000 });
  expect(dropped()).toBeLessThan(sent);
});
