import { type AnalyzeOptions, estimateMotion, type MotionEstimate } from 'wignerscope';
import { suggestMotion } from 'wignerscope/auto';
import type { Recording } from 'wignerscope/formats';
import { FactCard } from '../plots/card.js';
import { LinePlot } from '../plots/line-plot.js';
import type { Job } from '../shell/status.js';
import type { Store } from '../state/store.js';
import { CountedCards } from './counted-cards.js';
import { estimateFacts, spreadChart } from './recording-cards.js';

type Asked = Pick<AnalyzeOptions, 'band'>;

/** What a recording's fading tells: the motion that is estimated from it, and its counted fades. */
export class RecordingFading {
  /** The whole record is read for an estimate, so it is kept through zooms. */
  private estimated?: { recording: Recording; estimate?: MotionEstimate };
  /** Each is set once the user has asked for it. */
  private estimating?: Asked;
  private counting?: Asked;
  private readonly motion = new FactCard('recording');
  private readonly spread = new LinePlot('recording', 'wide');
  private readonly counted = new CountedCards('recording');

  constructor(private readonly store: Store) {}

  /** For another recording. */
  reset(): void {
    this.estimating = this.counting = undefined;
    for (const card of [this.motion, this.spread, this.counted]) card.hide();
  }

  estimateFromShownBand(): void {
    this.estimating = { band: this.store.scenario.analysis?.band };
    this.estimated = undefined;
    this.store.edit({ 'view.doppler': true });
  }

  countInShownBand(): void {
    this.counting = { band: this.store.scenario.analysis?.band };
    this.store.touch();
  }

  hasEstimated(recording: Recording): boolean {
    return this.estimated?.recording === recording;
  }

  async estimate(recording: Recording, { announce, control }: Job): Promise<MotionEstimate | undefined> {
    if (!this.hasEstimated(recording)) {
      announce('Estimating the motion');
      const asked = (recording.centerFrequency ?? 0) > 0 && this.estimating;
      const estimate = await (asked ? estimateMotion(recording, asked, control) : suggestMotion(recording, control));
      this.estimated = { recording, estimate };
    }
    return this.estimated?.estimate;
  }

  hideMotion(): void {
    this.motion.hide();
  }

  /** With no estimate, only a user who asked for one is told so. */
  showMotion(estimate: MotionEstimate | undefined): void {
    if (estimate || this.estimating) this.motion.show('Motion, from the fading', estimateFacts(estimate));
  }

  showSpread(estimate: MotionEstimate | undefined, time: number): void {
    if (estimate) this.spread.show(spreadChart(estimate, time));
    else this.spread.hide();
  }

  async showCount(
    recording: Recording,
    known: { estimate?: MotionEstimate; levelDb?: number },
    job: Job,
  ): Promise<void> {
    if (known.estimate || this.counting) await this.counted.ofRecording(recording, { ...this.counting, ...known }, job);
    else this.counted.hide();
  }
}
