import { type Recording, readWaveform, type Waveform, type WaveformOptions } from 'wignerscope/formats';
import type { Job, Status } from '../shell/status.js';
import type { Workbench } from '../shell/workbench.js';
import { lengthOf } from '../state/viewport.js';

/** Over twice the viewport, so that a pan shows it at once. */
const STEPS = 2048;
/** Keeps the band's room, so that the picture does not jump and the one beside it stays level. */
const BLANK = { time: { first: 0, last: 0 }, low: [], high: [] };

/** The waveform under a recording, or a trace of a band. */
export class WaveformBand {
  private sight = '';
  private stop = new AbortController();

  constructor(
    private readonly workbench: Workbench,
    private readonly status: Status,
  ) {}

  clear(keepRoom: boolean): void {
    const { stage, sideStage } = this.workbench;
    this.stop.abort();
    this.sight = '';
    for (const each of [stage, sideStage]) each.configure({ waveform: keepRoom ? BLANK : undefined });
  }

  /**
   * Reads it again if other times have come into sight, or another trace is wanted.
   * @param whole Whether the picture has taken in every sample. The waveform then does too, or it would lack its bursts.
   */
  follow(recording: Recording, whole: boolean, traced: Pick<WaveformOptions, 'trace' | 'across'>): void {
    const { stage, viewport } = this.workbench;
    const sight = viewport?.time;
    if (!sight || JSON.stringify([sight, whole, traced]) === this.sight) return;
    this.sight = JSON.stringify([sight, whole, traced]);
    this.stop.abort();
    this.stop = new AbortController();
    const margin = lengthOf(sight) / 2 + 1 / recording.sampleRate;
    const time = { first: sight.first - margin, last: sight.last + margin };
    const read = async ({ control, announce }: Job): Promise<void> => {
      const show = (waveform: Waveform): Promise<void> => {
        control.signal.throwIfAborted();
        stage.configure({ waveform });
        return stage.drawn();
      };
      if (traced.trace) announce('Reading the trace');
      const following = traced.trace ? control : { signal: control.signal };
      const quick = await readWaveform(recording, { ...traced, time, steps: STEPS }, following);
      await show(quick);
      if (quick.coverage === 1 || !whole) return;
      announce('Reading the waveform');
      await show(await readWaveform(recording, { ...traced, time: sight, steps: STEPS / 2, whole }, control));
    };
    this.status.run('action', read, this.stop.signal);
  }
}
