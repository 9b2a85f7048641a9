import { type Control, InputError } from 'wignerscope';
import { create, find, onClick } from '../dom.js';
import { inPageWords, LABELS } from '../labels.js';

/** `scenario` stands until the engine accepts one; `action` until the user does something else. */
type ErrorKind = 'scenario' | 'action';

export interface Job {
  /** For the engine's calls. */
  control: Required<Control>;
  /** Names a step. If it takes long, the progress bar appears. */
  announce(label: string): void;
}

/** Quick work should not flash a progress bar. */
const PROGRESS_DELAY = 500;
const NOTE_LIFETIME = 4000;

function toast(text: string): HTMLElement {
  const element = create('p', {}, create('span', {}, text));
  element.append(create('button', { type: 'button', onclick: () => element.remove() }, 'Dismiss'));
  return element;
}

/** What the page is doing and what went wrong: `data-state`, the progress bar and every message. */
export class Status {
  /** Hears the field that the current error names. */
  onBlame: (field: string | undefined) => void = () => {};
  private readonly jobs = new Set<AbortController>();
  private readonly errors = new Map<ErrorKind, Error>();
  private readonly progress = find('#progress');
  private readonly bar = find<HTMLProgressElement>('progress', this.progress);
  private readonly label = find('#progress-label');
  private readonly warnings = find('#warnings');
  private progressTimer = 0;
  private noteTimer = 0;
  private shownWarnings = '';
  private focusedBefore?: HTMLElement;

  constructor() {
    this.progress.addEventListener('focusin', ({ relatedTarget }) => {
      this.focusedBefore = (relatedTarget as HTMLElement | null) ?? undefined;
    });
    onClick('#cancel', () => {
      for (const job of this.jobs) job.abort();
      this.note('Cancelled. Save and Copy link hold the picture on show, which may not match the controls.');
    });
  }

  /** Keeps the page busy while the work runs. A failure becomes a message, unless the work was aborted. */
  async run(kind: ErrorKind, work: (job: Job) => Promise<unknown>, stop?: AbortSignal): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const abort = (): void => controller.abort();
    stop?.addEventListener('abort', abort);
    const announce = (label: string): void => {
      if (this.label.textContent !== label) this.label.textContent = label;
      this.bar.removeAttribute('value');
      // A run of quick steps, as in a drag, is not long work.
      clearTimeout(this.progressTimer);
      this.progressTimer = window.setTimeout(() => this.progress.removeAttribute('hidden'), PROGRESS_DELAY);
    };
    const onProgress = (fraction: number): void => {
      // Each change repaints the page, which takes a core's time where there is no GPU.
      const shown = Math.floor(100 * fraction) / 100;
      if (!this.progress.hidden && this.bar.position !== shown) this.bar.value = shown;
    };
    this.jobs.add(controller);
    this.reflect();
    try {
      await work({ control: { signal, onProgress }, announce });
    } catch (error) {
      if (!signal.aborted) this.fail(kind, error);
    } finally {
      stop?.removeEventListener('abort', abort);
      this.jobs.delete(controller);
      this.reflect();
    }
  }

  /** Runs something that the user asked for. */
  act(label: string, work: (job: Job) => Promise<unknown>): Promise<void> {
    this.clear('action');
    return this.run('action', (job) => {
      job.announce(label);
      return work(job);
    });
  }

  fail(kind: ErrorKind, error: unknown): void {
    this.errors.set(kind, error instanceof Error ? error : new Error(String(error)));
    this.showErrors();
  }

  clear(kind: ErrorKind): void {
    if (this.errors.delete(kind)) this.showErrors();
  }

  note(text: string, { lasting = false } = {}): void {
    const notes = find('#notes');
    notes.replaceChildren(toast(text));
    clearTimeout(this.noteTimer);
    if (!lasting) this.noteTimer = window.setTimeout(() => notes.replaceChildren(), NOTE_LIFETIME);
  }

  clearNote(): void {
    find('#notes').replaceChildren();
  }

  warn(warnings: string[]): void {
    if (warnings.join() === this.shownWarnings) return;
    this.shownWarnings = warnings.join();
    this.warnings.replaceChildren(...[...new Set(warnings)].map((text) => create('p', {}, inPageWords(text))));
  }

  private showErrors(): void {
    const errors = [...this.errors.values()];
    const messages = errors.map((error) => (error instanceof InputError ? error.wordedIn(LABELS) : error.message));
    find('#errors').replaceChildren(...messages.map(toast));
    this.onBlame(errors.findLast((error) => error instanceof InputError)?.field);
    this.reflect();
  }

  private returnFocus(): void {
    const { focusedBefore } = this;
    const target = focusedBefore?.checkVisibility()
      ? focusedBefore
      : document.querySelector<HTMLElement>('#stage [tabindex]');
    target?.focus({ preventScroll: true });
  }

  private reflect(): void {
    const { dataset } = document.body;
    const busy = this.jobs.size > 0;
    const state = busy ? 'busy' : this.errors.size > 0 ? 'error' : 'ready';
    if (dataset.state !== state) dataset.state = state;
    if (busy) return;
    clearTimeout(this.progressTimer);
    if (this.progress.hidden) return;
    // Cancel is about to go, which would leave the keyboard nowhere.
    if (this.progress.contains(document.activeElement)) this.returnFocus();
    this.progress.hidden = true;
  }
}
