// A frame holds the very cells that the engine gives for the whole grid, at the places that its axes name.
import { describe, expect, test } from 'vitest';
import { catalog } from '../../src/index.ts';
import { channel, geometries, moving, scatterings } from '../support/channels.js';
import { gpuHost, inHost } from '../support/engines.js';

const quick = import.meta.env.MODE === 'quick';

/** Runs in the host. The viewport is given as rows and columns of the whole result. */
async function compare({ sharedEngine }, backend, { method, input, grid, rows, columns, limit, draft }) {
  const engine = await sharedEngine({ backend });
  if (method === 'analyze') {
    // A chirp from end to end of a real record's axis, which then lies on both folds, and some clicks.
    const { length, complex } = input;
    const wave = (part) =>
      new Float32Array(length).map((_, n) => part((Math.PI * n * n) / (2 * length)) + Number(n % 701 === 0) + 0.3);
    input = { sampleRate: 1000, start: 7, real: wave(Math.cos), imag: complex ? wave(Math.sin) : undefined };
  }
  const whole = await engine[method](input, draft && grid.reduce ? { ...grid, reduce: 'none' } : grid);
  const [values, across] = [whole.values ?? whole.real, whole.frequencies ?? whole.lags];
  const ends = (axis, picked) => picked && { first: axis[picked[0]], last: axis[picked[1]] };
  const viewport = { time: ends(whole.times, rows), across: ends(across, columns) };
  const live = engine.live(limit);
  const frame = await live[method](input, grid, { viewport, draft });
  const texels = await live.read();
  live.dispose();

  const [top, bottom] = [frame.time.first, frame.time.last].map((time) => whole.times.indexOf(time));
  const [left, right] = [frame.across.first, frame.across.last].map((place) => across.indexOf(place));
  const step = draft ? (bottom - top) / (frame.rows - 1) : 1;
  const [height, width] = [(bottom - top) / step + 1, right - left + 1];
  const sizes = new Float32Array(texels.length);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const at = Math.floor((row * frame.rows) / height) * frame.columns + Math.floor((column * frame.columns) / width);
      const value = values[(top + row * step) * across.length + left + column];
      if (Math.abs(value) > Math.abs(sizes[at])) sizes[at] = value;
    }
  }
  // Two peaks of opposite sign may tie within round-off, so signs count only where no cells are joined.
  const signed = height * width === texels.length ? (value) => value : Math.abs;
  const most = (list, of) => list.reduce((peak, value, at) => Math.max(peak, of(value, at)), 0);
  return {
    error: most(texels, (texel, at) => Math.abs(signed(texel) - signed(sizes[at]))) / most(values, Math.abs),
    rows: [top, bottom],
    columns: [left, right],
    shape: [frame.rows, frame.columns],
    full: frame.full,
    onGpu: 'texture' in frame.cells,
    hasRange: frame.max === most(texels, (texel) => texel) && -frame.min === most(texels, (texel) => -texel),
  };
}

