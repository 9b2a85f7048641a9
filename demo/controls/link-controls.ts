import { linkDefaults } from 'wignerscope/auto';
import type { RecordingMode } from '../modes/recording.js';
import type { Form } from './form.js';
import { DECIBELS, MILLISECONDS, NUMBER } from './units.js';

export function addFadeControls(form: Form, recording: RecordingMode): void {
  const { levelDb, threshold } = linkDefaults.statistics;
  form.quantity({
    label: 'Fade level',
    hint: 'Of the envelope, against its rms.',
    path: 'statistics.levelDb',
    fallback: levelDb,
    unit: DECIBELS,
    slider: [-40, 10, 1],
  });
  form.quantity({
    label: 'Threshold',
    hint: 'The correlation at which the channel has decorrelated.',
    path: 'statistics.threshold',
    fallback: threshold,
    unit: NUMBER,
    slider: [0.1, 0.99, 0.01],
    when: () => form.store.view.mode === 'theory',
  });
  form.button(
    {
      label: 'Count fades in this band',
      hint: 'Zoom in on the fading first, to leave out the noise.',
      when: () => form.store.view.mode === 'recording',
    },
    () => recording.fading.countInShownBand(),
  );
}

export function addPredictionControls(form: Form): void {
  for (const [name, label, hint, unit] of [
    ['pilots', 'Pilots', 'Past samples that a predictor sees.', NUMBER],
    ['spacing', 'Between pilots', 'From each to the next.', MILLISECONDS],
    ['horizon', 'Horizon', 'From the last pilot to the predicted gain.', MILLISECONDS],
    ['snrDb', 'Signal to noise', 'Of each pilot.', DECIBELS],
    ['age', 'Age of the design', 'How old a velocity the steady predictor assumes.', MILLISECONDS],
  ] as const)
    form.quantity({ label, hint, unit, path: `prediction.${name}`, fallback: linkDefaults.prediction[name] });
}
