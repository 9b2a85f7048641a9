import { BackendError, messageOf } from '../../core/errors.js';
import { isSoftware } from '../software.js';
import type { Write } from './buffers.js';

export interface Connection {
  device: GPUDevice;
  /** Whether we asked for the device, and so must destroy it. */
  owned: boolean;
  /** In Node, Dawn crashes if this is collected while the device lives. */
  gpu?: GPU;
  /** Where there is a faster way to upload than the queue's own. */
  write?: Write;
}

/** Dawn's other way to clear workgroup memory takes SwiftShader seconds to compile, for each pipeline. */
const CLEAR_WITH_A_LOOP = 'disable-dawn-features=use_vulkan_zero_initialize_workgroup_memory_extension';

/** A function, since a minifier would put a constant back into the import, which a page's bundler would then follow. */
const importInNode = (name: string): Promise<{ create(flags: string[]): GPU }> =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ name);

/** Starting Dawn to learn this would take time and memory, and print its drivers' complaints. */
function isLinuxWithoutGpu(): boolean {
  const { existsSync } = process.getBuiltinModule('node:fs');
  return process.platform === 'linux' && !['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some(existsSync);
}

async function findGpu(hardwareOnly: boolean): Promise<GPU> {
  if (globalThis.navigator?.gpu) return navigator.gpu;
  if (!globalThis.process?.versions?.node) {
    throw new BackendError('WebGPU is not available: this browser lacks it, or the page is not on HTTPS or localhost.');
  }
  if (hardwareOnly && isLinuxWithoutGpu()) throw new BackendError('This machine has no GPU.');
  try {
    return (await importInNode('webgpu')).create([CLEAR_WITH_A_LOOP]);
  } catch (error) {
    const missing = (error as { code?: string }).code === 'ERR_MODULE_NOT_FOUND';
    const cause = missing
      ? 'which is not installed: run "npm install webgpu"'
      : `which failed to load: ${messageOf(error)}`;
    throw new BackendError(`WebGPU in Node needs the optional webgpu package, ${cause}.`);
  }
}

export function nameOf(info: GPUAdapterInfo | undefined): string {
  // Dawn describes only the driver, and names the card where others give a number.
  const card = /^[a-z]/.test(info?.device ?? '') && info?.device;
  const parts = info?.description ? [card, info.description] : [info?.vendor, info?.architecture, info?.device];
  return parts.filter(Boolean).join(' ') || 'an unnamed adapter';
}

export function isSoftwareAdapter(info: GPUAdapterInfo | undefined): boolean {
  return Boolean(info?.isFallbackAdapter) || isSoftware(`${info?.architecture} ${info?.device} ${info?.description}`);
}

/** Every kernel works within the default limits, so only a `workgroupSize` of the caller's asks for more. */
export async function connect(hardwareOnly: boolean, workgroupSize?: number): Promise<Connection> {
  const gpu = await findGpu(hardwareOnly);
  // Unasked, a laptop with two GPUs offers the weak one.
  const wanted = { powerPreference: 'high-performance' } as const;
  const adapter =
    (await gpu.requestAdapter(wanted)) ??
    (await gpu.requestAdapter({ ...wanted, featureLevel: 'compatibility' } as GPURequestAdapterOptions));
  if (!adapter) throw new BackendError('WebGPU offers no adapter here.');
  if (hardwareOnly && isSoftwareAdapter(adapter.info))
    throw new BackendError('The only WebGPU adapter is a software one.');
  const sizes = workgroupSize ? (['maxComputeInvocationsPerWorkgroup', 'maxComputeWorkgroupSizeX'] as const) : [];
  const requiredLimits = Object.fromEntries(sizes.map((limit) => [limit, adapter.limits[limit]]));
  try {
    const device = await adapter.requestDevice({ label: 'wignerscope', requiredLimits });
    const write = globalThis.navigator?.gpu ? undefined : (await import('./mapped-uploads.js')).mappedUploads(device);
    return { device, owned: true, gpu, write };
  } catch (error) {
    throw new BackendError(`The WebGPU adapter gave no device: ${messageOf(error)}`);
  }
}
