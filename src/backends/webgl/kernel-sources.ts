// gpu.js kernels. They are text, which a minifier cannot rewrite into syntax that gpu.js does not know.
// gpu.js computes in float32 only, so phases are kept exact by products of at most 24 bits.

/** GLSL, by name. The fits are those of the WGSL kernels: built-in sines are too coarse on many GPUs. */
export const NATIVE_FUNCTIONS = {
  phasor: `vec2 phasor(float turns) {
    vec2 both = vec2(turns, turns - 0.25);
    vec2 x = 0.25 - abs(both - floor(both + 0.5));
    vec2 s = x * x;
    return x * (6.28318516 + s * (-41.341655 + s * (81.6010041 + s * (-76.5497825 + s * 39.5367073))));
  }`,
  nearBessel: `float nearBessel(float t) {
    float rest = 1.0 + t * (-1.74759213 + t * (1.31393058 + t * (-0.57604042 + t * (0.166795876 + t * (-0.0328068365 + t * 0.00361294164)))));
    return rest * (1.0 - 6.82641331 * t) * (1.0 - 1.29559508 * t);
  }`,
  turnsOf: `float turnsOf(float k, float coarse, float fine, float rest) {
    return fract(fract(k * coarse) + fract(k * fine) + k * rest);
  }`,
};

/** For each row: the signed step in wavelengths, its size's fraction in three parts, and the same for the direct ray. */
const STEADY_MOTION = `
  const k = this.thread.x;
  const at = 7 * this.thread.y;
  const distance = k * motion[at];
  const turns = turnsOf(k, motion[at + 1], motion[at + 2], motion[at + 3]);
  const directTurns = turnsOf(k, motion[at + 4], motion[at + 5], motion[at + 6]);`;

/** For each lag: the signed distance, its size's fraction, and that of the direct ray. */
const PROFILE_MOTION = `
  const at = 3 * (this.thread.y * this.output.x + this.thread.x);
  const distance = motion[at];
  const turns = motion[at + 1];
  const directTurns = motion[at + 2];`;

const ISOTROPIC = `
  if (size < 1) {
    real = nearBessel(size * size);
  } else {
    const inverse = 1 / size;
    const t = inverse * inverse;
    const wave = phasor(turns - 0.125 - inverse * (0.00316623099 - t * (0.0000413618289 - t * 0.00000254435359)));
    real = Math.sqrt(inverse) * (0.318309757 - t * (0.000502504004 - t * 0.0000176210952)) * wave[0];
  }`;

const TABULATED = `
  const quarter = Math.floor(4 * turns);
  const cell = Math.max(0, 4 * Math.floor(size - turns + 0.5) + quarter);
  const t = 2 * (4 * turns - quarter) - 1;
  for (let term = 0; term < 8; term++) {
    real = real * t + table[16 * cell + 14 - 2 * term];
    imag = imag * t + table[16 * cell + 15 - 2 * term];
  }`;

export function lagKernel(steady: boolean, isotropic: boolean): string {
  return `function (motion, table, share) {
    ${steady ? STEADY_MOTION : PROFILE_MOTION}
    const size = Math.abs(distance);
    let real = 0;
    let imag = 0;
    ${isotropic ? ISOTROPIC : TABULATED}
    const direct = phasor(directTurns);
    return [real + share * (direct[0] - real), Math.sign(distance) * (imag + share * (direct[1] - imag))];
  }`;
}

/** Windows a Hermitian row and folds it to half its length, so that point q of its FFT holds bins 2q and 2q + 1. */
export const FOLD_KERNEL = `function (lags, weights, maxLag, perPoint) {
  const k = this.thread.x;
  const opposite = this.output.x - k;
  const near = lags[this.thread.y][Math.min(k, maxLag)];
  const far = lags[this.thread.y][Math.min(opposite, maxLag)];
  const nearWeight = weights[k];
  const farWeight = weights[opposite];
  const gapReal = nearWeight * near[0] - farWeight * far[0];
  const gapImag = nearWeight * near[1] + farWeight * far[1];
  const turn = phasor(0.25 - k * perPoint);
  return [
    nearWeight * near[0] + farWeight * far[0] + gapReal * turn[0] - gapImag * turn[1],
    nearWeight * near[1] - farWeight * far[1] + gapReal * turn[1] + gapImag * turn[0]
  ];
}`;

/** One Stockham pass, which joins transforms of `span` points, `radix` at a time. */
export const PASS_KERNEL = `function (points, span, radix, gap, perPoint) {
  const x = this.thread.x;
  const block = Math.floor(x * perPoint);
  const place = x - block * span * radix;
  const first = block * span + place - span * Math.floor(place * perPoint * radix);
  let real = 0;
  let imag = 0;
  for (let part = 0; part < 4; part++) {
    if (part < radix) {
      const point = points[this.thread.y][first + part * gap];
      const turn = phasor(-place * perPoint * part);
      real += point[0] * turn[0] - point[1] * turn[1];
      imag += point[0] * turn[1] + point[1] * turn[0];
    }
  }
  return [real, imag];
}`;
