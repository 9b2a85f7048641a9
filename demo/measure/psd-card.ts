import type { PsdOptions } from 'wignerscope';
import { type Recording, type Selection, selectSignal } from 'wignerscope/formats';
import { decibels } from '../numbers.js';
import { refusalOf } from '../plots/card.js';
import { type FrequencyLooks, overFrequency } from '../plots/frequency-chart.js';
import { LinePlot, withGaps } from '../plots/line-plot.js';
import type { Engines } from '../shell/engines.js';
import type { Job, Status } from '../shell/status.js';
import { count } from '../text.js';

const TITLE = 'PSD of the selection';

/** A picture reaches half a bin beyond the frequencies that its recording holds. */
function bandOf({ sampleRate, complex }: Recording, { across }: Selection): PsdOptions['band'] {
  const [bottom, top] = [complex ? -sampleRate / 2 : 0, sampleRate / 2];
  if (!across || (across.first <= bottom && across.last >= top)) return undefined;
  return [Math.max(bottom, across.first), Math.min(top, across.last)];
}

/** The card with the PSD of what lies between the cursors, or in the selected note. */
export class PsdCard {
  private readonly plot = new LinePlot('recording', 'wide');
  private shown = '';
  private recording?: Recording;
  private stop = new AbortController();

  constructor(
    private readonly engines: Engines,
    private readonly status: Status,
  ) {}

  /** @param axis The picture's own. */
  follow(recording: Recording | undefined, selection: Selection | undefined, axis: FrequencyLooks): void {
    const wanted = JSON.stringify([selection, axis]);
    if (recording === this.recording && wanted === this.shown) return;
    [this.recording, this.shown] = [recording, wanted];
    this.stop.abort();
    this.plot.hide();
    if (!recording || !selection) return;
    this.stop = new AbortController();
    const compute = async ({ control, announce }: Job): Promise<void> => {
      announce('Computing the PSD');
      const part = await selectSignal(recording, { time: selection.time });
      const band = bandOf(recording, selection);
      const { frequencies, values, segments, warnings } = await this.engines.current.engine.psd(
        part,
        { band },
        control,
      );
      control.signal.throwIfAborted();
      const label = `Welch, ${count(segments)} ${segments === 1 ? 'segment' : 'segments'}`;
      const line = {
        label,
        colour: 'accent',
        values: withGaps(values.map(decibels)),
      } as const;
      const chart = { title: TITLE, x: frequencies, yLabel: 'Power (dB/Hz)', lines: [line], warnings };
      this.plot.show(overFrequency(chart, { name: 'Frequency', unit: 'Hz' }, axis));
    };
    const orExplain = (job: Job): Promise<void> =>
      compute(job).catch((error) => this.plot.explain(TITLE, refusalOf(error)));
    this.status.run('action', orExplain, this.stop.signal);
  }
}
