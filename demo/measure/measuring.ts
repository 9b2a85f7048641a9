import type { Axis } from 'wignerscope';
import { catalog } from 'wignerscope';
import { extractionOfLogBox, regionOfBox } from 'wignerscope/auto';
import { parseQuantity, type Recording, type Selection, type Trace } from 'wignerscope/formats';
import { boxBetween, describeMeasurement, formatQuantity, type Box as Place, valueAt } from 'wignerscope/view';
import type { RecordingMode } from '../modes/recording.js';
import type { Engines } from '../shell/engines.js';
import type { Status } from '../shell/status.js';
import type { Workbench } from '../shell/workbench.js';
import type { Store } from '../state/store.js';
import { subjectOf } from '../state/view-settings.js';
import { AXES, isZoomed, lengthOf } from '../state/viewport.js';
import { digitsAlong, hertz } from '../text.js';
import { Extractor } from './extractor.js';
import { NoteList } from './note-list.js';
import { Notebook } from './notebook.js';
import type { Notes } from './notes.js';
import { Playback } from './playback.js';
import { PsdCard } from './psd-card.js';
import { RidgeChoice } from './ridge-choice.js';
import { Ruler } from './ruler.js';
import { saveNotes, saveSamples } from './save.js';
import { type Action, type BarState, SelectionBar } from './selection-bar.js';
import { WaveformBand } from './waveform.js';

/** The share of its size that is left on each side of what is zoomed to. */
const MARGIN = 0.15;

function describeSpan({ first, last }: Axis, unit: string, offset = 0): string {
  const ends = [first + offset, last + offset];
  return ends.map((end) => formatQuantity(end, unit, digitsAlong(ends[0], ends[1]))).join(' to ');
}

/** Joins the cursors, the notes, a clicked ridge and the sound to the picture. They act on the selection, of which there is one at a time. */
export class Measuring {
  private readonly ruler: Ruler;
  private readonly ridge: RidgeChoice;
  private readonly waveform: WaveformBand;
  private readonly extractor: Extractor;
  private readonly psd: PsdCard;
  private readonly playback: Playback;
  private readonly notebook: Notebook;
  private readonly bar: SelectionBar;
  private readonly list = new NoteList((index) => this.jumpTo(index));
  private snap = true;
  /** What the strip under the picture shows of the selected band, if not the waveform. */
  private trace?: Trace;
  private usesKeyboard = false;
  /** What the cursors were set on. */
  private subject?: Recording | string;
  private boxes?: { of: Notes['boxes']; selected?: number; drawn: Place[] };

  constructor(
    private readonly store: Store,
    private readonly status: Status,
    private readonly workbench: Workbench,
    private readonly mode: RecordingMode,
    engines: Engines,
  ) {
    this.extractor = new Extractor(store, status, engines, mode);
    this.psd = new PsdCard(engines, status);
    this.playback = new Playback(workbench.stage, status, () => this.refresh());
    this.notebook = new Notebook(status);
    this.bar = new SelectionBar({
      act: (action) => this.act(action),
      write: (field, text) => this.change((notes) => notes.write(field, text)),
      snap: (on) => {
        this.snap = on;
        this.refresh();
      },
      trace: (trace) => {
        this.trace = trace;
        this.refresh();
      },
      widen: (text) =>
        status.act('Setting the width', async () => this.ridge.setWidth(parseQuantity(text, 'frequency', 'width'))),
    });
    this.ridge = new RidgeChoice(workbench, () => {
      if (!this.ridge.chosen) return this.refresh();
      this.notes?.select(undefined);
      this.ruler.set(undefined);
    });
    workbench.onOutcome((draft) => this.follow(!draft));
    this.ruler = new Ruler(
      workbench,
      status,
      () => this.recording,
      (moving) => this.refresh(moving),
    );
    this.waveform = new WaveformBand(workbench, status);
    store.subscribe(({ replaces }) => replaces && this.ruler.set(undefined));
    store.subscribe(({ reach }) => (reach === 'looks' ? this.refresh() : reach === 'result' && this.follow(false)));
    for (const stage of [workbench.stage, workbench.sideStage]) {
      stage.configure({
        onMeasure: (measurement, { moving }) => {
          if (measurement) this.notes?.select(undefined);
          this.ruler.set(measurement, moving);
        },
      });
    }
    for (const type of ['keydown', 'pointerdown'])
      window.addEventListener(type, () => Object.assign(this, { usesKeyboard: type === 'keydown' }), true);
    workbench.stage.configure({
      onBox: (index) => this.change((notes) => notes.select(index)),
      onBoxChange: (box, index) => {
        this.change((notes) => notes.place(box, index));
        // A note that the keyboard has added is yet to be moved with its arrows.
        if (index === undefined && !this.usesKeyboard) this.bar.focusLabel();
      },
    });
  }

