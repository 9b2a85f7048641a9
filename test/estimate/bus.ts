// Short records like those measured on a bus, made here from a description and sharing no code with the engine.
// Each is a sum of lines whose powers follow one of several shapes.
import { fftInPlace } from '../../src/dsp/fft.js';
import { noise, uniformFrom } from '../dsp/signals.js';

export const BUS = { carrier: 3.5e9, sampleRate: 693, length: 413, wavelength: 299_792_458 / 3.5e9 };
const TURN = 2 * Math.PI;

export function randomFrom(seed: number) {
  const uniform = uniformFrom(Math.imul(seed, 0x9e3779b1));
  const between = (low: number, high: number) => low + (high - low) * uniform();
  return {
    between,
    chance: (share: number) => uniform() < share,
    count: (low: number, high: number) => Math.floor(between(low, high + 1)),
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(TURN * uniform()),
    decibels: (low: number, high: number) => 10 ** (between(low, high) / 10),
  };
}
type Random = ReturnType<typeof randomFrom>;

/** A smooth random curve over −1 to 1, with a standard deviation of 1. */
function wobble({ between }: Random, cycles: number) {
  const waves = Array.from({ length: 6 }, () => [between(0, cycles / 2), between(0, 1)]);
  return (x: number) => waves.reduce((all, [rate, phase]) => all + Math.cos(TURN * (rate * x + phase)), 0) / 3 ** 0.5;
}

/** The power that arrives at each angle from straight ahead, before lumps. */
const SHAPES = {
  allRound: () => () => 1,
  level: () => Math.sin,
  cutOff: ({ between }: Random) => {
    const end = between(-0.8, 0.2);
    return (angle: number) => +(Math.cos(angle) > end);
  },
  tilted: ({ between }: Random) => {
    const tilt = between(0.7, 3);
    return (angle: number) => Math.exp(tilt * Math.cos(angle));
  },
  clusters: ({ between, count, decibels }: Random) => {
    const clusters = Array.from({ length: count(2, 6) }, () => [
      between(0, Math.PI),
      between(0.1, 0.5),
      decibels(-8, 0),
    ]);
    return (angle: number) =>
      clusters.reduce((all, [at, width, power]) => all + power * Math.exp(-(((angle - at) / width) ** 2) / 2), 0.01);
  },
  few: () => () => 1,
};

/** Each ray's cosine and power. The powers sum to the share of the Doppler band that they cover. */
function scatterers(random: Random, shape: keyof typeof SHAPES): number[][] {
  const [powerAt, lumps] = [SHAPES[shape](random), wobble(random, random.between(2, 10))];
  const [depthDb, side] = [random.between(2, 6), random.chance(0.5) ? 1 : -1];
  const rays = Array.from({ length: shape === 'few' ? random.count(8, 30) : 250 }, () => {
    const angle = random.between(0, Math.PI);
    const lump = 10 ** ((depthDb * lumps(Math.cos(angle))) / 10);
    return [side * Math.cos(angle), powerAt(angle) * lump * -Math.log(random.between(0, 1))];
  }).filter(([, power]) => power > 0);
  const cosines = rays.map(([cosine]) => cosine);
  const scale = (Math.max(...cosines) - Math.min(...cosines)) / 2 / rays.reduce((all, [, power]) => all + power, 0);
  return rays.map(([cosine, power]) => [cosine, power * scale]);
}

