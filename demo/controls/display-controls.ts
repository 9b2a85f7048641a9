import type { Axis, Viewport } from 'wignerscope';
import { InputError } from 'wignerscope';
import { fitViewport } from 'wignerscope/auto';
import { isWavelet } from '../modes/wavelet.js';
import { decibels } from '../numbers.js';
import type { Workbench } from '../shell/workbench.js';
import type { Edits } from '../state/store.js';
import { axisOffset, subjectOf } from '../state/view-settings.js';
import { lengthOf } from '../state/viewport.js';
import { digitsAlong, hertz, seconds } from '../text.js';
import type { Form } from './form.js';
import { DECIBELS, HERTZ, NUMBER, SECONDS } from './units.js';

/** Two typed ends, which have `offset` added as the axis has, cut to all that there is. */
export function spanWithin(values: number[], all: Axis | undefined, offset: number, write: typeof hertz): Axis {
  if (values.length !== 2 || !(values[0] < values[1]))
    throw new InputError('it takes two numbers, the lower one first');
  const [first, last] = values.map((value) => value - offset);
  if (!all) return { first, last };
  if (last <= all.first || first >= all.last) {
    const ends = [all.first + offset, all.last + offset];
    const limits = ends.map((end) => write(end, digitsAlong(ends[0], ends[1]))).join(' to ');
    throw new InputError(`it lies outside the picture, which runs from ${limits}`);
  }
  return { first: Math.max(all.first, first), last: Math.min(all.last, last) };
}

/** The viewport as two typed spans. */
function addViewportControls(form: Form, workbench: Workbench): void {
  const field = (axis: keyof Viewport, write: typeof hertz) => {
    const offset = (): number => (axis === 'across' ? axisOffset(form.store.view, workbench.stage.bounds?.carrier) : 0);
    const zoom = (): Partial<Viewport> =>
      workbench.stage.bounds ? fitViewport(workbench.viewport, workbench.stage.bounds) : {};
    const get = (): number[] | undefined => {
      const span = zoom()[axis];
      if (!span) return undefined;
      const isLog = axis === 'across' && workbench.stage.axisScale;
      return [span.first, span.last].map((end) => {
        const size = isLog && end > 0 ? Math.min(end, lengthOf(span)) : lengthOf(span);
        const grain = 10 ** (Math.floor(Math.log10(size)) - 3);
        return Math.round((end + offset()) / grain) * grain;
      });
    };
    const set = (values: number[] | undefined): undefined => {
      const all = workbench.stage.bounds?.extent[axis];
      workbench.goTo({ ...zoom(), [axis]: values && spanWithin(values, all, offset(), write) });
    };
    return { get, set, list: true, digits: 15, blank: 'all' };
  };
  const hasLogBins = (): boolean => isWavelet(form.store.get(isStill() ? 'analysis.kind' : 'view.live.form.kind'));
  const isStill = (): boolean => form.store.view.mode !== 'live';
  const inHertz = (): boolean => isStill() && subjectOf(form.store.view) !== 'autocorrelation';
  form.quantity({
    ...field('time', seconds),
    label: 'Time span',
    hint: 'From and to, as in 92 to 95 ms.',
    unit: SECONDS,
    when: isStill,
  });
  form.quantity({
    ...field('across', hertz),
    label: 'Band',
    hint: 'Low and high, as the axis has them.',
    unit: HERTZ,
    when: inHertz,
  });
  form.toggle({
    label: 'Logarithmic frequency',
    hint: 'Shows only the frequencies above 0 Hz.',
    get: () => (form.store.view.frequencyAxis ?? (hasLogBins() ? 'log' : 'linear')) === 'log',
    set: (on) => ({ 'view.frequencyAxis': on ? 'log' : hasLogBins() ? 'linear' : undefined }),
    when: () => ['recording', 'live'].includes(form.store.view.mode),
  });
  form.toggle({
    label: 'Radio frequencies',
    hint: 'Adds the carrier to the frequency axis.',
    path: 'view.radioAxis',
    when: () => workbench.stage.bounds?.carrier !== undefined,
  });
}

function addColourControls(form: Form, workbench: Workbench): void {
  const { store } = form;
  const inDecibels = (): boolean => store.view.scale === 'db';
  form.choice(
    { label: 'Colour map', hint: 'Automatic diverges when values go negative.', path: 'view.colourMap' },
    {
      Automatic: 'auto',
      Viridis: 'viridis',
      Inferno: 'inferno',
      Magma: 'magma',
      Cividis: 'cividis',
      Diverging: 'diverging',
    },
  );
  form.toggle({
    label: 'Lock colours',
    hint: 'Keeps the limits through zooms and changes.',
    get: () => store.view.range !== undefined,
    set: (locked) => ({ 'view.range': locked ? workbench.stage.limits : undefined }),
  });
  const top = { label: 'Top colour', hint: 'Typing it locks the colours.', blank: 'the peak' };
  const topEdits = (max: number | undefined): Edits => {
    if (max !== undefined && !(max > 0 && max < Infinity)) throw new InputError('it must stand for a power above zero');
    return { 'view.range': max && { min: Math.max(-max, store.view.range?.min ?? 0), max } };
  };
  form.quantity<number | undefined>({
    ...top,
    get: () => store.view.range?.max,
    set: topEdits,
    unit: NUMBER,
    digits: 4,
    when: () => !inDecibels(),
  });
  form.quantity<number | undefined>({
    ...top,
    get: () => store.view.range && decibels(store.view.range.max),
    set: (level) => topEdits(level === undefined ? level : 10 ** (level / 10)),
    unit: DECIBELS,
    digits: 4,
    when: inDecibels,
  });
  form.quantity({
    label: 'Dynamic range',
    hint: 'From the top colour to the floor.',
    path: 'view.dynamicRange',
    unit: DECIBELS,
    slider: [10, 120, 5],
    when: inDecibels,
  });
}

export function addDisplayControls(form: Form, workbench: Workbench): void {
  addViewportControls(form, workbench);
  addColourControls(form, workbench);
  form.toggle({
    label: 'Maximum Doppler lines',
    hint: 'At plus and minus the top shift.',
    path: 'view.doppler',
    when: () => !['ambiguity', 'live', 'response'].includes(subjectOf(form.store.view)),
  });
}
