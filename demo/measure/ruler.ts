import { type Recording, readPower } from 'wignerscope/formats';
import { boxBetween, type Measurement, powerWithin } from 'wignerscope/view';
import type { Study } from '../modes/mode.js';
import type { Job, Status } from '../shell/status.js';
import type { Workbench } from '../shell/workbench.js';

/** The two cursors, and the power between them. */
export class Ruler {
  measurement?: Measurement;
  power?: number;
  private study?: Study;
  private stop = new AbortController();

  constructor(
    private readonly workbench: Workbench,
    private readonly status: Status,
    private readonly recordingOnShow: () => Recording | undefined,
    private readonly onChange: (moving?: boolean) => void,
  ) {
    // A recording's power comes from its samples, which no new picture changes.
    workbench.onOutcome(() => {
      this.study = undefined;
      if (this.measurement && !workbench.shown?.recording) this.set(this.measurement, true);
    });
    workbench.onStudy((study) => {
      this.study = study;
      if (this.measurement && this.power === undefined) this.set(this.measurement);
    });
  }

  set(measurement: Measurement | undefined, moving = false): void {
    this.stop.abort();
    [this.measurement, this.power] = [measurement, undefined];
    this.onChange(moving);
    if (!measurement || moving) return;
    this.stop = new AbortController();
    const measure = async (job: Job): Promise<void> => {
      const power = await this.powerBetween(measurement, job);
      job.control.signal.throwIfAborted();
      this.power = power;
      this.onChange();
      await this.workbench.stage.drawn();
    };
    this.status.run('action', measure, this.stop.signal);
  }

  private async powerBetween(measurement: Measurement, { control, announce }: Job): Promise<number | undefined> {
    const { shown, stage } = this.workbench;
    const box = boxBetween(measurement);
    // One point, as after the first of two clicks, has nothing between.
    if (!box.across && box.time.first === box.time.last) return undefined;
    announce('Measuring the power');
    const recording = this.recordingOnShow();
    if (recording) return readPower(recording, box, control);
    if (shown?.quantity !== 'spectrum' || shown.recording || !this.study || !stage.bounds) return undefined;
    const region = { time: box.time, across: box.across ?? stage.bounds.extent.across };
    const { times, across: frequencies, values } = await this.study.cellsIn(region, control.signal);
    return powerWithin({ times, frequencies, values }, box);
  }
}
