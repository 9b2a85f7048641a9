// What small chunks cost a stream, and what starting costs the command.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createEngine } from '../dist/lib/index.js';
import { heading, inTurns, ms, row, timeOf, times, verdict } from './report.js';
import { recordOf } from './workloads.js';

const COMMAND = fileURLToPath(new URL('../dist/cli/wignerscope.js', import.meta.url));
const RATE = 48_000;
const BANDED = { kind: 'spectrogram', band: [1000, 3000], bins: 256, hop: 1024 };

export async function measureStreams() {
  heading('Streams on cpu, at 48 kHz', 'Measure', 'Time', 'Beside', 'Ratio', 'Target');
  const engine = await createEngine({ backend: 'cpu' });
  const { real, imag } = recordOf(2 ** 20, RATE);
  const streaming = (length, chunk, options) => () =>
    timeOf(async () => {
      const chunks = Array.from({ length: length / chunk }, (_, at) => ({
        sampleRate: RATE,
        real: real.subarray(at * chunk, (at + 1) * chunk),
        imag: imag.subarray(at * chunk, (at + 1) * chunk),
      }));
      for await (const _ of engine.analyzeStream(chunks, options));
    });
  const compare = (label, [own, other], most) =>
    row(label, ms(own), ms(other), times(own / other), verdict(own / other <= most, `at most ${most}×`));

  const chunked = await inTurns(
    9,
    [2 ** 15, 2 ** 20].map((chunk) => streaming(2 ** 20, chunk, BANDED)),
  );
  compare('A band, 2²⁰ samples in chunks of 32,768, beside one chunk', chunked, 1.5);
  const [heard] = await inTurns(3, [streaming(2 ** 18, 128, BANDED)]);
  compare('A band, in chunks of 128, beside real time', [heard, (1e3 * 2 ** 18) / RATE], 0.25);
  const longHop = { kind: 'spectrogram', hop: 2 ** 20 };
  const lengths = await inTurns(
    3,
    [2 ** 20, 2 ** 18].map((length) => streaming(length, 16, longHop)),
  );
  compare('Chunks of 16 within one hop, beside a quarter as many', lengths, 5);
  engine.dispose();
}

export async function measureStartUp(scratch) {
  heading('Start-up', 'Command', 'Time', '`node -e 0`', 'Ratio', 'Target');
  const running = (words) => () => timeOf(() => execFileSync(process.execPath, words, { stdio: 'ignore' }));
  const [own, bare] = await inTurns(
    30,
    [
      [COMMAND, 'spectrum', '--out', join(scratch, 's.npy')],
      ['-e', '0'],
    ].map(running),
  );
  row('`spectrum --out s.npy`', ms(own), ms(bare), times(own / bare), verdict(own <= 2 * bare, 'at most 2×'));
}
