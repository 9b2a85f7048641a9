// Whole data sets, rays and all, against the bare matrix products that NumPy would take for the larger one.
import { createEngine } from '../dist/lib/index.js';
import { runPython } from './peers/programs.js';
import { heading, inTurns, ms, row, times, verdict } from './report.js';
import { best, timeEngine, WORKLOADS } from './workloads.js';

const [TURNS, REPEATS] = [4, 9];

export async function measureDataSets() {
  const engine = await createEngine({ backend: 'cpu' });
  heading(
    'Data sets on cpu',
    'Workload',
    'NumPy',
    'Ours, in new memory',
    'Ratio',
    'Target',
    'With `reuse` and `shared`',
    'Ratio',
  );
  for (const workload of ['CDL-C data set', 'TDL-C data set']) {
    const afresh = (repeat) => {
      const [method, ...input] = WORKLOADS[workload](repeat);
      return () => engine[method](...input);
    };
    const [peer, ...ours] = await inTurns(TURNS, [
      () => runPython('numpy_data_set.py', REPEATS)?.ms ?? Infinity,
      async () => (await best(REPEATS, afresh)).ms,
      async () => (await timeEngine(engine, workload, REPEATS)).ms,
    ]);
    const [fresh, reused] = ours.map((took) => [ms(took), peer < Infinity ? times(took / peer) : '']);
    const judged = peer < Infinity ? verdict(ours[0] <= 4 * peer, 'at most 4×') : '';
    row(workload, peer < Infinity ? ms(peer) : 'missing', ...fresh, judged, ...reused);
  }
  engine.dispose();
}
