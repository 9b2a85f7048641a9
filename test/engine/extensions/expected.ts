// What the two extensions should give, straight from their definitions.
import besselJ0 from '@stdlib/math-base-special-besselj0';
import { spectrogramRow } from '../../analysis/direct-sum.js';
import { noise } from '../../dsp/signals.js';
import { channel, WAVELENGTH } from '../../support/channels.js';

export const signal = { sampleRate: 1000, ...noise(900, 1) };
export const WAVELETS = { kind: 'constantQ', cycles: 5, band: [50, 400], bins: 4, rows: 6, start: 20, hop: 160 };
export const OCTAVES = [50, 100, 200, 400];

/** A spectrogram with a Gaussian window for each frequency. */
export const SCALOGRAM = Float64Array.from({ length: 24 }, (_, cell) => {
  const frequency = OCTAVES[cell % 4];
  const window = (k) => Math.exp(-(((2 * Math.PI * frequency * k) / 5000) ** 2) / 2);
  return spectrogramRow(signal, 20 + 160 * (cell >> 2), { frequencies: [frequency], maxLag: 127, window })[0];
});

export const FLYBY = { ...channel, transmitter: { kind: 'aircraft', flightLevel: 300, airspeed: 60 } };
export const LAGS = { rows: 3, start: -900, hop: 1400, maxLag: 40 };

const travelAt = (time) => 20 * time + 5 * time ** 2;
export const rangeAt = (time) => Math.hypot(60 * time, 300);

/** J₀ of the travel, rotated by the change of range: all the real parts, and all the imaginary parts. */
export const CORRELATION = [Math.cos, Math.sin].map((part) =>
  Float64Array.from({ length: 3 * 41 }, (_, cell) => {
    const [n, k] = [1400 * Math.floor(cell / 41) - 900, cell % 41];
    const across = (of) => ((2 * Math.PI) / WAVELENGTH) * (of((n + k) * 5e-4) - of((n - k) * 5e-4));
    return besselJ0(across(travelAt)) * part(-across(rangeAt));
  }),
);
