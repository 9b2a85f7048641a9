// A file of each written format. Add to them, and never change one.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';

const wave = (length, shape) => Float32Array.from({ length }, (_, n) => Math.round(900 * shape(0.7 * n)) / 1024);
const real = { sampleRate: 8000, real: wave(12, Math.cos) };
const complex = { ...real, imag: wave(12, Math.sin), start: 250, centerFrequency: 433.92e6 };
const times = Float64Array.of(0, 0.25);
const grids = {
  'grid-spectrum': { times, frequencies: Float64Array.of(-10, 0, 10), values: wave(6, Math.cos) },
  'grid-autocorrelation': { times, lags: Float64Array.of(0, 1e-3), real: wave(4, Math.cos), imag: wave(4, Math.sin) },
  'grid-ambiguity': { delays: times, dopplers: Float64Array.of(-10, 0, 10), values: wave(6, Math.cos) },
  'grid-taps': { times, delays: Float64Array.of(0, 1e-6), real: wave(4, Math.cos), imag: wave(4, Math.sin) },
  'grid-response': { times, frequencies: Float64Array.of(0, 15e3), real: wave(4, Math.cos), imag: wave(4, Math.sin) },
};
const described = {
  realizations: 2,
  description: 'Two realizations',
  annotations: [{ start: 2, count: 3, label: 'burst', lowFrequency: 433.9e6, highFrequency: 433.95e6 }],
  scenario: {
    version: 1,
    channel: { carrierFrequency: 433.92e6, samplePeriod: 1.25e-4, motion: { speed: 20, acceleration: 10 } },
    simulation: { samples: 12, start: 250, seed: 1, realizations: 2 },
  },
};

export const NOTES = [
  { time: { first: 0.0315, last: 0.032 }, across: { first: 500, last: 1500 }, label: 'tone', comment: 'two\nlines' },
  { time: { first: 0.032, last: 0.0325 }, label: '=1+1' },
];

/** Bytes by file name. */
export async function writtenFiles(formats) {
  const { encodeGrid, encodeSignal, gridExtensions, signalExtensions } = formats;
  const files = new Map();
  const write = async (...given) => {
    for (const { name, chunks } of encodeSignal(...given)) files.set(name, await buffer(chunks));
  };
  for (const extension of signalExtensions) {
    if (extension.startsWith('sigmf')) await write(`described.${extension}`, [complex, complex], described);
    else await write(`signal_8k.${extension}`, /^[fs]\d/.test(extension) ? real : complex);
  }
  for (const extension of ['wav', 'csv', 'npy', 'sigmf-meta']) await write(`real_8k.${extension}`, real);
  for (const extension of ['wav', 'sigmf-meta']) await write(`integers.${extension}`, complex, { datatype: 'ci16_le' });
  for (const [name, grid] of Object.entries(grids)) {
    for (const extension of gridExtensions)
      files.set(`${name}.${extension}`, await buffer(encodeGrid(extension, grid)));
  }
  await write('notes.sigmf-meta', complex);
  const source = (name) => formats.blobSource(new File([files.get(name)], name));
  const recording = await formats.openRecording(source('notes.sigmf-meta'), { sibling: async (name) => source(name) });
  files.set(
    'notes.sigmf-meta',
    await buffer((await formats.encodeAnnotations('notes.sigmf-meta', recording, NOTES)).chunks),
  );
  return files;
}

/** All that opening a file gives. It is told only what its format cannot hold. */
export async function contentsOf({ blobSource, openRecording }, path) {
  const open = (file) => (existsSync(file) ? blobSource(new File([readFileSync(file)], basename(file))) : undefined);
  const recording = await openRecording(open(path), {
    sibling: async (name) => open(join(dirname(path), name)),
    ...(path.endsWith('.npy') && { sampleRate: 8000 }),
    ...(path.endsWith('.wav') && !basename(path).startsWith('real') && { iq: true }),
  });
  return { ...recording, ...(await recording.read(0, recording.length)) };
}
