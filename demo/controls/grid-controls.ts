import { defaults } from 'wignerscope/auto';
import { isWavelet } from '../modes/wavelet.js';
import type { Edits } from '../state/store.js';
import type { Form } from './form.js';
import { addWindowControls } from './parameter-controls.js';
import { NUMBER, SAMPLES } from './units.js';

/** The model and an analysis lay out their rows and bins with the same options. */
export function addGridControls(form: Form, section: 'grid' | 'analysis', rowsUsed?: () => number | undefined): void {
  const field = (name: string): { path: string; blank: string } => ({ path: `${section}.${name}`, blank: 'automatic' });
  const hasWindow = (): boolean => !isWavelet(form.store.get(`${section}.kind`));
  /** Fewer bins allow fewer lags, and a preset's lags should not stand in the way. */
  const setBins = (bins: number | undefined): Edits => {
    const anyLag = section === 'grid' && form.store.get('grid.band');
    const tooLong = !anyLag && (form.store.get<number>(`${section}.maxLag`) ?? 0) >= (bins ?? defaults.bins) / 2;
    return { [`${section}.bins`]: bins, ...(tooLong && { [`${section}.maxLag`]: undefined }) };
  };
  form.quantity({
    ...field('rows'),
    get: () => rowsUsed?.() ?? form.store.get(`${section}.rows`),
    label: 'Rows',
    hint: 'Instants along the time axis. Fewer, if that keeps the duration.',
    unit: NUMBER,
  });
  form.quantity({
    ...field('bins'),
    label: 'Bins',
    hint: 'Up to 262,144. A power of two is the fastest.',
    unit: NUMBER,
    set: setBins,
  });
  form.quantity({
    ...field('maxLag'),
    label: 'Longest lag',
    hint: 'Longer gives sharper ridges. Under half the bins.',
    unit: SAMPLES,
    when: hasWindow,
  });
  addWindowControls(form, {
    path: `${section}.window`,
    label: 'Window',
    hint: 'Trades ripple against sharpness.',
    when: hasWindow,
  });
  form.quantity({ ...field('start'), label: 'Start', hint: 'Where the first row lies.', unit: SAMPLES });
  form.quantity({
    ...field('hop'),
    label: 'Hop',
    hint: 'From row to row, in place of a duration.',
    unit: SAMPLES,
    set: (hop) => ({ [`${section}.hop`]: hop, [`${section}.duration`]: undefined }),
  });
}
