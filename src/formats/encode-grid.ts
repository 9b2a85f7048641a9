import { coneOfInfluence } from '../core/cone.js';
import { InputError } from '../core/errors.js';
import { type Cells, cellsOf, type GridResult, QUANTITIES } from '../core/quantities.js';
import type { Cone, Dimensions, Samples, TilePlace } from '../core/results.js';
import { floatTypeOf } from './binary/pack.js';
import type { SampleType } from './binary/sample-type.js';
import { encodeMat, matArray, matColumn, matNames } from './mat/write.js';
import { listOf, quote } from './messages.js';
import { npyArray, npyNames } from './npy/write.js';
import { type Chunk, type Encoded, encodeTiles, isStream, type Stream, type WriteOptions } from './stream.js';
import { CsvWriter, cellBytes } from './text/csv-writer.js';
import { encodeZip, type ZipEntry } from './zip/write.js';

/** A whole result, or a tile of one. */
type GridPart = GridResult & Dimensions & TilePlace & { totalRows?: number };

/** What `encodeGrid` takes. */
export interface GridWriteOptions extends WriteOptions {
  /** Gives the same tiles once more. A large complex `.mat` then takes two passes, and holds nothing in memory. */
  again?: () => Stream<GridPart>;
}

/** Up to so many cells, holding the imaginary parts costs less than computing them twice. */
const MOST_HELD = 2 ** 24;

interface GridShape extends Pick<Cells, 'quantity' | 'across' | 'cone'> {
  /** Any dimensions before the rows. */
  outer: number[];
  outerNames: string[];
  /** Of a data set: the names of those, of the rows and of the columns. */
  dimensions?: string[];
  rows: number;
  type: SampleType;
}

const CONE = 'cone_of_influence';
const AXIS_TYPE: SampleType = { kind: 'float', bytes: 8, littleEndian: true, complex: false };

const isPlainName = (name: string): boolean => /^[a-z]\w*$/i.test(name);

function shapeOf(first: GridPart): GridShape {
  const cells = cellsOf(first);
  const outer = first.totalShape?.slice(0, -2) ?? cells.outer ?? [];
  const rows = first.totalShape?.at(-2) ?? first.totalRows ?? cells.times.length;
  return {
    quantity: cells.quantity,
    outer,
    outerNames: first.dimensions?.slice(0, outer.length).filter(isPlainName) ?? [],
    dimensions: outer.length > 0 && first.dimensions?.every(isPlainName) ? first.dimensions : undefined,
    rows,
    across: cells.across.slice(),
    cone: cells.cone,
    type: floatTypeOf(cells),
  };
}

const cellCount = ({ outer, rows, across }: GridShape): number =>
  outer.reduce((cells, size) => cells * size, rows * across.length);

