// Runs inside a browser or Deno, on the built library, and does what the tests send it.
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

/** How often `work` makes each of the WebGPU calls that cost something. */
async function counted(work) {
  const counts = {};
  const watched = [
    ...[
      'createBuffer',
      'createTexture',
      'createShaderModule',
      'createComputePipeline',
      'createComputePipelineAsync',
    ].map((name) => [GPUDevice, name]),
    [GPUComputePassEncoder, 'dispatchWorkgroups'],
    [GPUBuffer, 'mapAsync'],
    [GPUBuffer, 'destroy', 'GPUBuffer.destroy'],
    [GPUTexture, 'destroy', 'GPUTexture.destroy'],
  ];
  const wrap = (inner, [type, name, key = name]) => {
    const count = (original, ...args) => {
      counts[key] = (counts[key] ?? 0) + 1;
      return original(...args);
    };
    return () => patched(type.prototype, name, count, inner);
  };
  await watched.reduce(wrap, work)();
  return counts;
}

let queue = Promise.resolve();

/** One request at a time, so that a test which patches or counts calls sees only its own. */
export function answer(request) {
  queue = queue.then(async () => {
    try {
      const { source, args } = decode(request);
      const value = await new Function(`return ${source}`)()(
        { ...wignerscope, sharedEngine, patched, counted, devices },
        ...args,
      );
      if (gpuErrors.length > 0) throw new Error(`Uncaptured WebGPU error: ${gpuErrors.splice(0).join('\n')}`);
      return encode({ value });
    } catch (error) {
      return encode({ error });
    }
  });
  return queue;
}

globalThis.answer = answer;
