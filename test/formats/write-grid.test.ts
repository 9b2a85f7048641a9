import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { encodeGrid } from '../../src/formats/index.js';
import { encodeZip } from '../../src/formats/zip/write.js';
import { collect, numbers, refusal } from './files.js';

const times = Float64Array.of(0, 0.1, 0.2);
const spectrum = { times, frequencies: Float64Array.of(-5, 0), values: Float32Array.of(1, -2.5, 0, 4, 5e-7, 6e20) };
const autocorrelation = {
  times,
  lags: Float64Array.of(0),
  real: Float64Array.of(0.1, 2, 3),
  imag: Float64Array.of(4, 5, 6),
};

/** One row at a time, each written over the one before. */
async function* reusedTiles() {
  const tile = { ...spectrum, times: new Float64Array(1), values: new Float32Array(2), totalRows: 3 };
  for (let row = 0; row < 3; row++) {
    tile.times[0] = times[row];
    tile.values.set(spectrum.values.subarray(2 * row, 2 * row + 2));
    yield tile;
  }
}

function splitNpy(bytes) {
  const file = Buffer.from(bytes);
  const start = 10 + file.readUInt16LE(8);
  expect(file.toString('latin1', 0, 8)).toBe('\x93NUMPY\x01\x00');
  expect([start % 64, file[start - 1]]).toEqual([0, 10]);
  return { header: file.toString('latin1', 10, start).trim(), data: file.subarray(start) };
}

const array = (descr, shape, data) => ({
  header: `{'descr': '${descr}', 'fortran_order': False, 'shape': ${shape}, }`,
  data,
});
const arraysOf = (zip) =>
  Object.fromEntries(Object.entries(unzipSync(zip)).map(([name, bytes]) => [name, splitNpy(bytes)]));

test('an .npz holds the values and both axes', async () => {
  expect(arraysOf(await collect(encodeGrid('.NPZ', spectrum)))).toEqual({
    'values.npy': array('<f4', '(3, 2)', numbers('f', 4, [...spectrum.values])),
    'times.npy': array('<f8', '(3,)', numbers('f', 8, [0, 0.1, 0.2])),
    'frequencies.npy': array('<f8', '(2,)', numbers('f', 8, [-5, 0])),
  });
});

test('a 64-bit autocorrelation is complex128, with lags', async () => {
  const values = array('<c16', '(3, 1)', numbers('f', 8, [0.1, 4, 2, 5, 3, 6]));
  expect(splitNpy(await collect(encodeGrid('npy', autocorrelation)))).toEqual(values);
  const arrays = arraysOf(await collect(encodeGrid('npz', autocorrelation)));
  expect(arrays).toMatchObject({ 'values.npy': values, 'lags.npy': array('<f8', '(1,)', Buffer.alloc(8)) });
});

test('a CSV has one line to a cell', async () => {
  expect(String(await collect(encodeGrid('csv', spectrum)))).toBe(
    '# time_s,frequency_hz,power_per_hz\n0,-5,1\n0,0,-2.5\n0.1,-5,0\n0.1,0,4\n0.2,-5,4.99999999e-7\n0.2,0,6.00000012e20\n',
  );
  expect(String(await collect(encodeGrid('csv', autocorrelation)))).toBe(
    '# time_s,lag_s,real,imag\n0,0,0.1,4\n0.1,0,2,5\n0.2,0,3,6\n',
  );
});

test('every float32 reads back from a CSV as itself', async () => {
  const powers = Array.from({ length: 84 }, (_, index) => Number(`1e${index - 45}`));
  const random = fc.sample(fc.float({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 50_000 });
  const values = Float32Array.from([...powers, ...random], (value) => value || 0);
  const text = await collect(
    encodeGrid('csv', { times: Float64Array.of(0), frequencies: new Float64Array(values.length).fill(1 / 3), values }),
  );
  const cells = String(text)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',')[2]);
  expect(Float32Array.from(cells, Number)).toEqual(values);
});

test.each(['npz', 'npy', 'csv'])('tiles that are written over give the same .%s as the whole', async (extension) => {
  expect(await collect(encodeGrid(extension, reusedTiles()))).toEqual(await collect(encodeGrid(extension, spectrum)));
});

test.each(['npz', 'npy'])('the size of a .%s is told first, exactly', async (extension) => {
  const onSize = vi.fn();
  const { length } = await collect(encodeGrid(extension, reusedTiles(), { onSize }));
  expect(onSize.mock.calls).toEqual([[length]]);
});

test('a refusal or an early stop closes the source of the tiles', async () => {
  const refused = reusedTiles();
  const onSize = () => {
    throw new Error('no room');
  };
  await expect(collect(encodeGrid('npy', refused, { onSize }))).rejects.toThrow('no room');
  const stopped = reusedTiles();
  for await (const _ of encodeGrid('npz', stopped)) break;
  expect([(await refused.next()).done, (await stopped.next()).done]).toEqual([true, true]);
});

test('an unknown extension and missing tiles are refused', async () => {
  expect((await refusal(() => encodeGrid('h5', spectrum))).message).toMatch(/use .npz, .npy, .csv or .mat/);
  expect((await refusal(() => collect(encodeGrid('npy', [{ ...spectrum, totalRows: 4 }])))).message).toMatch(
    /6 cells.*8/,
  );
});

test("a zip entry has CRC-32's published check value", async () => {
  const zip = await collect(encodeZip([{ name: 'a', size: 9, chunks: [Buffer.from('123456789')] }]).chunks);
  expect(zip.readUInt32LE(zip.indexOf('PK\x01\x02') + 16)).toBe(0xcbf43926);
});

test('past 4 GiB the sizes and the offsets go into zip64 records', async () => {
  // The records follow the announced sizes, so the data itself can be left out.
  const { size, chunks } = encodeZip([
    { name: 'a', size: 5e9, chunks: [] },
    { name: 'b', size: 0, chunks: [] },
  ]);
  const zip = await collect(chunks);
  const long = (at) => Number(zip.readBigUInt64LE(at));
  const [first, second, end] = [zip.indexOf('PK\x01\x02'), zip.lastIndexOf('PK\x01\x02'), zip.indexOf('PK\x06\x06')];
  expect(size).toBe(5e9 + zip.length);
  expect([zip.readUInt32LE(first + 24), zip.readUInt16LE(first + 47), long(first + 51)]).toEqual([0xffffffff, 1, 5e9]);
  expect(long(second + 67)).toBe(5e9 + zip.lastIndexOf('PK\x03\x04'));
  expect([long(end + 48), long(zip.indexOf('PK\x06\x07') + 8)]).toEqual([5e9 + first, 5e9 + end]);
});
