// The same description as bus.ts, built a third way: every part is Gaussian noise of a given spectrum. So the ray fades
// and has skirts that are not its phase alone, other traffic makes humps, and the noise slopes.
import { fftInPlace } from '../../src/dsp/fft.js';
import { BUS, randomFrom } from './bus.js';

const SIZE = 2048;
const BIN = BUS.sampleRate / BUS.length;

export function lumpsRecord(seed: number, { parked = false } = {}) {
  const { between, chance, count, normal, decibels } = randomFrom(seed + 9e6);
  const speed = parked ? 0 : between(2, 15);
  const [doppler, offset] = [speed / BUS.wavelength, between(-50, 50) * (chance(0.5) ? 1 : 0.1)];
  /** Hertz, a width in hertz, and a density over that of the noise. */
  const bell = (at: number, width: number, height: number) => (f: number) =>
    height * Math.exp(-(((f - at) / width) ** 2) / 2);

  const lumps = Array.from({ length: count(3, 12) }, () => bell(between(-1, 1), between(0.03, 0.3), 5 * normal()));
  const [side, end, softness] = [Math.sign(normal()), chance(0.55) ? between(0, 0.9) : 2, between(0.02, 0.2)];
  const [level, peaked] = [decibels(5, 15), between(0, 0.5)];
  const scatteredAt = (cosine: number) =>
    Math.abs(cosine) < 1
      ? (level * 10 ** (lumps.reduce((all, lump) => all + lump(cosine), -1) / 10) * (1.02 - cosine ** 2) ** -peaked) /
        (1 + Math.exp((side * cosine - end) / softness) * 4)
      : 0;

  const cosine = chance(0.3) ? -side * between(0.9, 1) : -side * Math.cos(between(0, Math.acos(-Math.min(1, end))));
  const [rayAt, rayHeight] = [offset + cosine * doppler, level * decibels(15, 30)];
  const [steady, rayWidth] = [parked ? between(0.9, 1) : between(0.3, 1), BIN * between(0.3, parked ? 0.8 : 1.5)];
  const [skirt, fall] = [rayHeight * decibels(-35, -17), between(2, 3.5)];
  const hum = chance(0.3) ? rayHeight * decibels(-35, -22) : 0;
  const traffic = count(0, 4);
  const parts = [
    bell(rayAt, rayWidth, ((1 - steady) * rayHeight * BIN) / rayWidth),
    (f: number) => skirt / (1 + Math.abs((f - rayAt) / BIN) ** fall),
    (f: number) => (parked ? 0 : scatteredAt((f - offset) / doppler)),
    ...[-60, 60].map((away) => bell(rayAt + away, 0.3, hum)),
    ...Array.from({ length: traffic }, () =>
      bell(
        offset + between(-1, 1) * (doppler + 200),
        BIN * between(0.2, 1.2),
        Math.min(rayHeight / 10, decibels(6, 22)),
      ),
    ),
  ];
  const [slopeDb, cutOff] = [between(-1.5, 1.5), chance(0.5) ? between(0.4, 0.48) : 1];

  const data = new Float64Array(2 * SIZE);
  for (let bin = 0; bin < SIZE; bin++) {
    const turns = (bin < SIZE / 2 ? bin : bin - SIZE) / SIZE;
    const density = parts.reduce((all, part) => all + part(turns * BUS.sampleRate), 10 ** ((slopeDb * turns) / 10));
    const size = Math.sqrt(density / (1 + Math.abs(turns / cutOff) ** 30) / 2 / SIZE);
    // The transform runs forwards, so each frequency goes in its mirror's bin.
    data.set([size * normal(), size * normal()], 2 * ((SIZE - bin) % SIZE));
  }
  fftInPlace(data);
  const [amplitude, drift] = [Math.sqrt((2.5 * steady * rayHeight) / BUS.length), (parked ? 1 : 4) * normal()];
  const [real, imag] = [Math.cos, Math.sin].map((wave, part) =>
    Float32Array.from({ length: BUS.length }, (_, n) => {
      const t = (n - BUS.length / 2) / BUS.sampleRate;
      return data[2 * n + part] + amplitude * wave(2 * Math.PI * (rayAt * t + (drift * t * t) / 2));
    }),
  );
  const signal = { sampleRate: BUS.sampleRate, centerFrequency: BUS.carrier, real, imag };
  return { signal, speed, acceleration: 0, offset, traffic };
}
