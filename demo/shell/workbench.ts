import type { Viewport } from 'wignerscope';
import { BackendError, InputError, type Scenario, takeLatest } from 'wignerscope';
import type { ViewSettings } from 'wignerscope/auto';
import { fitViewport } from 'wignerscope/auto';
import type { Point } from 'wignerscope/view';
import { find } from '../dom.js';
import type { Mode, Outcome, Study } from '../modes/mode.js';
import { linkTo } from '../state/link.js';
import type { Change, Store } from '../state/store.js';
import { axisOffset, type ModeName, subjectOf } from '../state/view-settings.js';
import { isZoomed, viewportOf } from '../state/viewport.js';
import type { Engines } from './engines.js';
import { Stage } from './stage.js';
import type { Job, Status } from './status.js';
import { cellUnder, Transport } from './transport.js';

/** A stale job gets this many milliseconds to finish. If every one were dropped, a drag would show nothing. */
const GRACE = 250;
const LINK_DELAY = 300;

/** Keeps the picture, the cards and the link in step with the store. */
export class Workbench {
  readonly stage = new Stage(find('#stage'), () => this.dropStudy());
  readonly sideStage = new Stage(find('#side-stage'));
  private readonly stages = [this.stage, this.sideStage];
  private readonly cards = find('#cards');
  private readonly transport: Transport;
  /** The scenario of the picture on show, as it was asked for and as it was settled. */
  private accepted: { asked: Scenario; settled: Scenario };
  /** Resolves once the newest request has a picture, or has ended with none. */
  private pictured = Promise.resolve();
  private outcome?: Outcome;
  private study?: Study;
  private readonly latest = takeLatest(GRACE);
  /** Requests are numbered, since those of a drag overlap and may end in any order. */
  private newest = 0;
  private newestRefused = 0;
  private updating = Promise.resolve();
  /** A sweep may ask faster than the cards can answer. */
  private readonly latestCursor = takeLatest(GRACE);
  private applied?: ViewSettings;
  private linkTimer = 0;
  /** The address of a page that nobody has touched stays plain. */
  private edited = false;
  /** Why this browser shows no surface, if it cannot. */
  private flatOnly?: string;
  private readonly listeners = {
    outcome: [] as ((draft: boolean) => void)[],
    study: [] as ((study: Study) => void)[],
    pick: [] as ((point: Point) => void)[],
  };

  constructor(
    private readonly store: Store,
    private readonly status: Status,
    private readonly engines: Engines,
    private readonly modes: Record<ModeName | 'response', Mode>,
  ) {
    this.accepted = { asked: store.scenario, settled: store.scenario };
    this.transport = new Transport(store);
    for (const stage of this.stages) {
      stage.configure({
        onZoom: (region, { moving }) => this.goTo(stage.zoomOf(region), moving),
        onPick: (point) => this.pick(point),
        onOrbit: (camera) => store.edit({ 'view.camera': camera }),
      });
    }
    store.subscribe((change) => this.hear(change));
    this.request({ reach: 'result', dragging: false });
  }

  /** What a link or a saved file holds: the scenario of the picture on show, and so never one that was refused. */
  get scenario(): Scenario {
    return this.store.withLooks(this.accepted.settled);
  }

  /** The model's rows, where the picture on show is of the grid that the controls hold. */
  get rowsUsed(): number | undefined {
    const [{ asked, settled }, { channel, grid }] = [this.accepted, this.store.scenario];
    return asked.channel === channel && asked.grid === grid ? settled.grid?.rows : undefined;
  }

  get shown(): Outcome | undefined {
    return this.outcome;
  }

  /** What is in sight. */
  get viewport(): Viewport | undefined {
    const { bounds } = this.stage;
    return bounds && viewportOf(this.store.view, bounds);
  }

  get mode(): Mode {
    const { view } = this.store;
    return this.modes[subjectOf(view) === 'response' ? 'response' : view.mode];
  }

  /** Brings a region into sight. An axis that is left out is shown whole. */
  goTo(region: Partial<Viewport>, moving = false): void {
    const { bounds } = this.stage;
    const subject = subjectOf(this.store.view);
    // The picture of another mode may still be on show.
    if (!bounds || (bounds.subject ?? 'recording') !== subject) return;
    const zoom = fitViewport(region, bounds);
    const viewport = Object.keys(zoom).length > 0 ? zoom : undefined;
    this.store.edit(
      { ...this.mode.zoomEdits?.(zoom), [`view.viewports.${subject}`]: viewport },
      { dragging: moving, step: moving ? undefined : 'zoom' },
    );
  }

  /** Hears each new picture, drafts too. */
  onOutcome(listener: (draft: boolean) => void): void {
    this.listeners.outcome.push(listener);
  }

  /** Hears each finished picture. */
  onStudy(listener: (study: Study) => void): void {
    this.listeners.study.push(listener);
  }

  /** Hears each click on a picture. */
  onPick(listener: (point: Point) => void): void {
    this.listeners.pick.push(listener);
  }

  async finishedStudy(): Promise<Study> {
    for (let awaited: unknown; awaited !== this.updating; await awaited) awaited = this.updating;
    if (!this.study) throw new InputError('There is no finished result to export. Change a control to compute one.');
    return this.study;
  }

  /** The scenario to save, once an edit that has just been made is in the picture. */
  async scenarioToSave(): Promise<Scenario> {
    for (let awaited: unknown; awaited !== this.pictured; await awaited) awaited = this.pictured;
    return this.scenario;
  }

