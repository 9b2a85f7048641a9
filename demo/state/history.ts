import { checkScenario, type Scenario, type Viewport } from 'wignerscope';
import { settleView } from 'wignerscope/auto';
import type { OpenedRecording } from '../files/read.js';
import { fromFragment } from './link.js';
import { type Change, type Edits, type Store, withEdits } from './store.js';

/** More than browsers keep. */
const MAX_STEPS = 120;
/** A paused stream or decoded audio may take hundreds of megabytes. */
const MAX_FILES = 4;

/** What all the steps have in common that lie only zooms apart. */
interface Shared {
  /** As it was last edited, at any of them. */
  scenario: Scenario;
  /** Counts the edits that were no zoom. */
  edits: number;
  /** Absent before any was opened, and null once it has been let go. */
  file?: OpenedRecording | null;
}

interface Place extends Pick<Shared, 'scenario' | 'edits'> {
  shared: Shared;
}

interface Recordings {
  opened?: OpenedRecording;
  use(opened: OpenedRecording | undefined): void;
  /** The edits that move a scenario's own analysis to a viewport. */
  analysisEdits(scenario: Scenario, viewport: Partial<Viewport>): Edits;
}

/**
 * Makes the browser's Back and Forward step through viewports, presets, modes and files. Each step's scenario is kept
 * in memory, since one may be too large for a link, or not yet written to it.
 */
export class Steps {
  recordings?: Recordings;
  /** The last visited comes last. */
  private readonly steps = new Map<number, Place>();
  private current?: Shared;
  private isFollowing = false;

  /** @param plain What an address with no scenario shows. */
  constructor(
    private readonly store: Store,
    private readonly plain: Scenario,
  ) {
    store.subscribe((change) => (change.step || !change.dragging) && this.keep(change));
  }

  /** Shows the scenario of the step that the browser is at, or else of its address. */
  async follow(): Promise<void> {
    const { recordings } = this;
    const place = this.steps.get(history.state?.step);
    const file = place?.shared.file;
    if (place && file !== null && file !== recordings?.opened) recordings?.use(file);
    const linked = !place && location.hash ? checkScenario(await fromFragment(location.hash)) : this.plain;
    this.isFollowing = true;
    try {
      this.store.restore(place ? this.scenarioAt(place) : linked, !place || place.shared !== this.current);
    } finally {
      this.isFollowing = false;
    }
  }

  private scenarioAt({ shared, scenario, edits }: Place): Scenario {
    const [before, now] = [scenario, shared.scenario].map(({ view }) => settleView(view).viewports);
    const isSameZoom = JSON.stringify(before.recording) === JSON.stringify(now.recording);
    const moved = isSameZoom ? {} : this.recordings?.analysisEdits(shared.scenario, before.recording ?? {});
    const analysis = edits === shared.edits ? { analysis: scenario.analysis } : moved;
    return withEdits(shared.scenario, { ...analysis, 'view.viewports': before });
  }

  private keep({ step, reach }: Change): void {
    const { scenario } = this.store;
    const before = this.steps.get(history.state?.step);
    // Random, because steps from before a reload are still in the browser's list.
    if (step) history.pushState({ step: Math.random() }, '');
    else if (!history.state?.step) history.replaceState({ step: Math.random() }, '');
    const shared = (step !== 'choice' && before?.shared) || { scenario, edits: 0 };
    if (!step && reach === 'result' && !this.isFollowing) shared.edits++;
    this.current = Object.assign(shared, { scenario, file: this.recordings?.opened });
    this.steps.delete(history.state.step);
    this.steps.set(history.state.step, { shared, scenario, edits: shared.edits });
    for (const oldest of [...this.steps.keys()].slice(0, -MAX_STEPS)) this.steps.delete(oldest);
    const held = new Set<OpenedRecording>();
    for (const { shared: each } of [...this.steps.values()].reverse()) {
      if (each.file && held.size < MAX_FILES) held.add(each.file);
      else if (each.file && !held.has(each.file)) each.file = null;
    }
  }
}
