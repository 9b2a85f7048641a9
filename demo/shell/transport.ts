import type { Frame } from 'wignerscope';
import { catalog } from 'wignerscope';
import type { ViewSettings } from 'wignerscope/auto';
import type { Point } from 'wignerscope/view';
import { formatQuantity, type ScaledAxis, shareOf, valueAt } from 'wignerscope/view';
import { find } from '../dom.js';
import { clamp } from '../numbers.js';
import { axisValue } from '../plots/sheet.js';
import type { Store } from '../state/store.js';
import { AXES } from '../state/viewport.js';
import { digitsAlong } from '../text.js';

type Axes = Pick<Frame, 'time' | 'across' | 'acrossScale' | 'quantity' | 'rows' | 'columns'>;

const centresOf = ({ time, across, acrossScale: scale }: Axes) => ({ time, across: { ...across, scale } });

const withinAxis = (share: number): number => clamp(share, 0, 1);

const SWEEP_MILLISECONDS = 8000;

export function cellUnder(
  { time, across }: ViewSettings['cursor'],
  { rows, columns }: Axes,
): { row: number; column: number } {
  return { row: Math.round(time * (rows - 1)), column: Math.round(across * (columns - 1)) };
}

/** The play button and the two sliders that move the cursor. */
export class Transport {
  private readonly button = find('#play');
  private readonly sliders = {
    time: find<HTMLInputElement>('#cursor-time'),
    across: find<HTMLInputElement>('#cursor-across'),
  };
  private animation = 0;
  /** Set where the frequency slider runs along an axis on which the bins are not even. */
  private warp?: { sight: ScaledAxis; bins: ScaledAxis };

  constructor(private readonly store: Store) {
    this.button.addEventListener('click', () => (this.animation ? this.pause() : this.play()));
    this.sliders.time.addEventListener('input', () => this.pause());
    for (const axis of AXES) {
      this.sliders[axis].addEventListener('input', () => {
        const [share, warp] = [this.sliders[axis].valueAsNumber, axis === 'across' && this.warp];
        this.move({ [axis]: warp ? withinAxis(shareOf(warp.bins, valueAt(warp.sight, share))) : share });
      });
    }
  }

  /** Gives the cursor in the units of these axes. `offset` is added to the frequency in the label. */
  show(axes: Axes, offset: number, sight?: ScaledAxis): Point {
    const { cursor } = this.store.view;
    const bins = centresOf(axes).across;
    const warp = sight && sight.scale !== bins.scale ? { sight, bins } : undefined;
    this.warp = warp;
    const places = { ...cursor, ...(warp && { across: shareOf(warp.sight, valueAt(bins, cursor.across)) }) };
    const { row, column } = cellUnder(cursor, axes);
    const [time, across] = [axisValue(axes.time, row, axes.rows), axisValue(bins, column, axes.columns)];
    const described = catalog.quantities[axes.quantity];
    for (const axis of AXES) {
      const slider = this.sliders[axis];
      const shift = axis === 'across' ? offset : 0;
      const text = formatQuantity(
        { time, across }[axis] + shift,
        described[axis].unit,
        digitsAlong(axes[axis].first + shift, axes[axis].last + shift),
      );
      slider.valueAsNumber = places[axis];
      const name = find(`#${axis}-name`);
      if (name.textContent !== described[axis].name) name.textContent = described[axis].name;
      if (slider.ariaValueText === text) continue;
      slider.ariaValueText = text;
      slider.nextElementSibling?.replaceChildren(text);
    }
    return { time, across };
  }

  moveTo(point: Point, axes: Axes): void {
    const [time, across] = AXES.map((axis) => withinAxis(shareOf(centresOf(axes)[axis], point[axis])));
    this.pause();
    this.move({ time, across });
  }

  private move(shares: Partial<ViewSettings['cursor']>): void {
    this.store.edit({ 'view.cursor': { ...this.store.view.cursor, ...shares } });
  }

  private play(): void {
    const { time } = this.store.view.cursor;
    const began = performance.now() - (time < 1 ? time : 0) * SWEEP_MILLISECONDS;
    const step = (): void => {
      const share = Math.min(1, (performance.now() - began) / SWEEP_MILLISECONDS);
      this.move({ time: share });
      if (share < 1) this.animation = requestAnimationFrame(step);
      else this.pause();
    };
    this.button.textContent = 'Pause';
    step();
  }

  private pause(): void {
    cancelAnimationFrame(this.animation);
    this.animation = 0;
    this.button.textContent = 'Play';
  }
}
