import { type Controller, GUI } from 'lil-gui';
import { type ChannelDraft, InputError } from 'wignerscope';
import { create } from '../dom.js';
import { labelled } from '../labels.js';
import type { Status } from '../shell/status.js';
import type { Edits, Store } from '../state/store.js';
import { QuantityController, type QuantityFormat, type Unit } from './quantity-controller.js';

export interface Field<Value> {
  label: string;
  hint: string;
  /** Where the value lies in the scenario. */
  path?: string;
  /** Shown while the scenario leaves the value out. */
  fallback?: Value;
  /** For a control that is not just one path. `set` may return the edits to make. */
  get?(): Value | undefined;
  set?(value: Value): Edits | undefined;
  when?(): boolean;
}

interface Entry {
  part: Controller | GUI;
  path?: string;
  when?(): boolean;
}

/** What all the folders of the sidebar share. */
export class Controls {
  entries: Entry[] = [];
  /** Run before each refresh, to add or remove controls. */
  readonly builders = new Map<GUI, () => void>();

  constructor(
    readonly store: Store,
    readonly status: Status,
  ) {
    store.subscribe(({ reach, dragging }) => reach !== 'pose' && !dragging && this.refresh());
    status.onBlame = (field) => this.blame(field);
  }

  root(container: HTMLElement): Form {
    const gui = new GUI({ container, injectStyles: false });
    return new Form(gui, this);
  }

  refresh(): void {
    for (const build of this.builders.values()) build();
    for (const { part, when } of this.entries) {
      const shown = when?.() ?? true;
      part.show(shown);
      // A picture that lands while the user types must not take the text away.
      if (shown && !(part instanceof GUI) && !(part instanceof QuantityController && part.typing)) part.updateDisplay();
    }
  }

  private blame(field: string | undefined): void {
    for (const { part, path } of this.entries) {
      const isNamed = field !== undefined && path !== undefined && `.${path}`.endsWith(`.${field}`);
      if (part instanceof QuantityController) part.input.ariaInvalid = String(isNamed);
    }
  }
}

/** A lil-gui folder whose controls read from the store and write to it, each with a name, a unit and a hint. */
export class Form {
  constructor(
    private readonly gui: GUI,
    private readonly controls: Controls,
  ) {}

  get store(): Store {
    return this.controls.store;
  }

  /** Makes a choice that other parts of the channel may have to give way to. If any do, it says so, and Back undoes it. */
  changeChannel(choice: Partial<ChannelDraft>, more: Edits = {}): undefined {
    const { edits, notes } = this.store.channelEdits(choice);
    this.store.edit({ ...edits, ...more }, { step: notes.length > 0 ? 'choice' : undefined });
    if (notes.length > 0) this.controls.status.note(notes.join(' '));
  }

  note(text: string): void {
    this.controls.status.note(text, { lasting: true });
  }

  folder(title: string, { open = false, when }: { open?: boolean; when?: () => boolean } = {}): Form {
    const folder = this.gui.addFolder(title).open(open);
    // The sliding animation needs lil-gui's own style sheet.
    folder.openAnimated = folder.open;
    this.controls.entries.push({ part: folder, when });
    return new Form(folder, this.controls);
  }

  quantity<Value extends number | number[] | undefined = number>(field: Field<Value> & QuantityFormat): void {
    const { label, unit, path } = field;
    const controller = new QuantityController(this.gui, this.sourceOf(field), field, {
      onEdit: (value, dragging) => this.write(field, value as Value, dragging),
      onMistake: (error) => {
        const { field, message } = error as InputError;
        // A refusal of a path names its control already.
        const mistake = field?.includes('.') ? error : new InputError(`${label}: ${message}`, field ?? path);
        this.controls.status.fail('action', mistake);
      },
    });
    this.add(controller, field, unit);
  }

  choice<Value>(field: Field<Value>, options: Record<string, Value> | Value[]): void {
    this.add(this.gui.add(this.sourceOf(field), 'value', options as Record<string, Value>), field);
  }

  toggle(field: Field<boolean>): void {
    this.add(this.gui.add(this.sourceOf({ fallback: false, ...field }), 'value'), field);
  }

  button(field: Field<never>, act: () => void): void {
    this.add(this.gui.add({ act }, 'act'), field);
  }

  /** Keeps one sub-folder for each item of a list whose length may change. */
  repeat(length: () => number, title: string, fill: (form: Form, index: number) => void): void {
    const { controls, gui } = this;
    const folders: GUI[] = [];
    controls.builders.set(gui, () => {
      for (const folder of folders.splice(length())) {
        for (const gone of [folder, ...folder.foldersRecursive()]) controls.builders.delete(gone);
        folder.destroy();
        controls.entries = controls.entries.filter(({ part }) => part.domElement.isConnected);
      }
      while (folders.length < length()) {
        const form = this.folder(`${title} ${folders.length + 1}`, { open: true });
        fill(form, folders.push(form.gui) - 1);
      }
    });
  }

  private sourceOf<Value>(field: Field<Value>): { value: Value | undefined } {
    const read = (): Value | undefined =>
      (field.get ? field.get() : this.store.get(field.path ?? '')) ?? field.fallback;
    const write = (value: Value | undefined): void => this.write(field, value as Value, false);
    return Object.defineProperty({ value: undefined }, 'value', { get: read, set: write });
  }

  private write<Value>(field: Field<Value>, value: Value, dragging: boolean): void {
    const edits = field.set ? field.set(value) : { [field.path ?? '']: value };
    if (edits) this.store.edit(edits, { dragging });
  }

  private add(controller: Controller, { label, hint, path, when }: Field<unknown>, unit?: Unit): void {
    if (path) labelled.set(path, { label, unit });
    const note = create('div', { className: 'hint', id: `${controller.$name.id}-hint` }, hint);
    controller.name(unit?.symbol ? `${label} (${unit.symbol})` : label).domElement.append(note);
    for (const input of controller.$widget.querySelectorAll('input, select, button')) {
      input.setAttribute('aria-describedby', note.id);
    }
    this.controls.entries.push({ part: controller, path, when });
  }
}
