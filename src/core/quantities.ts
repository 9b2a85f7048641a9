// What a grid holds, in the words and units that views, figures and writers need.

import type {
  Ambiguity,
  Autocorrelation,
  Cone,
  Dimensions,
  FloatArray,
  FrequencyResponse,
  Provenance,
  Quantity,
  Spectrum,
  TapGains,
} from './results.js';
import { refuse } from './schema.js';

export interface AxisDescription {
  /** The result's field that holds it. */
  field: string;
  name: string;
  symbol: string;
  unit: string;
  /** What one place along it is called. */
  cell: string;
  /** Its heading in a table. */
  column: string;
}

export interface QuantityDescription {
  label: string;
  /** Of the values. `per` follows their unit, as in dB/Hz. */
  name: string;
  symbol: string;
  per: string;
  /** The result's fields that hold the values, real before imaginary, with their headings in a table. */
  planes: Record<string, string>;
  time: AxisDescription;
  across: AxisDescription;
  /** What a picture shows of complex values, if not the real part. Columns that are not evenly spaced have no picture. */
  drawn?: 'power' | 'nothing';
}

const time = { field: 'times', name: 'Time', symbol: 't', unit: 's', cell: 'row', column: 'time_s' };
const frequency = {
  field: 'frequencies',
  name: 'Frequency',
  symbol: 'f',
  unit: 'Hz',
  cell: 'bin',
  column: 'frequency_hz',
};
const delay = { field: 'delays', name: 'Delay', symbol: 'τ', unit: 's', cell: 'row', column: 'delay_s' };
const complex = { per: '', planes: { real: 'real', imag: 'imag' }, time };

export const QUANTITIES: Record<Quantity, QuantityDescription> = {
  spectrum: {
    label: 'Spectrum',
    name: 'Power density',
    symbol: 'W',
    per: '/Hz',
    planes: { values: 'power_per_hz' },
    time,
    across: frequency,
  },
  autocorrelation: {
    label: 'Autocorrelation',
    name: 'Autocorrelation',
    symbol: 'Φ',
    ...complex,
    across: { field: 'lags', name: 'Lag', symbol: 'τ', unit: 's', cell: 'lag', column: 'lag_s' },
  },
  ambiguity: {
    label: 'Ambiguity function',
    name: 'Ambiguity',
    symbol: 'A',
    per: '',
    planes: { values: 'ambiguity' },
    time: delay,
    across: { field: 'dopplers', name: 'Doppler', symbol: 'ν', unit: 'Hz', cell: 'bin', column: 'doppler_hz' },
  },
  tapGains: {
    label: 'Tap gains',
    name: 'Gain',
    symbol: 'g',
    ...complex,
    across: { ...delay, cell: 'tap' },
    drawn: 'nothing',
  },
  response: {
    label: 'Frequency response',
    name: 'Power gain',
    symbol: '|H|²',
    ...complex,
    across: { ...frequency, cell: 'subcarrier' },
    drawn: 'power',
  },
};

export type GridResult =
  | Omit<Spectrum, keyof Provenance>
  | Omit<Autocorrelation, keyof Provenance>
  | Omit<Ambiguity, keyof Provenance>
  | Omit<TapGains, keyof Provenance>
  | Omit<FrequencyResponse, keyof Provenance>;

/** Any grid, under the same names. */
export interface Cells {
  quantity: Quantity;
  times: Float64Array;
  across: Float64Array;
  acrossScale?: 'log';
  cone?: Cone;
  /** The sizes of any dimensions before the rows. The values then hold one grid for each place in those. */
  outer?: number[];
  real: FloatArray;
  imag?: FloatArray;
}

function outerOf({ shape = [], dimensions }: Dimensions, { times, across, real }: Cells): number[] | undefined {
  if (shape.length <= 2) return undefined;
  const [rows, columns] = shape.slice(-2);
  if (rows !== times.length || columns !== across.length)
    refuse(
      'shape',
      shape,
      `one that ends with the ${times.length} rows and the ${across.length} columns, so put other dimensions first`,
    );
  if (shape.reduce((product, size) => product * size) !== real.length)
    refuse('shape', shape, `that of the ${real.length} values`);
  if (dimensions && dimensions.length !== shape.length)
    refuse('dimensions', dimensions, `${shape.length} names, one for each size in shape`);
  return shape.slice(0, -2);
}

export function cellsOf(result: GridResult): Cells {
  // A grid that a user has put together need not name its quantity.
  const bare = 'values' in result ? 'spectrum' : 'autocorrelation';
  const fits = (name: Quantity): boolean =>
    Object.keys(QUANTITIES[name].planes)[0] in result && QUANTITIES[name].across.field in result;
  const { quantity = (Object.keys(QUANTITIES) as Quantity[]).find(fits) ?? bare } = result;
  const { time, across, planes } = QUANTITIES[quantity];
  const fields = result as unknown as Record<string, Float64Array>;
  const [real, imag] = Object.keys(planes).map((plane) => fields[plane]);
  const { frequencyScale, cone, ...named } = result as Dimensions & Pick<Spectrum, 'frequencyScale' | 'cone'>;
  const cells = { quantity, times: fields[time.field], across: fields[across.field], real, imag };
  const outer = outerOf(named, cells);
  return {
    ...cells,
    ...(frequencyScale && { acrossScale: frequencyScale }),
    ...(cone && { cone }),
    ...(outer && { outer }),
  };
}
