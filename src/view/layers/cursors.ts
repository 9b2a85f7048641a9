import { placeLabel } from '../../plot/label-place.js';
import { boxBetween, describeMeasurement, MARK_COLOURS, type Measurement } from '../../plot/marks.js';
import type { Pixel, Point } from '../coordinates.js';
import { ARROWS, distance, type Grip } from '../gestures.js';
import type { HeatMapOptions } from '../heat-map-options.js';
import type { Layer, LayerHost } from './layer.js';
import { outlineOf, reachOf, rectangleOf } from './outline.js';
import { shiftedBy, snapCell } from './snap.js';

/** In pixels. A free cursor this near to level with the other becomes so. */
const [RADIUS, LEVEL, KEY_STEP] = [5, 3, 4];

/** Two cursors, and the distances between them. */
export class Cursors implements Layer {
  private shown?: Measurement;
  /** The one that was moved last, which the keys move. */
  private active = 1;
  private dragging = false;
  /** Snapping may wait for cells from a GPU, and the moves must still take effect in order. */
  private moves = Promise.resolve();

  configure(changes: HeatMapOptions): void {
    if ('measurement' in changes && !this.dragging) this.shown = changes.measurement;
  }

  draw({ options, scene, area, ink }: LayerHost): void {
    const { shown } = this;
    const box = shown && rectangleOf(boxBetween(shown), area);
    if (!box) return;
    const colour = `rgb(${MARK_COLOURS[scene.scale.colourMap].cursor})`;
    const ends = shown.map((point) => area.pixelOf(point));
    const { context } = ink;
    context.setLineDash([4, 3]);
    ink.lines([outlineOf(box)], 0.9, { colour });
    context.setLineDash([]);
    ink.lines(area.clipped(ends), 0.9, { colour });
    for (const [index, { x, y }] of ends.entries()) {
      context.beginPath();
      context.arc(x, y, index === this.active ? RADIUS + 1.5 : RADIUS, 0, 2 * Math.PI);
      // A dark rim keeps the ring in sight on the brightest peak.
      Object.assign(context, { strokeStyle: '#0008', lineWidth: 4, globalAlpha: 1 }).stroke();
      Object.assign(context, { strokeStyle: colour, lineWidth: 2 }).stroke();
    }

    const power = shown === options.measurement && !this.dragging ? options.power : undefined;
    const lines = describeMeasurement(scene.frame.quantity, shown, power, area.across.scale);
    const { width, height } = ink.tagSize(lines);
    const { x, y } = placeLabel({ width, height }, box, ends, area.box);
    ink.tag(lines, new DOMRect(x, y, width, height), '#11151c', '#fff');
  }

  cursorAt(host: LayerHost, at: Pixel): string | undefined {
    return this.nearest(host, at, reachOf()) === undefined ? undefined : 'grab';
  }

  grab(host: LayerHost, at: Pixel, event: PointerEvent): Grip | undefined {
    const held = this.nearest(host, at, reachOf(event));
    if (held === undefined && !(host.options.tool === 'measure' && host.area.contains(at))) return undefined;
    const before = this.shown;
    const snaps = (host.options.snap ?? true) !== event.altKey;
    return {
      move: ({ from, to }) =>
        this.inTurn(async () => {
          const starts = !this.dragging && held === undefined;
          this.dragging = true;
          this.active = held ?? 1;
          if (starts) await this.place(host, from, snaps, true);
          await this.place(host, to, snaps);
          this.report(host);
        }),
      release: (drag) =>
        this.inTurn(async () => {
          if (!this.dragging) return;
          this.dragging = false;
          if (!drag) this.shown = before;
          this.report(host);
        }),
      // Clicks set the cursors in turn, so that the view may be moved between the two.
      click: () =>
        this.inTurn(async () => {
          const [a, b] = this.shown ?? [];
          const isHalfSet = a && a === b;
          this.active = held ?? 1;
          if (held === undefined) await this.place(host, at, snaps, !isHalfSet);
          this.report(host);
        }),
    };
  }

  press(host: LayerHost, { key, shiftKey }: KeyboardEvent): boolean {
    const { options, area } = host;
    const { left, top, width, height } = area.box;
    const snaps = options.snap ?? true;
    const removes = key === 'Escape' && this.shown;
    const moves = options.tool === 'measure' && !shiftKey && (key === 'Enter' || (key in ARROWS && this.shown));
    if (!removes && !moves) return false;
    this.inTurn(async () => {
      if (removes) this.shown = undefined;
      else if (!this.shown) {
        this.active = 1;
        for (const third of [1, 2]) {
          await this.place(host, { x: left + (third * width) / 3, y: top + height / 2 }, snaps, third === 1);
        }
      } else if (key === 'Enter') this.active = 1 - this.active;
      else {
        const [cursor, step] = [this.shown[this.active], ARROWS[key]];
        // Sideways a cursor follows its ridge. Up and down it must be able to leave it.
        const follows = snaps && step.y === 0;
        const { x, y } = area.pixelOf(follows ? (cursor.drawn ?? cursor) : cursor);
        const to = { x: x + KEY_STEP * step.x, y: y + KEY_STEP * step.y };
        await this.place(host, to, follows, false, follows ? cursor.across : undefined);
      }
      this.report(host);
    });
    return true;
  }

  private inTurn(move: () => Promise<void>): void {
    this.moves = this.moves.then(move).catch(reportError);
  }

  private nearest({ area }: LayerHost, at: Pixel, reach: number): number | undefined {
    if (!this.shown) return undefined;
    const [a, b] = this.shown.map((point) => distance(area.pixelOf(point), at));
    return Math.min(a, b) > reach ? undefined : Number(b <= a);
  }

  /**
   * Moves the active cursor, or puts `both` at one place.
   * @param ridge The frequency near which to look for its crest, if not where it is put.
   */
  private async place(host: LayerHost, at: Pixel, snaps: boolean, both = false, ridge?: number): Promise<void> {
    const { area } = host;
    const drawn = area.pointAt(at);
    const other = both ? undefined : this.shown?.[1 - this.active];
    const corner = other?.drawn ?? other;
    const level = corner && area.pixelOf(corner);
    if (level && Math.abs(level.x - at.x) < LEVEL) drawn.time = corner.time;
    if (level && Math.abs(level.y - at.y) < LEVEL) drawn.across = corner.across;
    const crest = snaps && (await this.crestNear(host, { time: drawn.time, across: ridge ?? drawn.across }));
    const placed = crest ? { ...crest, drawn } : drawn;
    this.shown = this.active === 0 ? [placed, other ?? placed] : [other ?? placed, placed];
  }

  private async crestNear(host: LayerHost, point: Point): Promise<Point | undefined> {
    const { frame, scale } = host.scene;
    const cells = await host.cells();
    const floor = scale.db ? 10 ** (scale.low / 10) : scale.high / 100;
    const found = cells && snapCell(frame, cells, point, host.area, floor);
    const reading = found && frame === host.scene.frame && (await host.read(found.cell));
    if (!reading) return undefined;
    // A ridge has that frequency at its row's time, and not at the pointer's.
    const { time = 0, across } = found.offset;
    return {
      time: shiftedBy(frame, 'time', reading.point.time, time),
      across: across === undefined ? point.across : shiftedBy(frame, 'across', reading.point.across, across),
    };
  }

  private report(host: LayerHost): void {
    host.redraw();
    host.options.onMeasure?.(this.shown, { moving: this.dragging });
  }
}
