// Takes a narrow band out of a stream. The band is isolated at a low rate, where a sharp filter is short, and subtracted.
import { type Band, cachedAt } from './band.js';
import { lowPassBank } from './filter-design.js';
import { halve, interpolate } from './half-band.js';
import { delay, resample } from './resample.js';
import { defineStream, readStream, type Stream } from './stream.js';
import { tune } from './tune.js';

/** The finest step that `delay` takes exactly. */
const MAX_UPSAMPLING = 256;
/** The share of a stop band, at each of its ends, over which the gain falls. */
const EDGE = 0.02;
/** How far `selectBand` reaches below a band, as a share of its width, with room to spare. */
const SPILL = 0.06;

/** @param factor A power of two. */
export function upsample(source: Stream, factor: number): Stream {
  if (factor === 1) return source;
  let stream = interpolate(source);
  for (let left = factor / 2; left > 1; left /= MAX_UPSAMPLING) {
    stream = delay(stream, 0, 1 / Math.min(left, MAX_UPSAMPLING));
  }
  return stream;
}

/** What lies outside the band stays as it was. A real source stays real if the band lies about 0 Hz. */
export function stopBand(source: Stream, [low, high]: Band): Stream {
  const centre = (low + high) / 2;
  let [narrow, width, decimation] = [tune(source, centre, 1), high - low, 1];
  for (; width < 1 / 4; width *= 2, decimation *= 2) narrow = halve(narrow, width / 2);
  const bank = lowPassBank((width * (1 - EDGE)) / 2, width * EDGE, 0);
  const isolated = cachedAt(resample(cachedAt(narrow, decimation), bank, 0, 1), decimation);
  const unwanted = tune(upsample(isolated, decimation), -centre, 1);
  return defineStream({ ...unwanted, complex: source.complex || centre !== 0 }, async (first, planes) => {
    await source.fill(first, planes);
    for (const [part, values] of (await readStream(unwanted, first, planes[0].length)).entries()) {
      for (let n = 0; n < values.length; n++) planes[part][n] -= values[n];
    }
  });
}

/**
 * Takes out what `selectBand` would let in below a positive band, from 4% under its lower edge. Each stop band
 * clears the edge of the one before. The result is complex.
 */
export function clearBelow(source: Stream, [low, high]: Band): Stream {
  let stream = { ...source, complex: true };
  for (let width = SPILL * (high - low); width > 2 * low; width *= 2 * EDGE) {
    stream = stopBand(stream, [low - width, low]);
  }
  return stopBand(stream, [-low, low]);
}
