// The cards of fades that are counted in samples, beside the theory where there is one.
import {
  type Channel,
  type Engine,
  type MeasuredFading,
  type MotionEstimate,
  measureFading,
  planSampling,
  type Scenario,
  type SignalReader,
  type SimulateOptions,
} from 'wignerscope';
import { bandOfEstimate, channelOfEstimate, expectedFading } from 'wignerscope/auto';
import { countInPageWords } from '../labels.js';
import { orRefusal, refusalOf } from '../plots/card.js';
import { type Chart, LinePlot, withGaps } from '../plots/line-plot.js';
import type { Job } from '../shell/status.js';
import type { ModeName } from '../state/view-settings.js';
import { plain } from '../text.js';

/** A count generates its samples twice more, so a long run gives only its start. */
const MOST_SIMULATED = 2 ** 21;

type Theory = { label: string } & Pick<MeasuredFading, 'crossingRate' | 'fadeDuration'>;

export class CountedCards {
  private readonly rate: LinePlot;
  private readonly duration: LinePlot;
  /** All of a recording is read for a count, so that is kept through zooms. */
  private kept?: { recording: SignalReader; asked: string; found: MeasuredFading | string };

  constructor(mode: ModeName) {
    this.rate = new LinePlot(mode);
    this.duration = new LinePlot(mode);
  }

  hide(): void {
    this.rate.hide();
    this.duration.hide();
  }

  async ofSimulation(
    engine: Engine,
    channel: Channel,
    options: SimulateOptions,
    { statistics }: Scenario,
    { control }: Job,
  ): Promise<void> {
    if (channel.scattering?.kind === 'none') return this.hide();
    const { start = 0, samples, snrDb } = options;
    // The same fading can be had at any rate, so it is counted where it does not alias. Noise belongs to the user's rate.
    const { aliasFreePeriod } = planSampling(channel, { start, rows: 2, hop: Math.max(1, samples - 1) });
    const finer = snrDb === undefined ? Math.floor(channel.samplePeriod / aliasFreePeriod) + 1 : 1;
    const sampled = { ...channel, samplePeriod: channel.samplePeriod / finer };
    const reader: SignalReader = {
      sampleRate: 1 / sampled.samplePeriod,
      start: start * finer,
      length: Math.min(samples * finer, MOST_SIMULATED),
      complex: true,
      read: (offset, samples) =>
        engine.simulate(sampled, { ...options, start: start * finer + offset, samples }, { signal: control.signal }),
    };
    const found = await measureFading(reader, { levelDb: statistics?.levelDb, oversample: true }, control);
    this.show(found, { label: 'Theory', ...expectedFading(channel, found) });
  }

  /** @param band The user's own. Without one, the estimate says where the fading lies. */
  async ofRecording(
    recording: SignalReader,
    { estimate, band, levelDb }: { estimate?: MotionEstimate; band?: [number, number]; levelDb?: number },
    { announce, control }: Job,
  ): Promise<void> {
    const options = { levelDb, band: band ?? (estimate && bandOfEstimate(estimate, recording)), oversample: true };
    const asked = JSON.stringify(options);
    if (this.kept?.recording !== recording || this.kept.asked !== asked) {
      this.hide();
      announce('Counting the fades');
      this.kept = { recording, asked, found: await measureFading(recording, options, control).catch(refusalOf) };
    }
    const { found } = this.kept;
    if (typeof found === 'string') return this.rate.explain('Counted crossings', found);
    const { sampleRate, start = 0, centerFrequency: carrierFrequency = 0 } = recording;
    const theory =
      estimate &&
      orRefusal((): Theory => {
        // The estimate counts time from the first sample.
        const rows = { ...found, times: found.times.map((time) => time - start / sampleRate) };
        const channel = channelOfEstimate(estimate, { carrierFrequency, samplePeriod: 1 / sampleRate });
        return { label: 'Theory, at the estimated motion', ...expectedFading(channel, rows) };
      });
    this.show(found, typeof theory === 'string' ? undefined : theory);
  }

  private show(found: MeasuredFading, theory?: Theory): void {
    const { times, rowDuration, levelDb } = found;
    const warnings = found.warnings.map(countInPageWords);
    const chartOf = (key: 'crossingRate' | 'fadeDuration', scale: number): Omit<Chart, 'title' | 'yLabel'> => {
      const [counted, expected] = [found, theory].map((one) =>
        withGaps(one?.[key].map((value) => scale * value) ?? []),
      );
      const lines: Chart['lines'] = [{ label: 'Counted', colour: 'accent', values: counted, dotted: true }];
      if (theory) lines.push({ label: theory.label, colour: 'second', values: expected, dashed: true });
      const top = Math.max(...[...counted, ...expected].map((value) => value ?? 0));
      const xRange: Chart['xRange'] = [times[0] - rowDuration / 2, times[times.length - 1] + rowDuration / 2];
      return { x: times, xLabel: 'Time (s)', lines, xRange, yRange: [0, 1.1 * top || 1] };
    };
    const level = `${plain(levelDb)} dB`;
    this.rate.show({ ...chartOf('crossingRate', 1), title: `Crossings of ${level}`, yLabel: 'Per second', warnings });
    this.duration.show({
      ...chartOf('fadeDuration', 1000),
      title: `Fades under ${level}`,
      yLabel: 'Mean duration (ms)',
    });
  }
}
