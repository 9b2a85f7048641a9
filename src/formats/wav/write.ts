import { packFields } from '../binary/pack.js';
import { type SampleType, sampleBytes } from '../binary/sample-type.js';
import { readWith, type SignalJob, sampleData, warnOfJoinedRuns } from '../signal-job.js';
import { type Chunk, chain, type Encoded } from '../stream.js';
import { UNKNOWN_SIZE, WAVE_FLOAT, WAVE_PCM } from './tags.js';

const DS64_BYTES = 36;

function wholeRate({ sampleRate, report }: SignalJob): number {
  const rate = Math.round(sampleRate);
  if (rate < 1 || rate > UNKNOWN_SIZE) {
    throw report.error(`WAV holds rates from 1 Hz to 4.29 GHz, not ${sampleRate} Hz; write SigMF`, 'out');
  }
  if (Math.abs(rate - sampleRate) > 1e-12 * rate) {
    report.warn(`WAV holds whole hertz, so the rate became ${rate} Hz`, readWith('sampleRate', sampleRate));
  }
  return rate;
}

function formatChunks(type: SampleType, rate: number, frames: number, tracks = 1): Chunk {
  const frameBytes = tracks * sampleBytes(type);
  const byteRate = Math.min(rate * frameBytes, UNKNOWN_SIZE);
  const layout = packFields(
    [2, tracks * (type.complex ? 2 : 1)],
    [4, rate],
    [4, byteRate],
    [2, frameBytes],
    [2, 8 * type.bytes],
  );
  if (type.kind !== 'float') return packFields('fmt ', [4, 16], [2, WAVE_PCM], layout);
  const fact = packFields('fact', [4, 4], [4, Math.min(frames, UNKNOWN_SIZE)]);
  return packFields('fmt ', [4, 18], [2, WAVE_FLOAT], layout, [2, 0], fact);
}

/** A complex signal becomes stereo, with I on the left. Past 4 GiB the file is RF64. */
export function writeWav(job: SignalJob, asked: SampleType = job.type): Encoded {
  const integer = asked.bytes === 1 ? 'unsigned' : 'signed';
  const type: SampleType = { ...asked, kind: asked.kind === 'float' ? 'float' : integer, littleEndian: true };
  const frames = job.realizations * job.length;
  const format = formatChunks(type, wholeRate(job), frames, job.tracks);
  const data = sampleData(job, type);
  if (type.complex) job.report.warn('I and Q were written as two tracks', readWith('iq'));
  if (job.centerFrequency && job.options.centerFrequency === undefined) {
    job.report.warn('WAV has no place for the centre frequency', readWith('centerFrequency', job.centerFrequency));
  }
  warnOfJoinedRuns(job);

  if (frames === Infinity) {
    const open = packFields('RIFF', [4, UNKNOWN_SIZE], 'WAVE', format, 'data', [4, UNKNOWN_SIZE]);
    return { size: Infinity, chunks: chain([open], data.chunks) };
  }
  const padding = new Uint8Array(data.size % 2);
  const riffSize = 4 + format.length + 8 + data.size + padding.length;
  const ds64 = packFields('ds64', [4, DS64_BYTES - 8], [8, riffSize + DS64_BYTES], [8, data.size], [8, frames], [4, 0]);
  const header =
    riffSize < UNKNOWN_SIZE
      ? packFields('RIFF', [4, riffSize], 'WAVE', format, 'data', [4, data.size])
      : packFields('RF64', [4, UNKNOWN_SIZE], 'WAVE', ds64, format, 'data', [4, UNKNOWN_SIZE]);
  return { size: header.length + data.size + padding.length, chunks: chain([header], data.chunks, [padding]) };
}