  /** Those of the recording on show. */
  get notes(): Notes | undefined {
    return this.recording && this.notebook.current;
  }

  /** What lies between the cursors, or else in the selected note, or else in sight. */
  get selection(): Selection {
    const { marked, workbench } = this;
    const [time, across] = [marked?.time, marked?.across].map((span) =>
      span && lengthOf(span) > 0 ? span : undefined,
    );
    return time || across ? { time: time ?? workbench.viewport?.time, across } : this.inSight;
  }

  /** A whole scalogram stops short of the highest and lowest tones, which an unzoomed sound must not lose. */
  private get inSight(): Selection {
    const { viewport, stage } = this.workbench;
    const band = this.recording?.complex === false && stage.bounds?.band;
    const isWhole = band && band.first === viewport?.across.first && band.last === viewport.across.last;
    return isWhole ? { time: viewport.time } : { ...viewport };
  }

  private get marked(): Place | undefined {
    const { measurement } = this.ruler;
    return measurement ? boxBetween(measurement) : this.notes?.chosen;
  }

  /** The recording on show, unless the next picture will be of something else. A draft of that may be on the stage already. */
  private get recording(): Recording | undefined {
    const { recording } = this.mode;
    return this.store.view.mode === 'recording' && recording === this.workbench.shown?.recording
      ? recording
      : undefined;
  }

  /** Marks must never lie on a picture of something else. */
  private follow(atRest: boolean): void {
    const { recording } = this;
    const { view } = this.store;
    const subject = recording ?? subjectOf(view);
    if (recording) this.notebook.turnTo(recording, this.mode.opened);
    if (subject !== this.subject) {
      this.subject = subject;
      this.playback.reset();
      this.waveform.clear(view.mode === 'recording');
      this.ruler.set(undefined);
    } else if (atRest) this.refresh();
  }

  private followWithStrip(): void {
    const { recording, trace } = this;
    const whole = (this.store.scenario.analysis?.reduce ?? 'mean') !== 'none';
    if (recording) this.waveform.follow(recording, whole, trace ? { trace, across: this.selection.across } : {});
  }

  private change(edit: (notes: Notes) => void): void {
    const { notes } = this;
    if (!notes) return;
    edit(notes);
    if (notes.chosen) this.ruler.set(undefined);
    else this.refresh();
  }

  private jumpTo(index: number): void {
    this.change((notes) => notes.select(index));
    this.zoomToSelection();
    document.querySelector('#stage')?.scrollIntoView({ block: 'nearest' });
  }

  private zoomToSelection(): void {
    const { marked, workbench } = this;
    const [time, across] = AXES.map((axis) => {
      const [span, sight] = [marked?.[axis], workbench.viewport?.[axis]];
      if (!span || !sight) return undefined;
      const scale = axis === 'across' && span.first > 0 && lengthOf(span) > 0 ? workbench.stage.axisScale : undefined;
      if (scale) return { first: valueAt({ ...span, scale }, -MARGIN), last: valueAt({ ...span, scale }, 1 + MARGIN) };
      // An instant is brought to the middle.
      const margin = MARGIN * lengthOf(span) || lengthOf(sight) / 2;
      return { first: span.first - margin, last: span.last + margin };
    });
    workbench.goTo({ time, across });
  }

  private act(action: Action): void {
    const { notes, marked, playback, status } = this;
    const actions: Record<Action, () => unknown> = {
      listen: () => (playback.isPlaying ? playback.stop() : notes && playback.start(notes.recording, this.selection)),
      zoom: () => this.zoomToSelection(),
      saveSamples: () => notes && saveSamples(notes, this.selection, status),
      keep: () => this.extract(false),
      remove: () => this.extract(true),
      note: () => {
        this.change((each) => each.place(marked));
        this.bar.focusLabel();
      },
      clear: () => (this.ridge.chosen ? this.ridge.clear() : this.ruler.set(undefined)),
      delete: () => this.change((each) => each.place(undefined, each.selected)),
      undo: () => (notes?.canUndo ? this.change((each) => each.undo()) : this.extractor.undo()),
      saveNotes: () => this.saveNotes(),
    };
    actions[action]();
  }

