// A client with none of our own code, written from docs/python.md.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '../../src/index.ts';
import { COMMAND, workspace } from '../support/command.js';

const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20 } };

function frame(header, ...arrays) {
  const text = Buffer.from(JSON.stringify(header));
  return Buffer.concat([Uint32Array.of(text.length), text, ...arrays].map((part) => Buffer.copyBytesFrom(part)));
}

function connect() {
  const server = spawn(process.execPath, [COMMAND, 'rpc']);
  onTestFinished(() => void server.kill());
  const chunks = server.stdout[Symbol.asyncIterator]();
  let held = Buffer.alloc(0);
  async function take(size) {
    while (held.length < size) held = Buffer.concat([held, (await chunks.next()).value]);
    const bytes = held.subarray(0, size);
    held = held.subarray(size);
    return bytes;
  }
  async function receive() {
    const header = JSON.parse(await take((await take(4)).readUInt32LE()));
    for (const entry of header.arrays) {
      const [Floats, bytes] = { float32: [Float32Array, 4], float64: [Float64Array, 8], complex64: [Float32Array, 8] }[
        entry.type
      ];
      entry.data = new Floats(Uint8Array.from(await take(bytes * entry.length)).buffer);
    }
    return header;
  }
  return { server, receive, send: (...parts) => server.stdin.write(frame(...parts)) };
}

test("a call gives the library's own samples, and the end of the input ends the server", async () => {
  const { server, send, receive } = connect();
  send({ id: 'a', call: 'simulate', args: [channel, { samples: 40_000, seed: 3 }], engine: { backend: 'cpu' } });
  const { id, result, arrays } = await receive();
  const { real, imag } = await (await createEngine({ backend: 'cpu' })).simulate(channel, { samples: 40_000, seed: 3 });
  expect([id, result.sampleRate, result.values, arrays[0].type]).toEqual(['a', 2000, { $array: 0 }, 'complex64']);
  expect(arrays[0].data).toEqual(Float32Array.from({ length: 80_000 }, (_, at) => (at % 2 ? imag : real)[at >> 1]));
  server.stdin.end();
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test('samples come with a call or on demand, in frames that may arrive in any pieces', async () => {
  const { server, send, receive } = connect();
  const tone = Float64Array.from({ length: 256 }, (_, n) => Math.cos((2 * Math.PI * n) / 8));
  const listed = (values) => [{ type: 'float64', length: values.length }];
  const args = [{ sampleRate: 800, values: { $array: 0 } }, { bins: 16 }];
  for (const byte of frame({ id: 1, call: 'psd', args, arrays: listed(tone) }, tone))
    server.stdin.write(Uint8Array.of(byte));
  const { result, arrays } = await receive();
  const { data } = arrays[result.values.$array];
  expect(data.reduce((sum, value) => sum + 25 * value, 0)).toBeCloseTo(0.5, 5);
  expect(result.layout.variables.values.unit).toBe('1/Hz');

  send({ id: 2, call: 'psd', args: [{ $reader: 'x', sampleRate: 800, length: 256, complex: false }, { bins: 16 }] });
  let message = await receive();
  for (; message.read === 'x'; message = await receive()) {
    const part = tone.subarray(message.offset, message.offset + message.count);
    send({ reply: message.ask, result: { values: { $array: 0 } }, arrays: listed(part) }, part);
  }
  expect(message.arrays[message.result.values.$array].data).toEqual(data);
});

test('tiles wait to be asked for, and errors and a cancelled call leave the server working', async () => {
  const { send, receive } = connect();
  send({ id: 1, call: 'simulateTiles', args: [channel, { samples: 9 }] });
  const { item, ask } = await receive();
  expect(item.totalSamples).toBe(9);
  for (const [call, args, field] of [
    ['spectrum', [channel, { rows: -1 }], 'grid.rows'],
    ['constructor', [], 'call'],
    ['dispose', [], 'call'],
    ['spectrum', 3, 'args'],
  ]) {
    send({ id: 2, call, args });
    expect(await receive()).toMatchObject({ id: 2, error: { name: 'InputError', field } });
  }
  send({ reply: ask });
  expect(await receive()).toMatchObject({ id: 1, result: null });

  send({ id: 3, call: 'ensembleSpectrum', args: [channel, { realizations: 1e7 }, { $control: true }] });
  let message = await receive();
  expect(message.progress).toBeLessThan(1);
  send({ cancel: 3 });
  while ('progress' in message) message = await receive();
  expect(message).toMatchObject({ id: 3, error: { name: 'AbortError' } });
});

test.each([
  ['{"id": 1, "call": "spectrum"}\n', 'first four bytes'],
  [frame('text'), 'not an object'],
  [frame({ arrays: [{ type: 'int8', length: 1 }] }), 'a type among float32'],
])('input that is no frame is refused', (input, said) => {
  const { status, stderr } = workspace().run('rpc', { input });
  expect([status, stderr]).toEqual([2, expect.stringContaining(said)]);
});
