import { InputError } from 'wignerscope';
import { parseQuantity } from 'wignerscope/formats';
import { find, onClick } from '../dom.js';
import type { Outcome } from '../modes/mode.js';
import type { RecordingMode } from '../modes/recording.js';
import type { Store } from '../state/store.js';
import { lengthOf } from '../state/viewport.js';
import { hertz, seconds } from '../text.js';
import type { Status } from './status.js';
import type { Workbench } from './workbench.js';

/** The slider runs from a window that blurs a quarter of the frequencies in sight to one that is finer than a pixel. */
const [COARSEST, FINEST] = [4, 2048];
/** For a wavelet it runs between so many periods. */
const PERIODS = [1.7, 34];

function secondsIn(text: string): number {
  // Of the two figures that the field shows, the first is the one that counts.
  const [first] = text.split('·');
  const value = /hz\s*$/i.test(first)
    ? 1 / parseQuantity(first.trim(), 'frequency')
    : parseQuantity(first.trim(), 'time');
  if (!(value > 0 && value < Infinity)) throw new InputError(`it is ${text}, but must be above zero`);
  return value;
}

/** The one control that trades time against frequency, and the name of what is on show. */
export function connectResolution(store: Store, status: Status, workbench: Workbench, recording: RecordingMode): void {
  const slider = find<HTMLInputElement>('#resolution-slider');
  const field = find<HTMLInputElement>('#resolution-field');
  let [sliding, shown] = [false, ''];

  const refresh = (): void => {
    const { method } = workbench.shown ?? {};
    const { auto, autoScale, form, resolution } = store.view;
    find('#resolution').hidden = !method;
    find('#automatic').ariaPressed = String(auto && autoScale && !form && !resolution);
    if (!method) return;
    const { time, frequency, at } = method.resolution;
    const name = at ? `Resolution at ${hertz(at, 3)}` : 'Resolution';
    if (find('#resolution-name').textContent !== name) find('#resolution-name').textContent = name;
    const text = `${seconds(time, 3)} · ${hertz(frequency, 3)}`;
    if (text !== shown || (field.value !== text && document.activeElement !== field))
      slider.ariaValueText = field.value = shown = text;
    if (find('#method').textContent !== (method.description ?? ''))
      find('#method').textContent = method.description ?? '';
    if (sliding) return;
    // A waterfall reaches the stage only with its first rows.
    const { across } =
      (store.view.mode === 'live' && workbench.shown) || workbench.viewport || (workbench.shown as Outcome);
    const width = lengthOf(across);
    const [shortest, longest] = at ? PERIODS.map((periods) => periods / at) : [COARSEST / width, FINEST / width];
    const [min, max] = [Math.min(time, shortest), Math.max(time, longest)].map(Math.log2);
    Object.assign(slider, { min, max, value: Math.log2(time) });
  };
  const set = (read: () => number, dragging: boolean): void => {
    sliding = dragging;
    try {
      store.edit(workbench.mode.resolutionEdits?.(read()) ?? {}, { dragging });
    } catch (error) {
      status.fail('action', new InputError(`Resolution: ${(error as Error).message}`));
    }
  };
  slider.addEventListener('input', () => set(() => 2 ** slider.valueAsNumber, true));
  slider.addEventListener('change', () => set(() => 2 ** slider.valueAsNumber, false));
  field.addEventListener('focus', () => field.select());
  field.addEventListener('change', () => {
    shown = '';
    set(() => secondsIn(field.value), false);
  });
  onClick('#automatic', () =>
    store.go({
      ...recording.automaticEdits,
      'view.autoScale': !store.view.range,
      'view.form': undefined,
      'view.resolution': undefined,
    }),
  );
  workbench.onOutcome((draft) => (sliding || !draft) && refresh());
  store.subscribe(({ reach }) => reach === 'looks' && refresh());
}
