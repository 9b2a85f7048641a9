import type { BandRegion, Ridge } from 'wignerscope';
import { chooseRidgeWidth, regionsOfRidge } from 'wignerscope/auto';
import { type Point, ridgeCurves, shareOf } from 'wignerscope/view';
import type { Study } from '../modes/mode.js';
import type { Workbench } from '../shell/workbench.js';

/** How near to a ridge a click must fall, as a share of the picture's width and height. */
const REACH = 0.025;

/** The ridge that was clicked, and the band along it, whose edges are drawn in place of the other ridges. */
export class RidgeChoice {
  /** `rank` counts from 0, and `width` is in hertz. */
  chosen?: { rank: number; ridge: Ridge; width: number };
  private study?: Study;

  constructor(
    private readonly workbench: Workbench,
    private readonly onChange: () => void,
  ) {
    // Each picture has ridges of its own.
    workbench.onOutcome(() => {
      const { chosen } = this;
      this.chosen = this.study = undefined;
      if (chosen) onChange();
    });
    workbench.onStudy((study) => {
      this.study = study;
    });
    workbench.onPick((point) => this.pick(point));
  }

  get regions(): BandRegion[] | undefined {
    return this.chosen && regionsOfRidge(this.chosen.ridge, this.chosen.width);
  }

  clear(): void {
    if (this.chosen) this.set(undefined);
  }

  setWidth(width: number): void {
    if (!this.chosen) return;
    // The library refuses a width that it could not use.
    regionsOfRidge(this.chosen.ridge, width);
    this.set({ ...this.chosen, width });
  }

  private pick({ time, across }: Point): void {
    const { stage, shown } = this.workbench;
    const { sight } = stage;
    const ridges = this.study?.ridges;
    if (!ridges?.length || !sight || !shown?.method) return;
    const distances = ridges.map(({ times, frequencies }) =>
      times.reduce((least, instant, row) => {
        const [x, y] = [
          shareOf(sight.time, instant) - shareOf(sight.time, time),
          shareOf(sight.across, frequencies[row]) - shareOf(sight.across, across),
        ];
        return Number.isNaN(y) ? least : Math.min(least, Math.hypot(x, y));
      }, Infinity),
    );
    const rank = distances.indexOf(Math.min(...distances));
    const ridge = ridges[rank];
    if (distances[rank] > REACH) this.clear();
    else if (ridge !== this.chosen?.ridge)
      this.set({ rank, ridge, width: chooseRidgeWidth(ridge, ridges, shown.method.resolution) });
  }

  private set(chosen: RidgeChoice['chosen']): void {
    this.chosen = chosen;
    let curves = ridgeCurves(this.study?.ridges ?? []);
    if (chosen) {
      const curve = curves[chosen.rank];
      const edges = [-0.5, 0.5].map((side) => chosen.ridge.frequencies.map((hertz) => hertz + side * chosen.width));
      curves = [curve, ...edges.map((values) => ({ ...curve, values, label: undefined }))];
    }
    this.workbench.stage.configure({ curves });
    this.onChange();
  }
}
