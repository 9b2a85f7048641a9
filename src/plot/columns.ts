// What each column of a table holds, by its field in the library's results.
import type { PlotAxis } from './line-plot.js';

export interface ColumnDescription {
  /** Its heading in CSV, with the unit. */
  header: string;
  /** Its entry in a legend, where columns share an axis. */
  label?: string;
  axis: PlotAxis;
  isDrawn?: boolean;
}

const DOPPLER = { name: 'Doppler', unit: 'Hz', scale: 'linear' } as const;
const ERROR = { name: 'Mean square error', scale: 'db' } as const;

const COLUMNS = {
  times: { header: 'time_s', axis: { name: 'Time', unit: 's' } },
  frequencies: { header: 'frequency_hz', axis: { name: 'Frequency', unit: 'Hz' } },
  values: { header: 'power_per_hz', axis: { name: 'PSD', unit: '1/Hz', scale: 'db' } },
  powers: { header: 'power_per_hz', axis: { name: 'Power density', unit: '1/Hz', scale: 'db' } },
  speed: { header: 'speed_mps', axis: { name: 'Speed', unit: 'm/s', scale: 'linear' } },
  maxDoppler: { header: 'max_doppler_hz', label: 'Top Doppler', axis: DOPPLER },
  meanDoppler: { header: 'mean_doppler_hz', label: 'Mean', axis: DOPPLER },
  dopplerSpread: { header: 'doppler_spread_hz', label: 'Spread', axis: DOPPLER },
  coherenceTime: { header: 'coherence_time_s', label: 'Coherence time', axis: { name: 'Coherence time', unit: 's' } },
  crossingRate: { header: 'crossing_rate_hz', axis: { name: 'Crossing rate', unit: 'Hz' } },
  fadeDuration: { header: 'fade_duration_s', axis: { name: 'Fade duration', unit: 's' } },
  decorrelationTime: { header: 'decorrelation_time_s', axis: { name: 'Time to decorrelate', unit: 's' } },
  crossings: { header: 'crossings', axis: { name: 'Crossings' }, isDrawn: false },
  hold: { header: 'hold_error', label: 'Hold', axis: ERROR },
  best: { header: 'best_error', label: 'Best', axis: ERROR },
  steady: { header: 'steady_error', label: 'Steady', axis: ERROR },
} satisfies Record<string, ColumnDescription>;

type Key = keyof typeof COLUMNS;
export type DescribedColumn = ColumnDescription & { key: string; values: Float64Array };

/** Those of a result's fields that are columns. The first is the one that the others run along. */
export function columnsOf(result: Partial<Record<Key, unknown>>): DescribedColumn[] {
  return Object.entries(COLUMNS).flatMap(([key, description]) => {
    const values = result[key as Key];
    if (values instanceof Float32Array) return { key, ...description, values: Float64Array.from(values) };
    return values instanceof Float64Array ? { key, ...description, values } : [];
  });
}
