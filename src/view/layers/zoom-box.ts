import type { Viewport } from '../../core/results.js';
import { MARK_COLOURS } from '../../plot/marks.js';
import type { Pixel } from '../coordinates.js';
import type { Drag, Grip } from '../gestures.js';
import type { PlotArea } from '../plot-area.js';
import type { Layer, LayerHost } from './layer.js';

/** A box thinner than this many pixels leaves that axis as it is. */
const THINNEST_BOX = 10;

/** The top left and bottom right of a dragged box. */
function cornersOf({ from, to }: Drag, area: PlotArea): [Pixel, Pixel] {
  const span = (a: number, b: number): number[] =>
    Math.abs(a - b) < THINNEST_BOX ? [-Infinity, Infinity] : [Math.min(a, b), Math.max(a, b)];
  const [xs, ys] = [span(from.x, to.x), span(from.y, to.y)];
  return [area.inside({ x: xs[0], y: ys[0] }), area.inside({ x: xs[1], y: ys[1] })];
}

export class ZoomBox implements Layer {
  private selection?: Drag;

  constructor(private readonly zoomTo: (region: Viewport) => void) {}

  draw({ scene, area, ink }: LayerHost): void {
    if (!this.selection) return;
    const [a, b] = cornersOf(this.selection, area);
    const colour = `rgb(${MARK_COLOURS[scene.scale.colourMap].cursor})`;
    ink.lines([[a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }, a]], 1, { colour, width: 2 });
  }

  grab(host: LayerHost, _at: Pixel, { shiftKey }: PointerEvent): Grip | undefined {
    const { navigation, onZoom, tool = navigation ? 'pan' : 'zoom' } = host.options;
    if (!(navigation || onZoom) || !(shiftKey || tool === 'zoom')) return undefined;
    const select = (drag?: Drag): void => {
      this.selection = drag;
      host.redraw();
    };
    const release = (drag?: Drag): void => {
      if (this.selection) select();
      if (!drag) return;
      const [a, b] = cornersOf(drag, host.area).map((corner) => host.area.pointAt(corner));
      if (a.time === b.time || a.across === b.across) return;
      this.zoomTo({ time: { first: a.time, last: b.time }, across: { first: b.across, last: a.across } });
    };
    return { move: select, release };
  }
}