/** The noise has a power of 1. */
export function busRecord(seed: number, { parked = false, length = BUS.length } = {}) {
  const random = randomFrom(seed);
  const { between, chance, count, normal, decibels } = random;
  const { sampleRate, wavelength } = BUS;
  const seconds = length / sampleRate;
  const speed = parked ? 0 : between(2, 15);
  const acceleration = parked ? 0 : Math.max(0.7 * normal(), -speed / 2 / seconds);
  const travel = (t: number) => (speed * t + (acceleration * t * t) / 2) / wavelength;
  const [offset, linewidth] = [between(-50, 50), decibels(-27, -4)];
  const hum = chance(0.2) ? between(0, 0.01) : 0;
  let walk = 0;
  const oscillator = Float64Array.from({ length }, (_, n) => {
    walk += normal() * Math.sqrt(linewidth / TURN / sampleRate);
    return (offset * n) / sampleRate + walk + hum * Math.sin((TURN * 60 * n) / sampleRate);
  });

  const { real, imag } = noise(length, seed + 1e6);
  const add = (power: number, turns: (t: number) => number, gain = (_t: number) => 1) => {
    const phase = between(0, 1);
    for (let n = 0; n < length; n++) {
      const [angle, size] = [TURN * (phase + oscillator[n] + turns(n / sampleRate)), gain(n / sampleRate)];
      real[n] += size * Math.sqrt(power) * Math.cos(angle);
      imag[n] += size * Math.sqrt(power) * Math.sin(angle);
    }
  };
  const shape = Object.keys(SHAPES)[seed % 6] as keyof typeof SHAPES;
  const level = decibels(5, 15);
  const scattered = (level * 2 * speed) / wavelength / sampleRate;
  if (!parked)
    for (const [cosine, power] of scatterers(random, shape)) add(scattered * power, (t) => cosine * travel(t));
  // Leaves in the wind.
  else if (chance(0.5)) {
    const [spread, power] = [between(1, 4), decibels(0, 12) / BUS.length];
    for (const frequency of Array.from({ length: 12 }, () => spread * normal())) add(power, (t) => frequency * t);
  }

  const direct = (level * decibels(15, 30) * 2) / BUS.length;
  const cosine = chance(0.25) ? Math.sign(normal()) : Math.cos(between(0, Math.PI));
  const [sway, shade] = [wobble(random, 3 * seconds), wobble(random, 3 * seconds)];
  const [drift, swayTurns, shadeDb] = [(parked ? 1.5 : 4) * normal(), between(0, 0.15), between(0, parked ? 1 : 3)];
  add(
    direct,
    (t) => cosine * travel(t) + (drift * (t - seconds / 2) ** 2) / 2 / seconds + swayTurns * sway(t / seconds),
    (t) => 10 ** ((shadeDb * shade(t / seconds)) / 20),
  );

  const traffic = chance(0.4) ? 0 : count(1, 5);
  for (let car = 0; car < traffic; car++) {
    const [frequency, sweep] = [between(-1, 1) * (chance(0.5) ? 120 : 290), 8 * normal()];
    add(Math.min(direct / 5, (2 * decibels(8, 25)) / BUS.length), (t) => frequency * t + (sweep * t * t) / 2);
  }
  const dc = chance(0.2) ? Math.sqrt(decibels(5, 25) / BUS.length) : 0;
  const signal = { sampleRate, centerFrequency: BUS.carrier, real: real.map((value) => value + dc), imag };
  return { signal, speed, acceleration, offset, shape, traffic, kFactor: direct / scattered };
}

/** What is to be beaten: half the span of the smoothed spectrum that stands `thresholdDb` over its lower quartile. */
export function speedByThreshold({ real, imag, sampleRate }, thresholdDb: number): number {
  const size = 2 ** Math.ceil(Math.log2(real.length));
  const data = new Float64Array(2 * size);
  for (let n = 0; n < real.length; n++) {
    const window = (-1) ** n * Math.sin((Math.PI * (n + 0.5)) / real.length) ** 2;
    data.set([window * real[n], window * imag[n]], 2 * n);
  }
  fftInPlace(data);
  const levels = Array.from({ length: size - 6 }, (_, bin) => Math.hypot(...data.subarray(2 * bin, 2 * bin + 14)) ** 2);
  const threshold = levels.toSorted((a, b) => a - b)[size / 4] * 10 ** (thresholdDb / 10);
  const span = levels.findLastIndex((one) => one > threshold) - levels.findIndex((one) => one > threshold);
  return ((span / size) * sampleRate * BUS.wavelength) / 2;
}
