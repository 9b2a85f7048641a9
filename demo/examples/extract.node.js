// A chirp out of noise. Its ridge is traced, and only a band along that ridge is turned back into samples.
import { createEngine, traceRidges } from 'wignerscope';
import { regionsOfRidge } from 'wignerscope/auto';

const engine = await createEngine();
const [sampleRate, length] = [8000, 16_000];
const chirp = Float32Array.from({ length }, (_, n) => {
  const time = n / sampleRate;
  return Math.SQRT2 * Math.cos(2 * Math.PI * (500 * time + 500 * time ** 2));
});
const gaussian = () => Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
const noisy = { sampleRate, real: chirp.map((value) => value + gaussian()) };

const [ridge] = traceRidges(await engine.analyze(noisy, { kind: 'spectrogram', maxLag: 255 }));
const kept = await engine.extract(noisy, { regions: regionsOfRidge(ridge, 80) });

for (const [name, { real }] of Object.entries({ before: noisy, after: kept })) {
  const error = chirp.reduce((sum, value, n) => sum + (real[n] - value) ** 2, 0) / length;
  console.log(`SNR ${name}: ${(-10 * Math.log10(error)).toFixed(1)} dB`);
}
engine.dispose();
