import type { Samples } from '../../core/results.js';
import { type SignalJob, warnOfLostRate } from '../signal-job.js';
import type { Chunk, Encoded } from '../stream.js';
import { CsvWriter, cellBytes } from './csv-writer.js';

/** One line per sample. The time column carries the rate and the start. */
export function writeCsv(job: SignalJob): Encoded {
  const { length, realizations, sampleRate, start, type, tracks = 1 } = job;
  if (length === 1) warnOfLostRate(job);
  const parts = type.complex ? ['real', 'imag'] : ['value'];
  const names = [
    'time_s',
    ...Array.from({ length: tracks }, (_, track) =>
      parts.map((part) => (tracks > 1 ? `${part}_${track}` : part)),
    ).flat(),
    ...(realizations > 1 ? ['realization'] : []),
  ];
  const writer = new CsvWriter();
  let written = 0;

  function* lines({ real, imag }: Samples): Generator<Chunk> {
    for (let n = 0; n < real.length; written++) {
      writer.float((start + (written % length)) / sampleRate, 8);
      for (const end = n + tracks; n < end; n++) {
        writer.float(real[n], type.bytes);
        if (imag) writer.float(imag[n], type.bytes);
      }
      if (realizations > 1) writer.float(Math.floor(written / length), 8);
      if (writer.endRow()) yield writer.take();
    }
  }
  const size = realizations * length * names.length * cellBytes(type.bytes);
  return { size, chunks: writer.file(names, job.parts, lines) };
}
