import { InputError } from '../core/errors.js';
import { type Cells, cellsOf, type GridResult, QUANTITIES } from '../core/quantities.js';
import type { Samples } from '../core/results.js';
import { floatTypeOf } from './binary/pack.js';
import type { SampleType } from './binary/sample-type.js';
import { encodeMat, matArray, matColumn } from './mat/write.js';
import { listOf, quote } from './messages.js';
import { npyArray } from './npy/write.js';
import { type Chunk, type Encoded, encodeTiles, isStream, type Stream, type WriteOptions } from './stream.js';
import { CsvWriter, cellBytes } from './text/csv-writer.js';
import { encodeZip, type ZipEntry } from './zip/write.js';

/** A whole result, or a tile of one. */
type GridPart = GridResult & { totalRows?: number };

interface GridShape extends Pick<Cells, 'quantity' | 'across'> {
  /** Any dimensions before the rows. */
  outer: number[];
  rows: number;
  type: SampleType;
}

const AXIS_TYPE: SampleType = { kind: 'float', bytes: 8, littleEndian: true, complex: false };

function shapeOf(first: GridPart): GridShape {
  const cells = cellsOf(first);
  const rows = first.totalRows ?? cells.times.length;
  return {
    quantity: cells.quantity,
    outer: cells.outer ?? [],
    rows,
    across: cells.across.slice(),
    type: floatTypeOf(cells),
  };
}

/** The header is written first, so tiles that do not add up to it must not pass for a good file. */
async function* checkedRows(shape: GridShape, parts: AsyncIterable<GridPart>): AsyncGenerator<Cells> {
  const expected = shape.outer.reduce((cells, size) => cells * size, shape.rows * shape.across.length);
  let cells = 0;
  for await (const part of parts) {
    const rows = cellsOf(part);
    cells += rows.real.length;
    yield rows;
  }
  if (cells !== expected) throw new InputError(`the tiles hold ${cells} cells, but the grid has ${expected}`);
}

function npy({ outer, rows, across, type }: GridShape, tiles: AsyncIterable<Cells>): Encoded {
  return npyArray(type, [...outer, rows, across.length], tiles);
}

/** The times are written last, once every tile has given its own. */
async function* keepingTimes(tiles: AsyncIterable<Cells>, times: Samples[]): AsyncGenerator<Cells> {
  for await (const tile of tiles) {
    times.push({ real: tile.times.slice() });
    yield tile;
  }
}

function npz(shape: GridShape, tiles: AsyncIterable<Cells>): Encoded {
  const times: Samples[] = [];
  const { rows, across } = shape;
  const described = QUANTITIES[shape.quantity];
  const entries: ZipEntry[] = [
    { name: 'values.npy', ...npy(shape, keepingTimes(tiles, times)) },
    { name: `${described.time.field}.npy`, ...npyArray(AXIS_TYPE, [rows], times) },
    { name: `${described.across.field}.npy`, ...npyArray(AXIS_TYPE, [across.length], [{ real: across }]) },
  ];
  return encodeZip(entries);
}

/** A row of the grid is a column of `values`, as in MATLAB's own spectrograms. */
function mat({ quantity, outer, rows, across, type }: GridShape, tiles: AsyncIterable<Cells>): Encoded {
  const times: Samples[] = [];
  const described = QUANTITIES[quantity];
  return encodeMat([
    matArray('values', type, [...outer, rows, across.length].reverse(), keepingTimes(tiles, times)),
    matArray(described.time.field, AXIS_TYPE, [rows, 1], times),
    matColumn(described.across.field, across),
  ]);
}

function csv({ quantity, outer, rows, across, type }: GridShape, tiles: AsyncIterable<Cells>): Encoded {
  if (outer.length > 0)
    throw new InputError(
      `a table holds one grid, but this result has ${outer.join(' × ')}; use .npz, .npy or .mat`,
      'out',
    );
  const labels = Array.from(across, String);
  const writer = new CsvWriter();
  function* lines({ times, real, imag }: Cells): Generator<Chunk> {
    for (let row = 0, cell = 0; row < times.length; row++) {
      const time = String(times[row]);
      for (let column = 0; column < labels.length; column++, cell++) {
        writer.spelt(time);
        writer.spelt(labels[column]);
        writer.float(real[cell], type.bytes);
        if (imag) writer.float(imag[cell], type.bytes);
        if (writer.endRow()) yield writer.take();
      }
    }
  }
  const described = QUANTITIES[quantity];
  const names = [described.time.column, described.across.column, ...Object.values(described.planes)];
  const lineBytes = 2 * cellBytes(4) + (type.complex ? 2 : 1) * cellBytes(type.bytes);
  return { size: rows * labels.length * lineBytes, chunks: writer.file(names, tiles, lines) };
}

const ENCODERS = new Map(Object.entries({ npz, npy, csv, mat }));

/** The extensions that `encodeGrid` writes. */
export const gridExtensions: readonly string[] = [...ENCODERS.keys()];

/**
 * Streams a spectrum or an autocorrelation as `npz`, `npy`, `csv` or `mat`. A tile is done with before the next is
 * asked for, and each chunk has memory of its own.
 * @example
 * const parts = [];
 * for await (const chunk of encodeGrid('npz', engine.analyzeTiles(signal))) parts.push(chunk);
 */
export function encodeGrid(
  extension: string,
  grid: GridPart | Stream<GridPart>,
  options: WriteOptions = {},
): AsyncIterable<Chunk> {
  const encoder = ENCODERS.get(extension.toLowerCase().replace(/^\./, ''));
  if (!encoder) {
    const allowed = listOf(gridExtensions.map((known) => `.${known}`));
    throw new InputError(`a grid cannot be written as ${quote(extension)}; use ${allowed}`, 'out');
  }
  const encode = (first: GridPart, parts: AsyncIterable<GridPart>): Encoded => {
    const shape = shapeOf(first);
    return encoder(shape, checkedRows(shape, parts));
  };
  return encodeTiles(isStream(grid) ? grid : [grid], encode, options);
}
