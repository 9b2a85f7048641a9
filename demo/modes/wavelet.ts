import { type AnalyzeOptions, catalog } from 'wignerscope';
import { clamp } from '../numbers.js';

const describe = (kind?: string) => catalog.distributions.find((each) => each.kind === kind);

/** Whether each frequency has a window of its own, so that no lags or taper can be set. */
export const isWavelet = (kind?: string): boolean => describe(kind)?.frequencyScale === 'log';

/** The cycles that make an analysis's wavelet so many times as long, or the nearest that it takes. */
export function cyclesTimes({ kind, cycles }: AnalyzeOptions, factor: number): number {
  const { range: [least, most] = [0, Infinity], default: usual } = describe(kind)?.parameters.cycles ?? {};
  return clamp(Number((factor * (cycles ?? (usual as number))).toPrecision(3)), least, most);
}
