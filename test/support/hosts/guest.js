// Runs inside a browser, Deno or another Node, on the built library, and does what the tests send it.
import * as wignerscope from '../../../dist/lib/index.js';
import { decode, encode } from './wire.js';

const engines = new Map();
const devices = [];
const gpuErrors = [];

if (globalThis.GPUAdapter) {
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    const device = await requestDevice.call(this, descriptor);
    device.addEventListener('uncapturederror', ({ error }) => gpuErrors.push(error.message));
    devices.push(device);
    return device;
  };
}

/** Engines are kept, since a software adapter takes seconds to compile each pipeline. */
function sharedEngine(options) {
  const key = JSON.stringify(options);
  if (!engines.has(key)) engines.set(key, wignerscope.createEngine(options));
  return engines.get(key);
}

/** Replaces a method while `work` runs. `replacement` gets the original, bound, before the call's arguments. */
async function patched(owner, name, replacement, work) {
  const original = owner[name];
  owner[name] = function (...args) {
    return replacement.call(this, original.bind(this), ...args);
  };
  try {
    return await work();
  } finally {
    owner[name] = original;
  }
}

let queue = Promise.resolve();

/** One request at a time, so that a test which patches or counts calls sees only its own. */
globalThis.answer = (request) => {
  queue = queue.then(async () => {
    try {
      const { source, args } = decode(request);
      const value = await new Function(`return ${source}`)()(
        { ...wignerscope, sharedEngine, patched, devices },
        ...args,
      );
      if (gpuErrors.length > 0) throw new Error(`Uncaptured WebGPU error: ${gpuErrors.splice(0).join('\n')}`);
      return encode({ value });
    } catch (error) {
      return encode({ error });
    }
  });
  return queue;
};