  private extract(remove: boolean): void {
    const { notes, selection } = this;
    if (!notes) return;
    const { regions = [regionOfBox(notes.recording, selection)] } = this.ridge;
    const isLogBox = !this.ridge.chosen && this.workbench.stage.axisScale;
    this.extractor.extract(notes, {
      ...(isLogBox ? extractionOfLogBox(notes.recording, selection) : { regions }),
      remove,
    });
  }

  async saveNotes(): Promise<void> {
    if (this.notes) await saveNotes(this.notes, this.status);
    this.refresh();
  }

  private refresh(moving = false): void {
    if (this.marked) this.ridge.clear();
    const { notes, snap } = this;
    const { measurement, power } = this.ruler;
    if (notes && (notes.boxes !== this.boxes?.of || notes.selected !== this.boxes.selected)) {
      const drawn = notes.boxes.map((box, index) => (index === notes.selected ? { ...box, selected: true } : box));
      this.boxes = { of: notes.boxes, selected: notes.selected, drawn };
    }
    this.workbench.stage.configure({ measurement, power, snap, boxes: notes && this.boxes?.drawn });
    this.workbench.sideStage.configure({ measurement, snap });
    this.list.show(notes);
    // More buttons may take another line, which would resize the picture under the pointer.
    if (moving) return;
    this.bar.show(this.barState());
    this.followWithStrip();
    const { marked, workbench } = this;
    const hasExtent = marked && (marked.across || lengthOf(marked.time) > 0);
    this.psd.follow(this.recording, hasExtent ? this.selection : undefined, {
      offset: workbench.stage.options.centerFrequency,
      scale: workbench.stage.axisScale,
    });
  }

  private barState(): BarState | undefined {
    const { notes, marked, workbench } = this;
    const playing = this.playback.isPlaying;
    const { measurement, power } = this.ruler;
    const { tool, display } = this.store.view;
    const isFlat = display === 'heatMap';
    const isMarking = isFlat && (tool === 'measure' || tool === 'box' || marked);
    const ridge = notes && this.ridge.chosen;
    if (ridge) {
      const text = `A band along ridge ${ridge.rank + 1}`;
      const actions = { keep: true, remove: true, clear: true, listen: playing };
      return { actions, text, spoken: text, width: hertz(ridge.width), playing };
    }
    const isExtracted = !!notes && this.extractor.canUndo;
    if (!workbench.shown || !(isMarking || playing || notes?.unsaved || isExtracted || (notes && this.trace)))
      return undefined;
    const { bounds } = workbench.stage;
    const isPart = !!notes && !!(marked || (bounds && isZoomed(this.store.view, bounds)));
    const { quantity } = workbench.shown;
    const { time, across } = this.selection;
    const offset = quantity === 'spectrum' || quantity === 'response' ? workbench.stage.options.centerFrequency : 0;
    const { unit } = catalog.quantities[quantity].across;
    // A picture's edge lies half a step before its first instant.
    const start = notes
      ? (notes.recording.start ?? 0) / notes.recording.sampleRate
      : Math.min(0, workbench.shown.time.first);
    const during = time && { first: Math.max(start, time.first), last: Math.max(start, time.last) };
    const spans = [during && describeSpan(during, 's'), across && describeSpan(across, unit, offset)];
    const note = notes?.chosen;
    const heard = this.playback.describe(this.selection);
    return {
      actions: {
        listen: !!notes,
        saveSamples: !!notes,
        zoom: !!marked,
        keep: isPart,
        remove: isPart,
        note: !!(notes && measurement),
        clear: !!measurement,
        delete: !!note,
        undo: (notes?.canUndo || isExtracted) && !measurement,
        saveNotes: notes?.unsaved,
      },
      text: `${marked ? '' : 'In sight: '}${spans.filter(Boolean).join(', ')}${heard ? `. ${heard}` : ''}`,
      spoken: measurement
        ? describeMeasurement(quantity, measurement, power, workbench.stage.axisScale).join('; ')
        : '',
      note,
      strip: notes && isFlat ? (this.trace ?? '') : undefined,
      snap: isFlat && (tool === 'measure' || measurement) ? this.snap : undefined,
      playing,
    };
  }
}
