// A MATLAB array lies column by column, with all its real parts before all its imaginary ones.
import { asIAndQ } from '../arrays/read-variables.js';
import { countOf, plainNumbers, type Variable } from '../arrays/variable.js';
import { binaryContents } from '../binary/contents.js';
import type { Scalar } from '../binary/sample-type.js';
import type { Report } from '../messages.js';
import { chooseTracks } from '../recording.js';
import type { FileSource } from '../source.js';

export interface Plane {
  scalar: Scalar;
  data: FileSource;
}

export interface Matrix {
  name: string;
  shape: number[];
  /** Of an integer class, and so scaled to ±1. Whole numbers of the other classes may be stored as integers too. */
  isInteger: boolean;
  planes(): Promise<Plane[]>;
  /** Checks the compressed data that holds it. */
  verify?(): Promise<unknown>;
  complex: boolean;
}

async function numbersOf({ scalar, data }: Plane, first: number, count: number): Promise<Float64Array> {
  return plainNumbers(await data.read(first * scalar.bytes, count * scalar.bytes), scalar);
}

/** The plane as if it had been stored in doubles. */
function widened(plane: Plane): Plane {
  const read = async (offset: number, length: number): Promise<Uint8Array> =>
    new Uint8Array((await numbersOf(plane, offset / 8, length / 8)).buffer);
  const size = (8 * plane.data.size) / plane.scalar.bytes;
  return { scalar: { kind: 'float', bytes: 8, littleEndian: true }, data: { ...plane.data, size, read } };
}

export function variableOf({ name, shape, complex, isInteger, planes, verify }: Matrix, report: Report): Variable {
  const load = async (): Promise<Plane[]> => {
    await verify?.();
    return planes();
  };
  const open: Variable['open'] = async (choice, runs) => {
    const [rows = 1, columns = 1] = shape.filter((length) => length > 1);
    // Time runs along the longer side.
    const inColumns = rows >= columns || runs === columns;
    const tracks = shape[0] === 1 && runs === rows ? rows : inColumns ? columns : rows;
    const length = countOf(shape) / tracks;
    const chosen = chooseTracks(tracks, complex, choice, report);
    const isScaled = isInteger && !choice.asCounts;
    const [real, imag] = (await load()).map((stored) => {
      const { scalar, data } = isScaled || stored.scalar.kind === 'float' ? stored : widened(stored);
      const trackBytes = inColumns ? length * scalar.bytes : undefined;
      const layout = {
        type: { ...scalar, complex: false },
        tracks,
        length,
        trackBytes,
        runs: [{ sample: 0, byte: 0 }],
      };
      return binaryContents('MATLAB', data, layout, chosen, report);
    });
    if (isScaled) report.warn('the array holds integers, whose range was scaled to ±1');
    return imag ? asIAndQ(real, imag) : real;
  };
  return {
    name,
    shape,
    complex,
    isInteger,
    open,
    numbers: async (first, count) => numbersOf((await load())[0], first, count),
  };
}
