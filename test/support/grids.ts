/** Three rows over the given bins, which are 1 at the indices in `lit` and else 0. */
export function gridOf(frequencies, lit, more = {}) {
  const { length } = frequencies;
  const values = new Float32Array(3 * length).map((_, at) => Number(lit.includes(at % length)));
  return { times: Float64Array.of(0, 1, 2), frequencies, values, backend: 'cpu', warnings: [], ...more };
}

export const evenBins = (length, step, first = 0) => Float64Array.from({ length }, (_, at) => first + at * step);

/** The ten octaves from 10 Hz to 5,120 Hz. */
export const octaves = (lit) =>
  gridOf(
    Float64Array.from({ length: 10 }, (_, at) => 10 * 2 ** at),
    lit,
    { frequencyScale: 'log' },
  );
