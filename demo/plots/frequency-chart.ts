import { hertz } from '../text.js';
import type { Chart } from './line-plot.js';

/** How the picture draws its frequencies. */
export interface FrequencyLooks {
  /** The radio frequency that it labels 0 Hz as. */
  offset?: number;
  scale?: 'log';
}

/** A chart whose x axis is drawn as the picture's upright one is. */
export function overFrequency(
  chart: Omit<Chart, 'xLabel'>,
  { name, unit }: { name: string; unit: string },
  { offset, scale }: FrequencyLooks,
): Chart {
  const units = `(${unit}${offset ? ` from ${hertz(offset, 12)}` : ''})`;
  const all = Array.from(chart.x);
  const [first, last] = [all[0], all[all.length - 1]];
  // Round-off may leave the bin at 0 Hz a hair away from it.
  const from = all.findIndex((value) => value > 1e-12 * last);
  // Under an octave the two scales look alike, and the even one has the better ticks.
  if (!scale || !(last > 0 && last > 2 * all[from])) return { ...chart, xLabel: `${name} ${units}` };
  return {
    ...chart,
    x: all.slice(from),
    xLabel: `${name}${first < -1e-12 * last ? ', positive only' : ''} ${units}`,
    xLogarithmic: true,
    xRange: [all[from], last],
    lines: chart.lines.map((line) => ({ ...line, values: Array.from(line.values).slice(from) })),
  };
}
