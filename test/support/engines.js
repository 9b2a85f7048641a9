// One suite for every backend. Files named *.each.test.ts run again in the long tests and the system tests,
// each time on other engines.
import { afterAll, describe, inject } from 'vitest';
import { createEngine } from '../../src/index.ts';
import { evaluateIn } from './hosts/launch.js';

const { MODE } = import.meta.env;
const METHODS = [
  'spectrum',
  'autocorrelation',
  'simulate',
  'transmit',
  'tapGains',
  'frequencyResponse',
  'ensembleSpectrum',
  'analyze',
  'analyzeStream',
  'ambiguity',
  'psd',
  'extract',
];

/** The host with WebGPU for this run. */
export const gpuHost = MODE === 'system' ? 'deno' : 'chromium';

/** Runs a self-contained function in a host. It gets the built library with guest.js's helpers, then the arguments. */
export function inHost(name, work, ...args) {
  const answer = async (body) =>
    (await fetch(`${inject('hosts')}/${encodeURIComponent(name)}`, { method: 'POST', body })).text();
  return evaluateIn({ answer }, work, ...args);
}

function remote(host, options) {
  const call = (method, args) =>
    inHost(
      host,
      async ({ sharedEngine }, options, method, args) => {
        const result = (await sharedEngine(options))[method](...args);
        return Symbol.asyncIterator in result ? Array.fromAsync(result) : result;
      },
      options,
      method,
      args,
    );
  return Object.fromEntries(METHODS.map((method) => [method, (...args) => call(method, args)]));
}

/** An engine in this process, for as long as the enclosing suite runs. */
export function localEngine(options) {
  let engine;
  afterAll(async () => (await engine)?.dispose());
  const call = async (method, args) => {
    engine ??= createEngine(options);
    const result = (await engine)[method](...args);
    if (!(Symbol.asyncIterator in result)) return result;
    const tiles = [];
    for await (const tile of result) tiles.push(tile);
    return tiles;
  };
  return Object.fromEntries(METHODS.map((method) => [method, (...args) => call(method, args)]));
}

const QUICK = [
  { name: 'reference', options: { backend: 'reference' } },
  { name: 'cpu', options: { backend: 'cpu' } },
  { name: 'webgpu', host: 'chromium', options: { backend: 'webgpu' } },
  { name: 'webgl', host: 'chromium without WebGPU', options: { backend: 'webgl' } },
];
const LONG = [
  // Node 20 has no relaxed SIMD, so only a browser runs that build.
  { name: 'cpu with relaxed SIMD', host: 'chromium without WebGPU', options: { backend: 'cpu' } },
  {
    name: 'webgpu at the hardware workgroup size',
    host: 'chromium',
    options: { backend: 'webgpu', workgroupSize: 128 },
  },
];
const SYSTEM = [{ name: 'webgpu under Deno', host: 'deno', options: { backend: 'webgpu' } }];
const ENGINES = { quick: QUICK, long: LONG, system: SYSTEM }[MODE] ?? [...QUICK, ...LONG];

/**
 * Declares the tests once for each backend. A remote engine takes and gives plain data and typed arrays only,
 * and every engine gives a stream's tiles as a list.
 * `webgl` has only the model's spectrum and autocorrelation, so it joins in only when asked.
 * Tests that take their expected values from `reference` leave it out, since it would be compared with itself.
 */
export function forEachEngine(declare, { webgl = false, reference = true } = {}) {
  for (const { name, host, options } of ENGINES.filter(({ name }) => ({ webgl, reference })[name] ?? true)) {
    describe(`on ${name}`, () => declare(host ? remote(host, options) : localEngine(options), options.backend));
  }
}
