// Gaussian fading, wave by wave and with no FFT.
import type { Waves } from '../../channel/gaussian.js';
import { gaussianAngle, gaussianSize } from '../../channel/random.js';
import { fractionOf, multiply } from '../../core/double-double.js';
import { TURN } from '../../core/math.js';
import type { GaussianTaps } from '../jobs.js';
import { fillPieces } from '../task-layout.js';
import { stretchesOf, windowKeys } from '../wave-windows.js';

type Place = GaussianTaps['place'];

/** Those of some taps together in one window, as interleaved complex values. */
function amplitudesOf({ sizes }: Waves, taps: GaussianTaps['realizations'][number], window: number[]): Float64Array {
  const amplitudes = new Float64Array(2 * sizes[0].length);
  for (const tap of taps) {
    const keys = windowKeys(tap.keys, window);
    for (let wave = 0; wave < sizes[0].length; wave++) {
      const [size, angle] = [
        tap.gain * sizes[tap.spectrum][wave] * gaussianSize(keys, wave),
        gaussianAngle(keys, wave),
      ];
      amplitudes[2 * wave] += size * Math.cos(angle);
      amplitudes[2 * wave + 1] += size * Math.sin(angle);
    }
  }
  return amplitudes;
}

/** Gives a function that puts each wave's phasor in `out`, after some travel from this place. */
function phasorsFrom({ window, directions }: Waves, place: Place, out: Float64Array): (travel: number[]) => void {
  if (!directions)
    return ([travel]) => {
      const x = (place[0].whole % window) + place[0].fraction + (travel % window);
      const [cos, sin] = [Math.cos((TURN * x) / window), -Math.sin((TURN * x) / window)];
      let [real, imag] = [Math.cos(TURN * x), Math.sin(TURN * x)];
      for (let at = 0; at < out.length; at += 2) {
        out[at] = real;
        out[at + 1] = imag;
        real = real * cos - imag * sin;
        imag = out[at] * sin + imag * cos;
      }
    };
  const [cosines, sines] = directions;
  const phases = cosines.map((_, wave) =>
    place.reduce((sum, { whole, fraction }, axis) => {
      const factor = directions[axis][wave];
      return sum + fractionOf(multiply([whole, fraction], [factor, 0]));
    }, 0),
  );
  return ([x, y]) => {
    for (let wave = 0; wave < phases.length; wave++) {
      const turns = phases[wave] + x * cosines[wave] + y * sines[wave];
      const angle = TURN * (turns - Math.round(turns));
      out[2 * wave] = Math.cos(angle);
      out[2 * wave + 1] = Math.sin(angle);
    }
  };
}

function weightsAt({ window }: Waves, place: Place, travel: number[]): number[] {
  let weights = [1];
  for (const [axis, { whole, fraction }] of place.entries()) {
    const angle = (Math.PI / 2) * Math.sin((Math.PI * ((whole % window) + fraction + travel[axis])) / window) ** 2;
    weights = [Math.cos(angle), Math.sin(angle)].flatMap((weight) => weights.map((other) => weight * other));
  }
  return weights;
}

function dot(a: Float64Array, b: Float64Array): [real: number, imag: number] {
  let real = 0;
  let imag = 0;
  for (let at = 0; at < a.length; at += 2) {
    real += a[at] * b[at] - a[at + 1] * b[at + 1];
    imag += a[at] * b[at + 1] + a[at + 1] * b[at];
  }
  return [real, imag];
}

/** Adds to the gains of one realization after another. @param pieces Of the travel along each axis. */
export function addWaves(
  waves: Waves,
  gaussian: GaussianTaps,
  pieces: Float64Array[],
  real: Float64Array,
  imag: Float64Array,
): void {
  const phasors = new Float64Array(2 * waves.sizes[0].length);
  const putPhasors = phasorsFrom(waves, gaussian.place, phasors);
  const samples = real.length / gaussian.realizations.length;
  const travel = pieces.map((axis) => fillPieces(new Float64Array(samples), axis));
  for (const { from, to, windows } of stretchesOf(waves.window, gaussian, pieces)) {
    const drawn = gaussian.realizations.map((taps) => windows.map((window) => amplitudesOf(waves, taps, window)));
    for (let sample = from; sample < to; sample++) {
      const here = travel.map((axis) => axis[sample]);
      putPhasors(here);
      for (const [window, weight] of weightsAt(waves, gaussian.place, here).entries()) {
        for (const [realization, amplitudes] of drawn.entries()) {
          const [x, y] = dot(amplitudes[window], phasors);
          real[realization * samples + sample] += weight * x;
          imag[realization * samples + sample] += weight * y;
        }
      }
    }
  }
}
