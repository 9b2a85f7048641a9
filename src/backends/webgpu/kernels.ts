// Which WGSL files make up each kernel.
import * as wgsl from './shaders.js';

export type Shader = typeof wgsl.params;

export interface Kernel {
  /** The file with the entry point comes first. */
  files: Shader[];
  /** The `override` flags to switch on. */
  flags?: string[];
  /** Constants to declare, for the arrays whose length cannot be an `override`. */
  lengths?: Record<string, number>;
}

/** The bins that a workgroup of spectrum.wgsl holds at a time. */
export const BATCH_BINS = 4096;

export function labelOf({ files, flags = [], lengths = {} }: Kernel): string {
  return ['wignerscope', ...files.map(({ name }) => name), ...flags, ...Object.entries(lengths).flat()].join(' ');
}

export function sourceOf({ files, lengths = {} }: Kernel): string {
  const declared = Object.entries(lengths).map(([name, length]) => `const ${name} = ${length}u;`);
  return [...[wgsl.params, wgsl.phase, ...files].map(({ code }) => code), ...declared].join('\n');
}

/** The twiddles of shaders/parts/fft.wgsl. */
export function twiddleTable(): Float32Array {
  const powersOf = (t: number): number[] =>
    [1, 2, 3, 4, 8, 12].flatMap((power) => {
      const angle = (2 * Math.PI * t * power) / BATCH_BINS;
      return [Math.cos(angle), -Math.sin(angle)];
    });
  return Float32Array.from(Array.from({ length: 256 }, (_, t) => powersOf(t)).flat());
}

export const flagsOn = (flags: Record<string, unknown>): string[] => Object.keys(flags).filter((name) => flags[name]);
