import { type BackendName, createEngine, type Engine, errorBounds, largestError } from 'wignerscope';
import { find, onClick } from '../dom.js';
import { type Model, modelOf, thinned } from '../modes/model.js';
import { modelQuantityOf } from '../modes/model-cells.js';
import type { Engines } from '../shell/engines.js';
import type { Job, Status } from '../shell/status.js';
import type { Store } from '../state/store.js';
import { count } from '../text.js';

/** The reference is slow, so a larger grid is checked on fewer rows, spread over the same run. */
const MAX_CELLS = 2 ** 19;

export interface Accuracy {
  backend: BackendName;
  /** As a share of the row's peak. */
  error: number;
  rows: number;
}

export async function measureAccuracy(
  engine: Engine,
  { channel, grid: whole }: Model,
  quantity: 'spectrum' | 'autocorrelation',
  job: Job,
): Promise<Accuracy> {
  const grid = thinned(whole, MAX_CELLS / Math.max(whole.bins, whole.maxLag));
  const { signal, onProgress } = job.control;
  const reference = await createEngine({ backend: 'reference' });
  try {
    const result = await engine[quantity](channel, grid, { signal });
    const expected = await reference[quantity](channel, grid, { signal, onProgress });
    // Round-off follows the peak of the whole row, in a band or not.
    const unbanded = quantity === 'spectrum' && grid.band && { ...grid, band: undefined, bins: 2 * grid.maxLag + 2 };
    const relativeTo = unbanded ? await engine.spectrum(channel, unbanded, { signal }) : 'row';
    return { backend: result.backend, error: largestError(result, expected, relativeTo), rows: result.times.length };
  } finally {
    reference.dispose();
  }
}

export function connectAccuracyCheck(store: Store, status: Status, engines: Engines): void {
  const output = find('#accuracy');
  store.subscribe(({ reach }) => reach === 'result' && output.replaceChildren());
  onClick('#check-accuracy', () =>
    status.act('Checking against the reference', async (job) => {
      const quantity = modelQuantityOf(store.view);
      const { backend, error, rows } = await measureAccuracy(
        engines.current.engine,
        modelOf(store.scenario),
        quantity,
        job,
      );
      const verdict = error <= errorBounds[backend] ? 'within' : 'BEYOND';
      output.textContent =
        `Largest error ${error.toExponential(1)} of a row’s peak, ${verdict} ${backend}’s bound of ` +
        `${errorBounds[backend].toExponential(0)} (${count(rows)} rows of the model’s ${quantity}, against reference).`;
      output.scrollIntoView({ block: 'nearest' });
    }),
  );
}
