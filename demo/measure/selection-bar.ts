import type { Trace } from 'wignerscope/formats';
import { create, find } from '../dom.js';

export type Action =
  'listen' | 'zoom' | 'saveSamples' | 'keep' | 'remove' | 'note' | 'clear' | 'delete' | 'undo' | 'saveNotes';

export interface BarListener {
  act(action: Action): void;
  write(field: 'label' | 'comment', text: string): void;
  snap(on: boolean): void;
  trace(trace: Trace | undefined): void;
  widen(text: string): void;
}

export interface BarState {
  /** The buttons that apply now. */
  actions: Partial<Record<Action, boolean>>;
  text: string;
  /** For those who cannot see what is written on the picture. */
  spoken: string;
  note?: { label: string; comment?: string };
  /** Undefined while no cursor can be placed. */
  snap?: boolean;
  /** The trace under the picture, or '' for the waveform. Undefined where there is no strip. */
  strip?: Trace | '';
  /** Of the band along a clicked ridge. */
  width?: string;
  playing: boolean;
}

const BUTTONS: Record<Action, [name: string, title: string]> = {
  listen: ['Play sound', 'Play the selection, moved into hearing if it must be'],
  zoom: ['Zoom to it', 'Fill the picture with the selection'],
  saveSamples: ['Save samples', 'The selection, tuned and decimated, as SigMF'],
  keep: ['Keep', 'Make a recording of the selection alone. The file is not changed'],
  remove: ['Remove', 'Make a recording of all but the selection. The file is not changed'],
  note: ['Make a note', 'Keep what lies between the cursors as an annotation'],
  clear: ['Clear', 'Remove the cursors, or let go of the ridge'],
  delete: ['Delete', 'Remove this note'],
  undo: ['Undo', 'Take back the last change to the notes, or else the last Keep or Remove'],
  saveNotes: ['Save notes', 'Keep the notes as SigMF annotations'],
};

const STRIPS: Record<Trace | '', string> = {
  '': 'Waveform',
  magnitude: 'Magnitude',
  phase: 'Phase',
  frequency: 'Frequency',
};

/** What can be done with the selection. It is in sight only while there is one, or a tool to make one. */
export class SelectionBar {
  private readonly element = find('#selection');
  private readonly text = create('p');
  private readonly spoken = create('span', { className: 'spoken', role: 'status' });
  private readonly snapBox = create('input', { type: 'checkbox' });
  private readonly snap = create(
    'label',
    { title: 'Moves the cursors, but not the selection. Alt does the opposite' },
    this.snapBox,
    'Snap to peaks',
  );
  private readonly strip = create(
    'select',
    {
      ariaLabel: 'Strip',
      title: 'What the strip under the picture shows: the waveform, or a trace of the selected band',
    },
    ...Object.entries(STRIPS).map(([value, name]) => create('option', { value }, name)),
  );
  private readonly widthBox = create('input', { type: 'text', size: 9, ariaLabel: 'Width of the band' });
  private readonly width = create('label', { title: 'Of the band along the ridge' }, 'Width', this.widthBox);
  private readonly fields = {
    label: create('input', { type: 'text', placeholder: 'Label', ariaLabel: 'Label of the note' }),
    comment: create('textarea', { rows: 1, placeholder: 'Comment', ariaLabel: 'Comment on the note' }),
  };
  private readonly buttons = new Map<Action, HTMLButtonElement>();

  constructor(listener: BarListener) {
    for (const action of Object.keys(BUTTONS) as Action[]) {
      const [name, title] = BUTTONS[action];
      this.buttons.set(action, create('button', { type: 'button', title, onclick: () => listener.act(action) }, name));
    }
    this.buttons.get('saveNotes')?.classList.add('primary');
    for (const name of ['label', 'comment'] as const) {
      this.fields[name].addEventListener('input', () => listener.write(name, this.fields[name].value));
    }
    this.snapBox.addEventListener('change', () => listener.snap(this.snapBox.checked));
    this.strip.addEventListener('change', () => listener.trace((this.strip.value as Trace) || undefined));
    this.widthBox.addEventListener('change', () => listener.widen(this.widthBox.value));
    const { label, comment } = this.fields;
    this.element.append(
      label,
      comment,
      this.text,
      this.spoken,
      this.snap,
      this.strip,
      this.width,
      ...this.buttons.values(),
    );
  }

  show(state: BarState | undefined): void {
    const focused = this.element.contains(document.activeElement) && (document.activeElement as HTMLElement);
    this.element.hidden = !state;
    if (state) this.fill(state);
    // A button that goes away would leave the keyboard nowhere.
    if (focused && (focused.hidden || !state)) find('#stage [tabindex]').focus({ preventScroll: true });
  }

  focusLabel(): void {
    this.fields.label.focus({ preventScroll: true });
  }

  private fill(state: BarState): void {
    const { actions, text, spoken, note, snap, strip, width, playing } = state;
    for (const [action, button] of this.buttons) {
      button.hidden = !actions[action];
      if (action === 'listen') button.textContent = playing ? 'Stop' : BUTTONS.listen[0];
    }
    for (const name of ['label', 'comment'] as const) {
      const [field, value] = [this.fields[name], note?.[name] ?? ''];
      field.hidden = !note;
      if (field.value !== value) field.value = value;
    }
    this.text.textContent = text;
    if (this.spoken.textContent !== spoken) this.spoken.textContent = spoken;
    this.strip.hidden = strip === undefined;
    this.strip.value = strip ?? '';
    this.width.hidden = width === undefined;
    this.widthBox.value = width ?? '';
    this.snap.hidden = snap === undefined;
    this.snapBox.checked = snap === true;
  }
}
