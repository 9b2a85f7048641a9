import { afterAll, expect, test } from 'vitest';
import { createEngine, dopplerMoments } from '../../src/index.ts';
import { largestGap, mean, sum } from '../support/channels.js';

const engine = await createEngine({ backend: 'cpu' });
afterAll(() => engine.dispose());

const path = (profile, sampleRate) => ({ carrierFrequency: 7e6, samplePeriod: 1 / sampleRate, multipath: { profile } });
const soundOf = (sampleRate, length, hertz) => ({
  sampleRate,
  real: Float32Array.from({ length }, (_, n) => 0.2 * Math.cos((2 * Math.PI * hertz * n) / sampleRate)),
});

test.each([
  ['HF-low-quiet', 0.5, 0.5],
  ['HF-low-moderate', 2, 1.5],
  ['HF-low-disturbed', 6, 10],
  ['HF-mid-quiet', 0.5, 0.1],
  ['HF-mid-moderate', 1, 0.5],
  ['HF-mid-disturbed', 2, 1],
  ['HF-high-quiet', 1, 0.5],
  ['HF-high-moderate', 3, 10],
  ['HF-high-disturbed', 7, 30],
  ['HF-nvis', 7, 1],
  ['CCIR-good', 0.5, 0.1],
  ['CCIR-moderate', 1, 0.5],
  ['CCIR-poor', 2, 1],
  ['CCIR-flutter', 0.5, 10],
])('%s has two paths %d ms apart, with a spread of 2σ = %d Hz', async (profile, milliseconds, spread) => {
  const channel = path(profile, 1000);
  expect([...(await engine.tapGains(channel, { rows: 1 })).delays]).toEqual([0, milliseconds / 1000]);
  expect(2 * dopplerMoments(channel, { rows: 1 }).dopplerSpread[0]).toBeCloseTo(spread, 5);
});

test.each(['rays', 'gaussian'])(
  'the %s generator gives each tap its own shift, and a spread of 2σ',
  async (generator) => {
    const dopplers = [{ shift: 1.5, spread: 1 }, { spread: 3 }];
    const taps = dopplers.map((doppler, tap) => ({ delay: tap * 1e-3, powerDb: 0, doppler }));
    const [rows, step] = [100_000, 0.05];
    const { real, imag } = await engine.tapGains(
      { carrierFrequency: 7e6, samplePeriod: step, multipath: { taps } },
      { rows, generator },
    );
    for (const [tap, { shift = 0, spread }] of dopplers.entries()) {
      let [power, x, y] = [0, 0, 0];
      for (let at = tap; at + 2 < real.length; at += 2) {
        power += real[at] ** 2 + imag[at] ** 2;
        x += real[at + 2] * real[at] + imag[at + 2] * imag[at];
        y += imag[at + 2] * real[at] - real[at + 2] * imag[at];
      }
      const sigma = Math.sqrt(-Math.log(Math.hypot(x, y) / power) / 2) / (Math.PI * step);
      expect(
        largestGap([(2 * power) / rows, (2 * sigma) / spread, Math.atan2(y, x) / (2 * Math.PI * step)], [1, 1, shift]),
      ).toBeLessThan(0.04);
    }
  },
);

test.each([8000, 48_000, 192_000])(
  'at %i Hz, sound comes out real, as the real part of H times its tone',
  async (sampleRate) => {
    const [channel, length] = [path('CCIR-flutter', sampleRate), sampleRate / 8];
    const heard = await engine.transmit(soundOf(sampleRate, length, 300), channel, { seed: 1 });
    expect(heard).not.toHaveProperty('imag');
    const { real, imag } = await engine.frequencyResponse(channel, {
      seed: 1,
      start: length / 2,
      rows: 200,
      subcarriers: 3,
      spacing: 300,
    });
    const expected = Array.from({ length: 200 }, (_, n) => {
      const angle = (2 * Math.PI * 300 * (length / 2 + n)) / sampleRate;
      return 0.2 * (real[3 * n + 2] * Math.cos(angle) - imag[3 * n + 2] * Math.sin(angle));
    });
    expect(largestGap(expected, heard.real.subarray(length / 2))).toBeLessThan(0.2 * 1e-4);
  },
);

test.each([
  ['sound', {}, { noiseBandwidth: 3000 }, (0.02 * 4000) / 3000],
  ['sound in its whole band', {}, {}, 0.02],
  ['sound of a stated power', {}, { noiseBandwidth: 2000, signalPower: 0.5 }, 1],
  ['a complex signal', { imag: new Float32Array(80_000) }, { noiseBandwidth: 2000 }, 0.08],
])('%s keeps its level, under noise that is 10 dB weaker within the bandwidth', async (_, more, options, expected) => {
  const [signal, channel] = [{ ...soundOf(8000, 80_000, 1000), ...more }, path('CCIR-poor', 8000)];
  const [clean, noisy] = [
    await engine.transmit(signal, channel),
    await engine.transmit(signal, channel, { snrDb: 10, ...options }),
  ];
  const parts = noisy.imag ? ['real', 'imag'] : ['real'];
  const power = sum(parts.map((part) => mean(noisy[part].map((value, n) => (value - clean[part][n]) ** 2))));
  expect((10 * power) / expected).toBeCloseTo(1, 1.5);
});

const [sound, poor] = [soundOf(8000, 99, 1000), path('CCIR-poor', 8000)];

test.each([
  ['options.noiseBandwidth', sound, poor, { noiseBandwidth: 3000 }],
  ['options.noiseBandwidth', sound, poor, { snrDb: 0, noiseBandwidth: 4001 }],
  ['options.signalPower', { ...sound, real: new Float32Array(9) }, poor, { snrDb: 0 }],
  ['options.real', { ...sound, imag: sound.real }, poor, { real: true }],
  ['channel.scattering', sound, { ...poor, scattering: { kind: 'isotropic' } }, {}],
  [
    'channel.multipath.taps[1]',
    sound,
    {
      ...poor,
      multipath: {
        taps: [
          { delay: 0, powerDb: 0, doppler: { spread: 1 } },
          { delay: 0, powerDb: 0 },
        ],
      },
    },
    {},
  ],
])('what is not defined is refused, naming %s', async (field, ...call) => {
  await expect(engine.transmit(...call)).rejects.toMatchObject({ name: 'InputError', field });
});

test('subcarriers that step over the notches get a warning', async () => {
  const warningsAt = async (spacing, subcarriers = 4) =>
    (await engine.frequencyResponse(path('CCIR-poor', 100), { rows: 1, subcarriers, spacing })).warnings;
  for (const spacing of [undefined, 500])
    expect(await warningsAt(spacing)).toEqual([expect.stringContaining('fades about 500 Hz apart')]);
  expect([await warningsAt(250), await warningsAt(15e3, 1)]).toEqual([[], []]);
});
