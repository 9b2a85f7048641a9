import { distributionForms } from 'wignerscope/auto';
import type { LiveMode } from '../modes/live.js';
import type { Workbench } from '../shell/workbench.js';
import { axisOffset } from '../state/view-settings.js';
import { hertz } from '../text.js';
import { spanWithin } from './display-controls.js';
import type { Form } from './form.js';
import { HERTZ, SECONDS } from './units.js';

export function addLiveControls(form: Form, workbench: Workbench, mode: LiveMode): void {
  const { store } = form;
  const offset = (): number => axisOffset(store.view, mode.bounds?.carrier);
  form.choice<string>(
    {
      label: 'Distribution',
      hint: 'The sharper ones take more time.',
      get: () => workbench.shown?.method?.description,
      set(label) {
        const { label: _, ...chosen } = distributionForms.find((entry) => entry.label === label) ?? {};
        return { 'view.live.form': chosen };
      },
    },
    distributionForms.map((entry) => entry.label),
  );
  form.quantity({
    label: 'Time in sight',
    hint: 'Longer scrolls slower.',
    path: 'view.live.seconds',
    blank: 'automatic',
    unit: SECONDS,
  });
  form.quantity<number[] | undefined>({
    label: 'Band',
    hint: 'Low and high, as the axis has them.',
    get: () => store.view.live.band && Object.values(store.view.live.band).map((end) => end + offset()),
    set: (ends) => ({ 'view.live.band': ends && spanWithin(ends, mode.bounds?.extent.across, offset(), hertz) }),
    list: true,
    digits: 15,
    blank: 'automatic',
    unit: HERTZ,
  });
}
