// A waterfall keeps no rows to magnify, so the wheel sets the band or the time that the next ones are computed for.

import { fitViewport } from 'wignerscope/auto';
import { type ScaledAxis, valueAt } from 'wignerscope/view';
import { find } from '../dom.js';
import type { LiveMode } from '../modes/live.js';
import { clamp } from '../numbers.js';
import type { Stage } from '../shell/stage.js';
import type { Store } from '../state/store.js';
import { lengthOf } from '../state/viewport.js';

/** Longer than the gap between a wheel's notches. */
const PAUSE_MS = 200;
const DOUBLINGS_PER_DELTA = [1 / 200, 1 / 6, 2];
/** How many times the foot of a whole logarithmic axis goes into its top. */
const LOWEST_BIN = 2048;
const SECONDS = { least: 0.5, most: 3600 };

export function connectLiveWheel(store: Store, mode: LiveMode, stage: Stage): void {
  let [doublings, timer] = [0, 0];
  const zoom = (share: number, inTime: boolean): void => {
    const [factor, { viewport, bounds }] = [2 ** doublings, mode];
    doublings = 0;
    if (!viewport || !bounds) return;
    const seconds = clamp(factor * lengthOf(viewport.time), SECONDS.least, SECONDS.most);
    const sight: ScaledAxis = (stage.axisScale && stage.sight?.across) || viewport.across;
    const [first, last] = [share * (1 - factor), share + (1 - share) * factor].map((end) => valueAt(sight, end));
    const top = sight.scale ? Math.min(last, bounds.extent.across.last) : last;
    // Zooming out on a logarithmic axis would add decades without end below the lowest bin.
    const foot = sight.scale && first < top / LOWEST_BIN ? 0 : first;
    const { across = bounds.extent.across } = fitViewport({ across: { first: foot, last: top } }, bounds);
    store.edit(inTime ? { 'view.live.seconds': Number(seconds.toPrecision(3)) } : { 'view.live.band': across });
  };
  const hear = (event: WheelEvent): void => {
    if (store.view.mode !== 'live') return;
    event.preventDefault();
    event.stopPropagation();
    const plot = store.view.display === 'heatMap' && document.querySelector('#stage canvas')?.parentElement;
    const box = plot ? plot.getBoundingClientRect() : undefined;
    const share = box ? clamp((box.bottom - event.clientY) / box.height, 0, 1) : 0.5;
    doublings += (event.deltaY || event.deltaX) * DOUBLINGS_PER_DELTA[event.deltaMode];
    clearTimeout(timer);
    timer = window.setTimeout(() => zoom(share, event.shiftKey), PAUSE_MS);
  };
  find('#stage').addEventListener('wheel', hear, { capture: true, passive: false });
}