describe.each(['webgpu', 'cpu'])('on %s', (backend) => {
  async function expectCells(job, shape) {
    const { error, ...seen } = await inHost(gpuHost, compare, backend, { limit: {}, ...job });
    const { rows, columns, draft } = job;
    expect(error).toBeLessThan(4e-6);
    expect(seen).toMatchObject({ onGpu: backend === 'webgpu', hasRange: true, ...(shape && { shape }) });
    if (rows) expect(seen.full.rows).toBe(rows[1] - rows[0] + 1);
    if (rows && !draft) expect(seen.rows).toEqual(rows);
    if (columns) expect([seen.columns, seen.full.columns]).toEqual([columns, columns[1] - columns[0] + 1]);
  }
  const spectrum = (grid, rest) => ({ method: 'spectrum', input: channel, grid: { hop: 9, ...grid }, ...rest });

  const sector = { receive: { pattern: '38.901' } };
  const inputs = {
    'directed route': geometries['directed route'],
    mast: geometries.mast,
    'second vehicle': { ...channel, transmitter: { kind: 'mobile', motion: { speed: 5, acceleration: 4 } } },
    'sector antenna': { ...channel, multipath: { profile: 'CDL-A', delaySpread: 1e-7 }, antennas: sector },
  };

  test.each(Object.keys(inputs))('a %s has the cells of the whole grid', (name) =>
    expectCells(
      spectrum({ rows: 20, bins: 128, hop: 150 }, { input: inputs[name], rows: [7, 16], limit: { rows: 5 } }),
    ),
  );

  test.each([
    [{ rows: 50, bins: 256 }, [7, 30], [157, 213], {}, [24, 57]],
    [{ rows: 50, bins: 4096 }, [7, 30], [1301, 2999], { rows: 5, columns: 9 }, [5, 9]],
    [{ rows: 50, bins: 1024 }, [49, 49], [1023, 1023], {}, [1, 1]],
    [{ rows: 9, bins: 77, band: [100, 150], maxLag: 900 }, [2, 7], [11, 70], {}, [6, 60]],
    [{ rows: 5, bins: 16_384 }, [1, 3], [9001, 12_000], { columns: 2 }, [3, 2]],
  ])('a viewport of the spectrum %j', (grid, rows, columns, limit, shape) =>
    expectCells(spectrum(grid, { rows, columns, limit }), shape),
  );

  test('a viewport of the autocorrelation', () =>
    expectCells({ ...spectrum({ rows: 20, maxLag: 99 }), method: 'autocorrelation', rows: [3, 9], columns: [5, 70] }));

  test('a draft within a viewport', () =>
    expectCells(spectrum({ rows: 300, bins: 64 }, { rows: [11, 250], limit: { rows: 20 }, draft: true }), [20, 64]));

  test.skipIf(quick)('a draft of a speed profile among directed scatterers', () => {
    const input = moving({ times: [0, 0.3, 1], speeds: [5, 30, 10] }, { scattering: scatterings.sector });
    return expectCells(spectrum({ rows: 300, bins: 64 }, { input, limit: { rows: 7 }, draft: true }), [7, 64]);
  });

  const recording = (complex, grid, rest) => ({
    method: 'analyze',
    input: { length: 3000, complex },
    grid: { start: 0, hop: 25, rows: 120, bins: 64, ...grid },
    ...rest,
  });
  const kinds = catalog.distributions.map(({ kind }) => kind);
  const everyWay = kinds.flatMap((kind) =>
    [true, false].flatMap((complex) => ['none', 'mean', 'max'].map((reduce) => [kind, complex, reduce])),
  );

  test.each(everyWay.filter((_, index) => !quick || [1, 5, 10].includes(index)))(
    'a recording as %s, complex %s, reduced by %s',
    (kind, complex, reduce) => expectCells(recording(complex, { kind, reduce }, { rows: [1, 118] }), [118, 64]),
  );

  test.skipIf(quick).each([
    ['a band', true, { band: [100, 180] }],
    ['a band at the end of a real axis', false, { band: [0, 90], reduce: 'max' }],
    ['an odd number of bins', false, { bins: 75 }],
    ['the same in a spectrogram', false, { kind: 'spectrogram', bins: 75, reduce: 'max' }],
    ['sliding sums', true, { smoothing: 300, hop: 2 }],
    ['many blocks to a row', false, { smoothing: 700, smoothingWindow: 'bartlett', reduce: 'mean' }],
    ['maxima over many blocks', false, { hop: 600, rows: 5, reduce: 'max' }],
  ])('a recording with %s', (_, complex, grid) =>
    expectCells(recording(complex, grid, { rows: [1, 4], columns: [3, 60], limit: { rows: 3, columns: 20 } })),
  );

  test.skipIf(quick).each([true, false])('long means over several batches, complex %s', (complex) =>
    expectCells({
      ...recording(complex, { start: 4000, hop: 8000, rows: 300, bins: 16, reduce: 'mean' }, { limit: { rows: 7 } }),
      input: { length: 2.4e6, complex },
    }),
  );

  test('a draft of a recording shows the instants of the rows that it names', () =>
    expectCells(recording(false, { reduce: 'mean' }, { rows: [5, 104], limit: { rows: 10 }, draft: true }), [10, 64]));
});