/** The header is written first, so tiles that do not add up to it must not pass for a good file. */
async function* checkedRows(shape: GridShape, parts: Stream<GridPart>): AsyncGenerator<Cells> {
  const expected = cellCount(shape);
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

/** The times are written last, once the tiles of the first grid have given theirs. */
async function* keepingTimes(tiles: AsyncIterable<Cells>, rows: number, times: Samples[]): AsyncGenerator<Cells> {
  let kept = 0;
  for await (const tile of tiles) {
    if (kept < rows) times.push({ real: tile.times.slice() });
    kept += tile.times.length;
    yield tile;
  }
}

/** For each time, the frequency below which the record's ends affect the cells. It is drawn once `times` is whole. */
function* coneOver(cone: Cone, times: Samples[]): Generator<Samples> {
  for (const { real } of times) yield { real: coneOfInfluence(cone, real) };
}

function npz(shape: GridShape, tiles: AsyncIterable<Cells>): Encoded {
  const times: Samples[] = [];
  const { rows, across, cone, dimensions } = shape;
  const described = QUANTITIES[shape.quantity];
  const entries: ZipEntry[] = [
    { name: 'values.npy', ...npy(shape, keepingTimes(tiles, rows, times)) },
    { name: `${described.time.field}.npy`, ...npyArray(AXIS_TYPE, [rows], times) },
    { name: `${described.across.field}.npy`, ...npyArray(AXIS_TYPE, [across.length], [{ real: across }]) },
    ...(cone ? [{ name: `${CONE}.npy`, ...npyArray(AXIS_TYPE, [rows], coneOver(cone, times)) }] : []),
    ...(dimensions ? [{ name: 'dimensions.npy', ...npyNames(dimensions) }] : []),
  ];
  return encodeZip(entries);
}

/** A row of the grid is a column of `values`, as in MATLAB's own spectrograms. */
function mat(shape: GridShape, tiles: AsyncIterable<Cells>, { again }: GridWriteOptions): Encoded {
  const { quantity, outer, dimensions, rows, across, cone, type } = shape;
  const second = again && cellCount(shape) > MOST_HELD ? () => checkedRows(shape, again()) : undefined;
  const times: Samples[] = [];
  const described = QUANTITIES[quantity];
  return encodeMat([
    matArray('values', type, [...outer, rows, across.length].reverse(), keepingTimes(tiles, rows, times), second),
    matArray(described.time.field, AXIS_TYPE, [rows, 1], times),
    matColumn(described.across.field, across),
    ...(cone ? [matArray(CONE, AXIS_TYPE, [rows, 1], coneOver(cone, times))] : []),
    ...(dimensions ? [matNames('dimensions', dimensions.toReversed())] : []),
  ]);
}

/** Each dimension before the rows has a column of its indices. */
function csv(shape: GridShape, tiles: AsyncIterable<Cells>): Encoded {
  const { quantity, outer, outerNames, rows, across, cone, type } = shape;
  if (outerNames.length < outer.length)
    throw new InputError(
      `a table holds one grid, but this result has ${outer.join(' × ')}; use .npz, .npy or .mat`,
      'out',
    );
  const labels = Array.from(across, String);
  const steps = outer.map((_, at) => outer.slice(at + 1).reduce((step, size) => step * size, rows));
  const writer = new CsvWriter();
  let written = 0;
  function* lines({ times, real, imag }: Cells): Generator<Chunk> {
    const edge = cone && coneOfInfluence(cone, times);
    for (let row = 0, cell = 0; cell < real.length; row++, written++) {
      const indices = outer.map((size, at) => Math.floor(written / steps[at]) % size);
      const place = [...indices, times[row % times.length]].map(String);
      for (let column = 0; column < labels.length; column++, cell++) {
        for (const text of place) writer.spelt(text);
        writer.spelt(labels[column]);
        writer.float(real[cell], type.bytes);
        if (imag) writer.float(imag[cell], type.bytes);
        if (edge) writer.spelt(across[column] < edge[row % times.length] ? '1' : '0');
        if (writer.endRow()) yield writer.take();
      }
    }
  }
  const described = QUANTITIES[quantity];
  const names = [...outerNames, described.time.column, described.across.column, ...Object.values(described.planes)];
  if (cone) names.push(`in_${CONE}`);
  const lineBytes =
    4 * outer.length + (cone ? 2 : 0) + 2 * cellBytes(4) + (type.complex ? 2 : 1) * cellBytes(type.bytes);
  return { size: cellCount(shape) * lineBytes, chunks: writer.file(names, tiles, lines) };
}

const ENCODERS = new Map(Object.entries({ npz, npy, csv, mat }));

/** The extensions that `encodeGrid` writes. */
export const gridExtensions: readonly string[] = [...ENCODERS.keys()];

/**
 * Streams a grid or a data set as `npz`, `npy`, `csv` or `mat`. A tile is done with before the next is
 * asked for, and each chunk has memory of its own.
 * @example
 * const parts = [];
 * for await (const chunk of encodeGrid('npz', engine.analyzeTiles(signal))) parts.push(chunk);
 */
export function encodeGrid(
  extension: string,
  grid: GridPart | Stream<GridPart>,
  options: GridWriteOptions = {},
): AsyncIterable<Chunk> {
  const encoder = ENCODERS.get(extension.toLowerCase().replace(/^\./, ''));
  if (!encoder) {
    const allowed = listOf(gridExtensions.map((known) => `.${known}`));
    throw new InputError(`a grid cannot be written as ${quote(extension)}; use ${allowed}`, 'out');
  }
  const encode = (first: GridPart, parts: AsyncIterable<GridPart>): Encoded => {
    const shape = shapeOf(first);
    return encoder(shape, checkedRows(shape, parts), options);
  };
  return encodeTiles(isStream(grid) ? grid : [grid], encode, options);
}
