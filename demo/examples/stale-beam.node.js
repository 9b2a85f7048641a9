// A beam that was aimed 5 ms ago. As the car accelerates, it loses much of its gain.
import { createEngine } from 'wignerscope';

const [antennas, realizations, acceleration, samplePeriod] = [32, 400, 3, 5e-3];
const channel = {
  carrierFrequency: 3.5e9,
  samplePeriod,
  motion: { speed: 0, acceleration },
  multipath: { profile: 'CDL-C', delaySpread: 300e-9 },
  antennas: { transmit: { rows: 4, columns: 8 } },
};

const engine = await createEngine();
for (const time of [0, 0.5, 1, 2, 4, 8]) {
  // The gains lie by realization, antenna and time: when the beam is aimed, and one sample later when it is used.
  const grid = { realizations, start: time / samplePeriod, rows: 2, subcarriers: 1 };
  const { real, imag } = await engine.frequencyResponse(channel, grid);
  let [stale, fresh] = [0, 0];
  for (let first = 0; first < real.length; first += 2 * antennas) {
    let [x, y, norm] = [0, 0, 0];
    for (let at = first; at < first + 2 * antennas; at += 2) {
      // Each antenna's weight is the conjugate of its old gain.
      x += real[at] * real[at + 1] + imag[at] * imag[at + 1];
      y += real[at] * imag[at + 1] - imag[at] * real[at + 1];
      norm += real[at] ** 2 + imag[at] ** 2;
    }
    stale += (x * x + y * y) / norm;
    fresh += norm;
  }
  const [late, prompt] = [stale, fresh].map((sum) => (10 * Math.log10(sum / realizations)).toFixed(1));
  console.log(`${acceleration * time} m/s: ${late} dB, where it was ${prompt} dB when it was aimed`);
}
engine.dispose();
