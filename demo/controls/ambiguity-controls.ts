import type { Opener } from '../files/opener.js';
import { labelled } from '../labels.js';
import type { AmbiguityMode } from '../modes/ambiguity.js';
import type { Form } from './form.js';
import { HERTZ, NUMBER, SAMPLES } from './units.js';

export function addAmbiguityControls(form: Form, mode: AmbiguityMode, opener: Opener): void {
  const { store } = form;
  labelled.set('view.ambiguity.reference', { label: 'Reference' });
  form.button({ label: 'Open a reference', hint: 'What was sent, at the same sample rate.' }, () =>
    opener.browseForReference(),
  );
  form.quantity<number | undefined>({
    label: 'Reference’s rate',
    hint: 'It outranks the file’s own.',
    get: () => store.view.reference?.sampleRate,
    set: (sampleRate) =>
      void opener.openReference(mode.reference?.files ?? [], { ...mode.reference?.options, sampleRate }),
    blank: 'from the file',
    unit: HERTZ,
    when: () => store.view.reference !== undefined && store.view.reference.name === mode.reference?.name,
  });
  form.quantity({
    label: 'Reference’s track',
    hint: 'It may be another track of the same file.',
    get: () => store.view.reference?.track ?? 0,
    set: (track) => void opener.openReference(mode.reference?.files ?? [], { ...mode.reference?.options, track }),
    unit: NUMBER,
    when: () => store.view.reference !== undefined && (mode.reference?.recording.tracks ?? 1) > 1,
  });
  form.button(
    { label: 'Use no reference', hint: 'Compares the recording with itself.', when: () => !!store.view.reference },
    () => store.go({ 'view.reference': undefined, 'view.viewports.ambiguity': undefined }),
  );
  for (const [name, label, hint, unit, blank] of [
    ['minDelay', 'First delay', 'It may be negative.', SAMPLES, 'automatic'],
    ['maxDelay', 'Last delay', 'There is a row for each sample.', SAMPLES, 'automatic'],
    ['maxDoppler', 'Highest Doppler', 'To each side of zero.', HERTZ, 'automatic'],
    ['bins', 'Doppler bins', 'By default enough for no peak to fall between two.', NUMBER, 'automatic'],
  ] as const)
    form.quantity({ label, hint, unit, blank, path: `view.ambiguity.${name}` });
}
