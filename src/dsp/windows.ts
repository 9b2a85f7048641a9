import { type Description, describedAs, type Parameter } from '../core/description.js';

/** level + Σ amplitude·cos(frequency·u), with at least one wave. */
export interface Cosines {
  level: number;
  waves: { amplitude: number; frequency: number }[];
}

interface Formula {
  /** The weight from the middle, u = 0, to the end, u = 1. */
  at(u: number): number;
  /** Its derivative. A window with a corner has none, and nor has a flat one, whose only slope is the jump at its end. */
  slope?(u: number): number;
  /** The same within 1e-7, where a few cosines can give it. Wide smoothing is then as fast as narrow. */
  cosines?(): Cosines | undefined;
}

interface Window<Kind extends string, Name extends string> extends Description<Kind> {
  parameters: Record<Name, Parameter<number>>;
  formula(values: Record<Name, number>): Formula;
}

function define<Kind extends string, Name extends string = never>(
  kind: Kind,
  label: string,
  formula: NoInfer<Window<Kind, Name>['formula']>,
  parameters = {} as Record<Name, Parameter<number>>,
): Window<Kind, Name> {
  return { kind, label, parameters, formula };
}

/** More would never be faster than the plain sum. */
const MAX_WAVES = 256;

function cosineSum(level: number, ...amplitudes: number[]): () => Formula {
  const [a1, a2 = 0, a3 = 0] = amplitudes;
  return () => ({
    at(u) {
      const c = Math.cos(Math.PI * u);
      return level + a1 * c + a2 * (2 * c * c - 1) + a3 * c * (4 * c * c - 3);
    },
    slope: a1
      ? (u) => amplitudes.reduce((sum, a, m) => sum - a * Math.PI * (m + 1) * Math.sin(Math.PI * (m + 1) * u), 0)
      : undefined,
    cosines: () => ({ level, waves: amplitudes.map((amplitude, m) => ({ amplitude, frequency: Math.PI * (m + 1) })) }),
  });
}

/** I₀(x), or 2·I₁(x)/x. The power series has only positive terms, so it is accurate until it overflows near x = 700. */
function besselI(order: 0 | 1, x: number): number {
  let sum = 1;
  for (let m = 1, term = 1; term > sum * 1e-17; m++) {
    term *= (x / (2 * m)) ** 2 * (m / (m + order));
    sum += term;
  }
  return sum;
}

export function kaiser({ beta }: { beta: number }): Formula {
  const peak = besselI(0, beta);
  // I₀(β√(1 − u²)) is the mean over θ of cosh(β sin θ)·cos(βu cos θ), for which the midpoint rule needs few points.
  const length = Math.ceil((beta + 6 * Math.sqrt(beta) + 6) / 4);
  const waveAt = (angle: number): Cosines['waves'][number] => ({
    amplitude: Math.cosh(beta * Math.sin(angle)) / peak / length,
    frequency: beta * Math.cos(angle),
  });
  return {
    at: (u) => besselI(0, beta * Math.sqrt(1 - u * u)) / peak,
    slope: (u) => -0.5 * beta ** 2 * u * (besselI(1, beta * Math.sqrt(1 - u * u)) / peak),
    cosines: () => ({
      level: 0,
      waves: Array.from({ length }, (_, m) => waveAt((Math.PI * (m + 0.5)) / (2 * length))),
    }),
  };
}

function gaussian({ sigma }: { sigma: number }): Formula {
  const bell = (x: number): number => Math.exp(-0.5 * x ** 2);
  // The Fourier series of the bell, repeated so far apart that six deviations lie between the window and the next.
  const step = (2 * Math.PI) / (1 + 6 * sigma);
  const [level, length] = [(sigma * step) / Math.sqrt(2 * Math.PI), Math.ceil(6 / (sigma * step))];
  const waveAt = (frequency: number): Cosines['waves'][number] => ({
    amplitude: 2 * level * bell(sigma * frequency),
    frequency,
  });
  return {
    at: (u) => bell(u / sigma),
    slope: (u) => (-u / sigma ** 2) * bell(u / sigma),
    cosines: () =>
      length > MAX_WAVES ? undefined : { level, waves: Array.from({ length }, (_, m) => waveAt((m + 1) * step)) },
  };
}

export const WINDOWS = [
  define('hann', 'Hann', cosineSum(0.5, 0.5)),
  define('hamming', 'Hamming', cosineSum(0.54, 0.46)),
  define('blackmanHarris', 'Blackman-Harris', cosineSum(0.35875, 0.48829, 0.14128, 0.01168)),
  define('bartlett', 'Bartlett', () => ({ at: (u) => 1 - u })),
  define('rectangular', 'Rectangular', cosineSum(1, 0)),
  define('kaiser', 'Kaiser', kaiser, {
    beta: {
      label: 'Kaiser β',
      hint: 'Higher gives lower side lobes.',
      type: 'number',
      range: [0, 700],
      example: 8,
      slider: [0, 20, 0.1],
    },
  }),
  define('gaussian', 'Gaussian', gaussian, {
    sigma: {
      label: 'Gaussian σ',
      hint: 'The standard deviation, in half lengths.',
      type: 'number',
      range: [1e-6, 1e6],
      example: 0.35,
      slider: [0.05, 1, 0.01],
    },
  }),
] as const;

type SpecOf<Entry> =
  Entry extends Window<infer Kind, infer Name>
    ? [Name] extends [never]
      ? Kind
      : { kind: Kind } & Record<Name, number>
    : never;

/** A name such as `'hann'`, or for a window with a parameter, such as `{ kind: 'kaiser', beta: 8 }`. */
export type LagWindow = SpecOf<(typeof WINDOWS)[number]>;

export function formulaOf(window: LagWindow): Formula {
  const spec = typeof window === 'string' ? { kind: window } : window;
  return describedAs(WINDOWS, spec.kind).formula(spec as never);
}

/** One side of a symmetric window: w[k] for k = 0..reach, at u = k / (reach + 1). */
export function halfWindow(window: LagWindow, reach: number): Float64Array {
  const { at } = formulaOf(window);
  const weights = new Float64Array(reach + 1);
  for (let k = 0; k <= reach; k++) weights[k] = at(k / (reach + 1));
  return weights;
}

/** Σ w[k]^power over both sides of such a window. */
export const windowSum = (half: Float64Array, power: 1 | 2): number =>
  2 * half.reduce((sum, weight) => sum + weight ** power, 0) - half[0] ** power;
