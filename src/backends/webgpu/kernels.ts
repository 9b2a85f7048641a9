// Which WGSL files make up each kernel.
import autocorrelation from '../../../shaders/autocorrelation.wgsl?raw';
import combine from '../../../shaders/combine.wgsl?raw';
import channel from '../../../shaders/lags/channel.wgsl?raw';
import frames from '../../../shaders/lags/frames.wgsl?raw';
import isotropic from '../../../shaders/lags/isotropic.wgsl?raw';
import products from '../../../shaders/lags/products.wgsl?raw';
import profileMotion from '../../../shaders/lags/profile-motion.wgsl?raw';
import samples from '../../../shaders/lags/samples.wgsl?raw';
import steadyMotion from '../../../shaders/lags/steady-motion.wgsl?raw';
import stored from '../../../shaders/lags/stored.wgsl?raw';
import tabulated from '../../../shaders/lags/tabulated.wgsl?raw';
import windowed from '../../../shaders/lags/windowed.wgsl?raw';
import fft from '../../../shaders/parts/fft.wgsl?raw';
import params from '../../../shaders/parts/params.wgsl?raw';
import phase from '../../../shaders/parts/phase.wgsl?raw';
import rays from '../../../shaders/rays.wgsl?raw';
import reduce from '../../../shaders/reduce.wgsl?raw';
import spectrum from '../../../shaders/spectrum.wgsl?raw';
import split from '../../../shaders/split.wgsl?raw';

const FILES = {
  autocorrelation,
  channel,
  combine,
  fft,
  frames,
  isotropic,
  products,
  profileMotion,
  rays,
  reduce,
  samples,
  spectrum,
  split,
  steadyMotion,
  stored,
  tabulated,
  windowed,
};

export interface Kernel {
  /** The file with the entry point comes first. */
  files: (keyof typeof FILES)[];
  /** The `override` flags to switch on. */
  flags?: string[];
}

/** The bins that one workgroup of spectrum.wgsl takes, and the outputs that one of a plain kernel writes. */
export const GROUP_BINS = 4096;
export const BLOCK = 1024;

export function sourceOf({ files }: Kernel): string {
  return [params, phase, ...files.map((file) => FILES[file])].join('\n');
}

/** The Twiddles of shaders/parts/fft.wgsl. */
export function twiddleTable(): Float32Array {
  const table = new Float32Array(256 * 34);
  const put = (real: number, imag: number, turns: number): void => {
    table[real] = Math.cos(2 * Math.PI * turns);
    table[imag] = -Math.sin(2 * Math.PI * turns);
  };
  for (let t = 0; t < 256; t++) {
    for (let power = 0; power < 16; power++) put(32 * t + power, 32 * t + 16 + power, (t * power) / GROUP_BINS);
    put(256 * 32 + 2 * t, 256 * 32 + 2 * t + 1, t / 256);
  }
  return table;
}
