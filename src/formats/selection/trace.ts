// The magnitude, the phase or the instantaneous frequency of a band, as a real signal of its own.
import { TURN } from '../../core/math.js';
import type { Samples, SignalReader } from '../../core/results.js';
import type { Band } from '../../dsp/band.js';
import { interpolate } from '../../dsp/half-band.js';
import { readStream } from '../../dsp/stream.js';
import type { Trace } from '../../plot/marks.js';
import { type Located, tuned } from './selection.js';

const POSITIVE: Band = [0, 0.5];

export interface TraceSamples extends Samples {
  /** Beside a frequency, the band's magnitude: the geometric mean of the two samples that gave it. */
  magnitudes?: Float32Array;
}

/** It is computed as it is read, on the recording's own clock. */
export function traceOf(located: Located, trace: Trace): SignalReader {
  const { sampleRate, start = 0, complex } = located.reader;
  const band = located.band ?? (complex ? undefined : POSITIVE);
  const { stream, decimation, centre } = tuned({ ...located, band }, Float32Array);
  // A band fills its axis, so at its own rate a frequency near one edge would pass for one near the other.
  const [samples, step] = band ? [interpolate(stream), decimation / 2] : [stream, 1];
  // A frequency lies between two samples.
  const between = Number(trace === 'frequency');
  // A real signal's band keeps its power, and its magnitude should follow its crests.
  const gain = complex ? 1 : Math.SQRT2;

  async function read(offset: number, count: number): Promise<TraceSamples> {
    const [x, y] = await readStream(samples, offset, count + between);
    const values = new Float32Array(count);
    const magnitudes = new Float32Array(between * count);
    for (let n = 0; n < count; n++) {
      if (trace === 'magnitude') values[n] = gain * Math.sqrt(x[n] ** 2 + y[n] ** 2);
      else if (trace === 'phase') values[n] = Math.atan2(y[n], x[n]);
      else {
        const [along, across] = [x[n + 1] * x[n] + y[n + 1] * y[n], y[n + 1] * x[n] - x[n + 1] * y[n]];
        values[n] = sampleRate * (centre + (along || across ? Math.atan2(across, along) / (TURN * step) : 0));
        magnitudes[n] = gain * Math.sqrt(Math.sqrt(along ** 2 + across ** 2));
      }
    }
    return { real: values, ...(between && { magnitudes }) };
  }

  const length = Math.max(1, Math.ceil((located.reader.length - 1) / step) + 1 - between);
  return { sampleRate: sampleRate / step, start: start / step + between / 2, length, complex: false, read };
}