  private hear(change: Change): void {
    if (change.reach === 'record') return;
    this.edited = true;
    if (change.reach !== 'pose') this.status.clear('action');
    if (change.reach === 'result') {
      const moving = change.dragging && this.store.view !== this.applied;
      // Both pictures move at once, whatever is computed for them.
      if (moving) this.applyView();
      if (!moving || this.mode.drafts) this.request(change);
      return;
    }
    this.applyView();
    this.follow();
    if (change.reach === 'looks') this.status.run('action', () => Promise.all([this.drawn(), this.writeLink()]));
    else {
      clearTimeout(this.linkTimer);
      this.linkTimer = window.setTimeout(() => this.writeLink(), LINK_DELAY);
    }
  }

  private request({ dragging }: Change): void {
    const ticket = ++this.newest;
    let onPicture = (): void => {};
    this.pictured = new Promise((resolve) => {
      onPicture = resolve;
    });
    const update = (job: Job): Promise<void> =>
      this.update(job, ticket, dragging, onPicture).catch((error) => {
        if (!job.control.signal.aborted) this.newestRefused = Math.max(this.newestRefused, ticket);
        throw error;
      });
    const serve = async (stale: AbortSignal, release: () => void, drain: () => Promise<void>): Promise<void> => {
      // A live grid paces a drag by itself, with several frames on their way. They must land before any other result.
      if (dragging && this.mode.live) release();
      else await drain();
      if (!stale.aborted) await this.status.run('scenario', update, stale);
    };
    this.updating = this.status.run('scenario', () => this.latest(serve)).then(onPicture);
  }

  private async update(job: Job, ticket: number, dragging: boolean, onPicture: () => void): Promise<void> {
    const { stage, sideStage, status, engines } = this;
    const { scenario, view } = this.store;
    const session = engines.current;
    // A progress bar would flicker under a drag. Letting go asks for the result again, with one.
    if (!dragging) job.announce('Computing');
    if (document.body.dataset.mode !== view.mode) document.body.dataset.mode = view.mode;
    if (!dragging) this.applyView();
    const accept = (settled: Scenario): void => {
      const isNew = settled !== this.accepted.settled || scenario !== this.accepted.asked;
      if (isNew) this.accepted = { asked: scenario, settled };
      if (isNew && !dragging) this.writeLink();
      onPicture();
    };
    const outcome = await this.mode.compute({
      scenario,
      view,
      draft: dragging,
      session,
      job,
      stage,
      sideStage,
      accept,
    });
    if (!outcome) return;
    this.outcome = outcome;
    if (outcome.chosen && !dragging && ticket === this.newest) this.store.settle(outcome.chosen);
    if (ticket > this.newestRefused) status.clear('scenario');
    engines.report(outcome.backend);
    this.applyView();
    for (const listener of this.listeners.outcome) listener(dragging);
    await this.drawn();
    this.warn([]);
    if (dragging || ticket !== this.newest || !outcome.study) return;

    const study = await outcome.study();
    this.study = study;
    await Promise.all([this.follow(), this.writeLink()]);
    this.cards.classList.remove('stale');
    for (const listener of this.listeners.study) listener(study);
    if (stage.bounds && isZoomed(view, stage.bounds)) {
      stage.configure({ overview: await study.overview(job) });
      await this.drawn();
    }
    if (study.refine) {
      this.warn(await study.refine(job));
      await Promise.all([this.follow(), this.drawn()]);
    }
    engines.releaseRetired(session);
  }

  /** Exports and cards must never tell of another result than the one on show. */
  private dropStudy(): void {
    this.study = undefined;
    this.cards.classList.toggle('stale', true);
  }

  private warn(more: string[]): void {
    this.status.warn([...(this.outcome?.warnings ?? []), ...more, ...(this.flatOnly ? [this.flatOnly] : [])]);
  }

  private applyView(): void {
    const { view } = this.store;
    this.applied = view;
    const offset = axisOffset(view, this.stage.bounds?.carrier);
    for (const stage of this.stages) stage.follow(this.flatOnly ? { ...view, display: 'heatMap' } : view);
    const outcome = view.mode === 'live' ? undefined : this.outcome;
    const cursor = outcome && this.transport.show(outcome, offset, this.stage.sight?.across);
    for (const stage of this.stages) stage.configure({ cursor });
  }

  private async drawn(): Promise<void> {
    try {
      await Promise.all(this.stages.map((stage) => stage.drawn()));
    } catch (error) {
      if (!(error instanceof BackendError) || this.flatOnly) throw error;
      this.flatOnly = `${error.message} The heat map shows the same result.`;
      find<HTMLInputElement>('[name="display"][value="surface"]').disabled = true;
      this.store.edit({ 'view.display': 'heatMap' });
      this.warn([]);
      await this.drawn();
    }
  }

  /** Moves the cards to the cursor. */
  private async follow(): Promise<void> {
    await this.latestCursor(async () => {
      if (!this.study || !this.outcome) return;
      const { row, column } = cellUnder(this.store.view.cursor, this.outcome);
      await this.study.follow(row, column);
    }).catch((error) => this.status.fail('action', error));
  }

  private pick(point: Point): void {
    if (this.outcome) this.transport.moveTo(point, this.outcome);
    for (const listener of this.listeners.pick) listener(point);
  }

  private async writeLink(): Promise<void> {
    if (!this.edited) return;
    const [{ scenario }, { accepted }] = [this.store, this];
    // A scenario too large for a link must not leave an older one in the address.
    const address = await linkTo(this.scenario).catch(() => location.pathname + location.search);
    if (scenario === this.store.scenario && accepted === this.accepted)
      history.replaceState(history.state, '', address);
  }
}
