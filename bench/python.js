// What a call from Python costs beyond the library's own time.
import { execFileSync } from 'node:child_process';
import { createEngine } from '../dist/lib/index.js';
import { runPython } from './peers/programs.js';
import { heading, inTurns, ms, row, timeOf, verdict } from './report.js';

const CHANNEL = { carrierFrequency: 2e9, samplePeriod: 1e-5, motion: { speed: 20, acceleration: 1 } };
const JOBS = [
  { label: '64 samples', name: 'simulate', options: { samples: 64 }, turns: 301 },
  { label: 'A spectrum of 32 MiB', name: 'spectrum', options: { rows: 2048, bins: 4096 }, turns: 21, over: 50 },
  { label: '32 MiB of complex samples', name: 'simulate', options: { samples: 2 ** 22, rays: 1 }, turns: 21, over: 50 },
];

export async function measurePython() {
  execFileSync(process.execPath, ['tools/build.js', 'python'], { stdio: 'ignore' });
  heading('From Python', 'Call', 'In Python', 'In the library', 'Target');
  const engine = await createEngine();
  for (const { label, over, ...job } of JOBS) {
    const inPython = () => runPython('python_client.py', JSON.stringify(CHANNEL), JSON.stringify(job)) ?? Number.NaN;
    const inLibrary = async () =>
      (await inTurns(job.turns, [() => timeOf(() => engine[job.name](CHANNEL, job.options))]))[0];
    const [theirs, own] = await inTurns(3, [inPython, inLibrary]);
    const target = over ? verdict(theirs - own <= over, `at most ${over} ms more`) : verdict(theirs < 5, 'under 5 ms');
    row(label, ...(Number.isNaN(theirs) ? ['missing', ms(own), ''] : [ms(theirs), ms(own), target]));
  }
  engine.dispose();
}
