import type { Edits } from '../state/store.js';
import type { Form } from './form.js';
import { NUMBER, SAMPLES } from './units.js';

const WINDOWS = {
  Hann: 'hann',
  Hamming: 'hamming',
  'Blackman-Harris': 'blackmanHarris',
  Bartlett: 'bartlett',
  Rectangular: 'rectangular',
  Kaiser: 'kaiser',
  Gaussian: 'gaussian',
};
const SHAPED: Record<string, object> = {
  kaiser: { kind: 'kaiser', beta: 8 },
  gaussian: { kind: 'gaussian', sigma: 0.35 },
};

export function addWindowControls(
  form: Form,
  path: string,
  field: { label: string; hint: string; when?(): boolean },
): void {
  const kind = (): string => form.store.get(`${path}.kind`) ?? form.store.get(path) ?? 'hann';
  const is = (name: string) => (): boolean => kind() === name && (field.when?.() ?? true);
  form.choice({ ...field, get: kind, set: (name) => ({ [path]: SHAPED[name] ?? name }) }, WINDOWS);
  form.quantity({
    label: 'Kaiser β',
    hint: 'Higher gives lower side lobes.',
    path: `${path}.beta`,
    unit: NUMBER,
    slider: [0, 20, 0.1],
    when: is('kaiser'),
  });
  form.quantity({
    label: 'Gaussian σ',
    hint: 'As a share of the window’s reach.',
    path: `${path}.sigma`,
    unit: NUMBER,
    slider: [0.05, 1, 0.01],
    when: is('gaussian'),
  });
}

/** The model and an analysis lay out their rows and bins with the same options. */
export function addGridControls(form: Form, section: 'grid' | 'analysis'): void {
  const field = (name: string): { path: string; blank: string } => ({ path: `${section}.${name}`, blank: 'automatic' });
  /** Fewer bins allow fewer lags, and a preset's lags should not stand in the way. */
  const setBins = (bins: number | undefined): Edits => {
    const tooLong = (form.store.get<number>(`${section}.maxLag`) ?? 0) >= (bins ?? 1024) / 2;
    return { [`${section}.bins`]: bins, ...(tooLong && { [`${section}.maxLag`]: undefined }) };
  };
  form.quantity({ ...field('rows'), label: 'Rows', hint: 'Instants along the time axis.', unit: NUMBER });
  form.quantity({
    ...field('bins'),
    label: 'Bins',
    hint: 'A power of two, from 16 to 262,144.',
    unit: NUMBER,
    set: setBins,
  });
  form.quantity({
    ...field('maxLag'),
    label: 'Longest lag',
    hint: 'Longer gives sharper ridges. Under half the bins.',
    unit: SAMPLES,
  });
  addWindowControls(form, `${section}.window`, { label: 'Window', hint: 'Trades ripple against sharpness.' });
  form.quantity({ ...field('start'), label: 'Start', hint: 'Where the first row lies.', unit: SAMPLES });
  form.quantity({
    ...field('hop'),
    label: 'Hop',
    hint: 'From row to row, in place of a duration.',
    unit: SAMPLES,
    set: (hop) => ({ [`${section}.hop`]: hop, [`${section}.duration`]: undefined }),
  });
}
