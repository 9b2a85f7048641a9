import type { Scenario } from 'wignerscope';
import { chooseStreamAnalysis } from 'wignerscope/auto';
import { find, onClick } from '../dom.js';
import type { Opener } from '../files/opener.js';
import { hasSavedSamples } from '../measure/save.js';
import type { LiveMode } from '../modes/live.js';
import type { RecordingMode } from '../modes/recording.js';
import type { Stage } from '../shell/stage.js';
import type { Status } from '../shell/status.js';
import { modeEdits } from '../shell/toolbar.js';
import { type Edits, type Store, withEdits } from '../state/store.js';
import { isRecorded } from '../state/view-settings.js';
import { LiveBar } from './live-bar.js';
import { openMicrophone } from './microphone.js';
import { openPipe, PIPE_PATH } from './pipe.js';
import { isComplex } from './source.js';
import { Tape } from './tape.js';
import { connectLiveWheel } from './wheel.js';

const REPORT_MS = 250;
const LOOKS = ['view.scale', 'view.dynamicRange', 'view.radioAxis', 'view.frequencyAxis', 'view.display', 'view.range'];

/** Starts and ends a live source: the pipe if the page is served beside one, and else the microphone. */
export class Listener {
  private readonly button = find('#listen');
  private readonly bar = new LiveBar();
  /** Set from the press on, while the browser may still be asking. */
  private stop?: AbortController;
  private tape?: Tape;
  private before?: Scenario;
  private reporting = 0;
  /** As the last live picture had them, which may be the one of before a reload. */
  private looks: Edits = {};

  constructor(
    private readonly store: Store,
    private readonly status: Status,
    private readonly mode: LiveMode,
    private readonly opener: Opener,
    private readonly recording: RecordingMode,
    stage: Stage,
  ) {
    onClick('#listen', () => (this.stop ? this.leave() : this.start()));
    onClick('#pause', () => (this.stop ? this.pause('paused') : this.start()));
    this.keepLooks();
    store.subscribe(() => this.keepLooks());
    store.subscribe(() => (this.tape && store.view.mode !== 'live' ? this.release() : this.report()));
    window.addEventListener('beforeunload', (event) => {
      const { opened } = recording;
      if (opened?.live && !hasSavedSamples(opened.files[0])) event.preventDefault();
    });
    connectLiveWheel(store, mode, stage);
    if (!PIPE_PATH) return;
    this.button.title = 'Show the samples that are piped to the server';
    this.start();
  }

  private keepLooks(): void {
    const { store } = this;
    if (store.view.mode === 'live') this.looks = Object.fromEntries(LOOKS.map((path) => [path, store.get(path)]));
  }

  private report(): void {
    const { bar, recording, store } = this;
    const stopped = isRecorded(store.view) && recording.opened?.live;
    const kept = 'This recording is only in the page until you save its samples, under Export.';
    if (this.tape) {
      const { state, text, losses } = this.mode.report;
      bar.show(state, text, 'Pause', losses);
    } else if (this.stop)
      bar.show('waiting', PIPE_PATH ? 'Waiting for the first samples.' : 'Waiting for the microphone.');
    else if (stopped === 'paused') bar.show(stopped, `Paused. ${kept}`, 'Resume');
    else if (stopped === 'ended') bar.show(stopped, `The input has ended. ${kept}`, PIPE_PATH ? undefined : 'Resume');
    else bar.hide();
  }

  private async start(): Promise<void> {
    const { store, status } = this;
    const stop = new AbortController();
    this.stop = stop;
    this.button.textContent = 'Stop';
    status.clear('action');
    this.reporting = window.setInterval(() => this.report(), REPORT_MS);
    this.report();
    try {
      // A pipe may be silent for long, and the page is not busy meanwhile.
      const source = await (PIPE_PATH ? openPipe : openMicrophone)(stop.signal);
      stop.signal.throwIfAborted();
      const tape = new Tape(source);
      [this.tape, this.before] = [tape, store.scenario];
      this.mode.use(tape);
      const recording = tape.record();
      const { scale, dynamicRange } = chooseStreamAnalysis({
        sampleRate: source.sampleRate,
        complex: isComplex(source),
      });
      const looks = {
        'view.scale': scale,
        'view.dynamicRange': dynamicRange,
        'view.radioAxis': !!source.centerFrequency,
      };
      store.replace({ ...modeEdits('live'), ...looks, ...this.looks });
      await recording;
      if (!stop.signal.aborted) this.pause('ended');
    } catch (error) {
      if (stop.signal.aborted) return;
      this.leave();
      status.fail('action', error);
    }
  }

  private pause(why: 'paused' | 'ended'): void {
    const files = this.tape?.files();
    if (files) {
      this.release();
      this.opener.open(files, why);
    } else {
      this.leave();
      if (why === 'ended') this.status.note('The input has ended, with no samples.', { lasting: true });
    }
  }

  private leave(): void {
    const before = this.tape && this.before;
    this.release();
    if (before) this.store.restore(withEdits(before, { 'view.live': this.store.view.live }), true);
  }

  private release(): void {
    this.stop?.abort();
    this.stop = this.tape = undefined;
    this.mode.use(undefined);
    this.button.textContent = 'Listen';
    clearInterval(this.reporting);
    this.report();
  }
}
