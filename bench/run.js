// npm run bench [-- cpu scalogram extract threads fft streams start python channels sets gpu frames bins host kernels page scale profiles live soak]: prints Markdown tables. Run it with nothing else busy.

import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureBins } from './bins.js';
import { measureChannels } from './channels.js';
import { measureCpu, measureExtraction, measureScalogram } from './cpu.js';
import { measureDataSets } from './data-sets.js';
import { measureFft } from './fft.js';
import { measureFrames } from './frames.js';
import { measureGpu } from './gpu.js';
import { measureKernels } from './gpu-counts/index.js';
import { measureHost } from './gpu-host-counts.js';
import { measureLive, measureSoak } from './live.js';
import { measureLiveUpdate } from './live-update.js';
import { measureProfiles } from './profiles.js';
import { measurePython } from './python.js';
import { heading, ms, row, verdict } from './report.js';
import { measureScale } from './scale.js';
import { measureSlowDrag } from './slow-drag.js';
import { measureStartUp, measureStreams } from './streams.js';
import { measureThreads } from './threads.js';

async function measurePage() {
  heading('The workbench, on a software adapter', 'Measure', 'Result', 'Target');
  const script = await measureLiveUpdate();
  row('Main-thread script per live update', ms(script), verdict(script <= 2.5, 'at most 2.5 ms'));
  for (const [display, { frames, events, waits }] of Object.entries(await measureSlowDrag())) {
    const drag = `Frames in a 2 s drag at 4,096² with waits of 100 ms, \`${display}\``;
    row(drag, `${frames} for ${events} events`, verdict(frames >= 15, 'at least 15'));
    row('Waits per event of that drag', (waits / events).toFixed(2), verdict(waits <= events, 'at most 1'));
  }
}

const PARTS = {
  cpu: measureCpu,
  scalogram: measureScalogram,
  extract: measureExtraction,
  threads: measureThreads,
  fft: measureFft,
  streams: measureStreams,
  start: measureStartUp,
  python: measurePython,
  channels: measureChannels,
  sets: measureDataSets,
  gpu: measureGpu,
  frames: measureFrames,
  bins: measureBins,
  host: measureHost,
  kernels: measureKernels,
  page: measurePage,
  scale: measureScale,
  profiles: measureProfiles,
  live: measureLive,
  soak: measureSoak,
};
const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}`);
const scratch = mkdtempSync(join(tmpdir(), 'wignerscope-bench-'));
try {
  for (const name of named.length > 0 ? named : Object.keys(PARTS)) await PARTS[name](scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
