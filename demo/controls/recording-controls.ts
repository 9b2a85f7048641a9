import { catalog } from 'wignerscope';
import { distributionForms, formOf } from 'wignerscope/auto';
import type { RecordingOptions } from 'wignerscope/formats';
import type { RecordingMode } from '../modes/recording.js';
import { isWavelet } from '../modes/wavelet.js';
import { modeEdits } from '../shell/toolbar.js';
import type { Edits } from '../state/store.js';
import type { ModeName } from '../state/view-settings.js';
import type { Form } from './form.js';
import { addParameterControls } from './parameter-controls.js';
import { HERTZ, MEGAHERTZ, NUMBER } from './units.js';

const AUTOMATIC = 'Automatic';
const AMBIGUITY = 'Ambiguity function';

export function addAnalysisControls(form: Form, mode: RecordingMode): void {
  const { store } = form;
  const shown = (): ReturnType<typeof formOf> => formOf(store.scenario.analysis ?? {});
  const isSpectrum = (): boolean => store.view.mode === 'recording';
  form.choice<string>(
    {
      label: 'Distribution',
      hint: 'Computed for what is in sight.',
      get: () => (!isSpectrum() ? AMBIGUITY : store.view.auto && !store.view.form ? AUTOMATIC : shown().label),
      set(label) {
        const turnTo = (next: ModeName): Edits => ({ ...modeEdits(next), 'view.autoScale': true });
        if (label === AMBIGUITY)
          return void store.go({ ...turnTo('ambiguity'), 'view.viewports.ambiguity': undefined });
        const { label: _, ...chosen } = distributionForms.find((entry) => entry.label === label) ?? {};
        const edits = {
          ...mode.automaticEdits,
          'view.form': label === AUTOMATIC ? undefined : chosen,
          // A wavelet has no one length.
          ...('kind' in chosen && isWavelet(chosen.kind as string) && { 'view.resolution': undefined }),
        };
        return isSpectrum() ? edits : void store.go({ ...turnTo('recording'), ...edits });
      },
    },
    [AUTOMATIC, ...distributionForms.map((entry) => entry.label), AMBIGUITY],
  );
  addParameterControls(form, catalog.distributions, 'analysis', (name) => {
    const { kind, smoothed } = shown();
    return isSpectrum() && (smoothed || !name.startsWith('smoothing')) ? kind : undefined;
  });
  form.choice(
    { label: 'Ridges', hint: 'Follows the strongest components.', path: 'view.ridges', when: isSpectrum },
    { None: 0, One: 1, Two: 2, Three: 3, Four: 4 },
  );
}

export function addRowControls(form: Form, mode: RecordingMode): void {
  form.choice(
    {
      label: 'Each row shows',
      hint: 'A mean or a maximum misses no burst.',
      path: 'analysis.reduce',
      fallback: '',
      set: (reduce) => ({ 'analysis.reduce': reduce || undefined }),
    },
    { Automatic: '', 'One instant': 'none', 'Its hop’s mean': 'mean', 'Its hop’s peak': 'max' },
  );
  form.toggle({
    label: 'Oversample',
    hint: 'Without it the axis is half as wide, and aliases.',
    path: 'analysis.oversample',
    fallback: true,
    when: () => (mode.recording?.complex ?? true) && !isWavelet(form.store.get('analysis.kind')),
  });
}

export function addEstimateControls(form: Form, mode: RecordingMode): void {
  form.toggle({ label: 'Theory beside it', hint: 'The model at the estimated motion.', path: 'view.compare' });
  form.button({ label: 'Estimate from this band', hint: 'For a wide capture, zoom in on the signal first.' }, () =>
    mode.fading.estimateFromShownBand(),
  );
}

export function addFileControls(
  form: Form,
  mode: RecordingMode,
  reopen: (options: RecordingOptions) => undefined,
): void {
  const tracks = (): boolean => (mode.recording?.tracks ?? 1) > 1;
  form.quantity<number | undefined>({
    label: 'Sample rate',
    hint: 'It outranks the file’s own.',
    path: 'file.sampleRate',
    get: () => mode.opened?.options.sampleRate,
    set: (sampleRate) => reopen({ sampleRate }),
    blank: 'from the file',
    unit: HERTZ,
  });
  form.quantity<number | undefined>({
    label: 'Centre frequency',
    hint: 'What 0 Hz stands for. Saved samples and notes keep it.',
    path: 'view.carrier',
    set: (carrier) => ({
      'view.carrier': carrier,
      'view.radioAxis': Boolean(carrier ?? mode.opened?.recording.centerFrequency),
    }),
    digits: 15,
    blank: 'from the file',
    unit: MEGAHERTZ,
  });
  form.quantity({
    label: 'Track',
    hint: 'Counted from 0.',
    path: 'file.track',
    get: () => mode.opened?.options.track ?? 0,
    set: (track) => reopen({ track }),
    unit: NUMBER,
    when: tracks,
  });
  form.toggle({
    label: 'Two tracks as I/Q',
    hint: 'This track is I, and the next is Q.',
    path: 'file.iq',
    get: () => mode.opened?.options.iq ?? mode.opened?.recording.iq,
    set: (iq) => reopen({ iq }),
    when: tracks,
  });
}
