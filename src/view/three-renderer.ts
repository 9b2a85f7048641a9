// three's renderer acts as if it owned the device and the page. Here it is a guest of both.
import type { WebGPURenderer } from 'three/webgpu';
import { BackendError } from '../core/errors.js';
import { three } from './three.js';

let starting: Promise<unknown> = Promise.resolve();

/** three puts its own error handler on the device. Renderers start in turn, or one would restore another's. */
function initKeepingHandler(renderer: WebGPURenderer, device: GPUDevice): Promise<unknown> {
  const init = async (): Promise<void> => {
    const handler = device.onuncapturederror;
    await renderer.init().finally(() => {
      device.onuncapturederror = handler;
    });
  };
  starting = starting.then(init, init);
  return starting;
}

/**
 * A render starts a loop of animation frames, which would keep the page from resting, and three has no call to end it.
 * Requests for a frame are numbered in order, so any that `render` makes lie between two of our own.
 */
export function withoutAnimationLoop(render: () => void): void {
  const first = requestAnimationFrame(() => {});
  try {
    render();
  } finally {
    const last = requestAnimationFrame(() => {});
    for (let request = first; request <= last; request++) cancelAnimationFrame(request);
  }
}

/** With no device it draws through WebGL 2. */
export async function startRenderer(canvas: HTMLCanvasElement, device: GPUDevice | undefined): Promise<WebGPURenderer> {
  const context = device ? undefined : canvas.getContext('webgl2');
  if (context === null) throw new BackendError('The 3D surface needs WebGPU or WebGL 2, and this browser has neither.');
  const renderer = new three.WebGPURenderer({ canvas, device, context, forceWebGL: !device, antialias: true });
  // The colour maps are sRGB already. Calling them linear spares a conversion pass.
  renderer.outputColorSpace = three.LinearSRGBColorSpace;
  renderer.sortObjects = false;
  await (device ? initKeepingHandler(renderer, device) : renderer.init());
  return renderer;
}
