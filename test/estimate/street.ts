// The same description as bus.ts, built another way: reflectors stand along a street,
// each path's phase is its length, and the receiver samples faster and then filters.
import { noise } from '../dsp/signals.js';
import { BUS, randomFrom } from './bus.js';

const [FASTER, REACH] = [2, 24];
const TAPS = Array.from({ length: 2 * REACH + 1 }, (_, at) => {
  const k = at - REACH + 1e-9;
  return (Math.sin((0.92 * Math.PI * k) / FASTER) / (Math.PI * k)) * (0.54 + 0.46 * Math.cos((Math.PI * k) / REACH));
});

export function streetRecord(seed: number, { parked = false } = {}) {
  const { between, chance, count, normal, decibels } = randomFrom(seed + 5e6);
  const [rate, length] = [FASTER * BUS.sampleRate, FASTER * BUS.length + 2 * REACH];
  const [speed, acceleration] = parked ? [0, 0] : [between(2, 15), between(-1.3, 1.3)];
  const [offset, bounce] = [50 * between(-1, 1) ** 3, between(0, parked ? 3e-4 : 4e-3)];
  const times = Float64Array.from({ length }, (_, n) => (n - REACH) / rate);
  const along = times.map((t) => speed * t + (acceleration * t * t) / 2);
  const sideways = times.map((t) => bounce * Math.sin(11 * t + seed));
  // A locked oscillator: its phase is pulled back, so its noise is a pedestal about each line.
  const [pull, jitter] = [Math.exp((-2 * Math.PI * between(3, 60)) / rate), Math.sqrt(decibels(-35, -15))];
  let error = 0;
  const oscillator = times.map((t) => {
    error = pull * error + jitter * Math.sqrt(1 - pull ** 2) * normal();
    return 2 * Math.PI * offset * t + error;
  });

  const { real, imag } = noise(length, seed + 7e6, FASTER);
  /** By way of a point that may move along the street, with the mast far behind it. */
  const addPath = (power: number, x: number, y: number, ownSpeed = 0, seenAt = (_t: number) => 1) => {
    const [phase, mastCosine] = [between(0, 7), between(-1, 1)];
    for (const [n, t] of times.entries()) {
      const path = Math.sqrt((x + ownSpeed * t - along[n]) ** 2 + (y - sideways[n]) ** 2) + mastCosine * ownSpeed * t;
      const angle = phase + oscillator[n] - (2 * Math.PI * path) / BUS.wavelength;
      real[n] += seenAt(t) * Math.sqrt(power) * Math.cos(angle);
      imag[n] += seenAt(t) * Math.sqrt(power) * Math.sin(angle);
    }
  };

  // The bus's own body shades what lies ahead or behind.
  const [shadeDb, shadedSide] = [chance(0.6) ? between(8, 30) : 0, Math.sign(normal())];
  const reflectors = Array.from({ length: count(5, 16) }, () => {
    const [x, y, size] = [between(-90, 90), Math.sign(normal()) * between(8, 70), between(3, 25)];
    const strength = 10 ** (0.5 * normal());
    return Array.from({ length: count(2, 14) }, () => {
      const [px, py] = [x + size * between(-1, 1), y + between(-3, 3)];
      const range = Math.hypot(px, py);
      const shade = 10 ** (-shadeDb / 10 / (1 + Math.exp(-6 * ((shadedSide * px) / range - 0.4))));
      return [(strength * shade * between(0, 1)) / range, px, py];
    });
  }).flat();
  const level = decibels(5, 15);
  const scattered = (level * 2 * Math.max(speed, 2)) / BUS.wavelength / BUS.sampleRate;
  const total = reflectors.reduce((all, [power]) => all + power, 0);
  for (const [power, x, y] of reflectors) {
    const [from, pace] = [between(-0.5, 1), !parked && chance(0.3) ? 15 * normal() : 0];
    addPath((scattered * power) / total, x, y, 0, (t) => (pace ? 1 / (1 + Math.exp(pace * (t - from))) : 1));
  }

  // The strongest path comes from the mast, and a weaker one from a wall near its direction.
  const direct = (level * decibels(15, 30) * 1.5) / BUS.length;
  const [bearing, range] = [between(0, Math.PI), between(60, 500)];
  addPath(direct, range * Math.cos(bearing), range * Math.sin(bearing));
  const beside = bearing + 0.08 * normal();
  addPath(direct * decibels(-15, -3), range * Math.cos(beside), range * Math.sin(beside));

  const traffic = count(0, 3);
  for (let car = 0; car < traffic; car++) {
    const [x, y, ownSpeed] = [between(-60, 60), between(4, 15), Math.sign(normal()) * between(1, 14)];
    addPath(Math.min(direct / 5, decibels(10, 27) / BUS.length), x, y, ownSpeed);
  }
  const filtered = (part: Float64Array) =>
    Float32Array.from({ length: BUS.length }, (_, n) =>
      TAPS.reduce((all, tap, k) => all + tap * part[FASTER * n + k], 0),
    );
  const signal = {
    sampleRate: BUS.sampleRate,
    centerFrequency: BUS.carrier,
    real: filtered(real),
    imag: filtered(imag),
  };
  return { signal, speed, acceleration, offset, traffic };
}
