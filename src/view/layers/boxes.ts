import { type ScaledAxis, shareOf, valueAt } from '../../core/axis-scale.js';
import type { Axis } from '../../core/results.js';
import { type Box, boxBetween, captionOf, crowdCaption, MARK_COLOURS, MAX_BOXES } from '../../plot/marks.js';
import type { Pixel } from '../coordinates.js';
import { ARROWS, type Drag, type Grip } from '../gestures.js';
import type { PlotArea } from '../plot-area.js';
import { spanOf } from '../region.js';
import type { Layer, LayerHost } from './layer.js';
import { isWithin, outlineOf, reachOf, rectangleOf } from './outline.js';

/** Which ends of each axis a drag takes along. */
type Hold = Record<'time' | 'across', (keyof Axis)[]>;

const WHOLE: Hold = { time: ['first', 'last'], across: ['first', 'last'] };
const CORNER: Hold = { time: ['last'], across: ['last'] };
/** In pixels. A box drawn flatter than `FLAT` is of all frequencies. */
const [FLAT, KEY_STEP, HANDLE, NARROWEST_TAG] = [6, 4, 6, 18];
/** More labels than this would only hide one another. */
const MAX_TAGS = 200;

function dragged(box: Box, hold: Hold, { x, y }: Pixel, area: PlotArea): Box {
  const moved = (axis: Axis, ends: (keyof Axis)[], sight: ScaledAxis, by: number): Axis => {
    // An end that has no place on a logarithmic axis stays where it is.
    const moves = (end: keyof Axis): boolean => by !== 0 && ends.includes(end) && !(sight.scale && axis[end] <= 0);
    const [a, b] = (['first', 'last'] as const).map((end) =>
      moves(end) ? valueAt(sight, shareOf(sight, axis[end]) + by) : axis[end],
    );
    return { first: Math.min(a, b), last: Math.max(a, b) };
  };
  const time = moved(box.time, hold.time, area.time, x / area.box.width);
  const across = box.across && moved(box.across, hold.across, area.across, -y / area.box.height);
  return { ...box, time, across };
}

function drawn({ from, to }: Drag, area: PlotArea): Box {
  const [a, b] = [area.pointAt(from), area.pointAt(to)];
  return boxBetween([a, Math.abs(from.y - to.y) < FLAT ? { ...b, across: a.across } : b]);
}

/** An edge or a corner if one is near, and else the whole. The middle of a small box is left for moving it. */
function holdAt(at: Pixel, box: DOMRect, reach: number): Hold | undefined {
  if (!isWithin(at, box, reach)) return undefined;
  const ends = (place: number, size: number): (keyof Axis)[] => {
    const inner = Math.min(reach, size / 4);
    return place < inner ? ['first'] : place > size - inner ? ['last'] : [];
  };
  const hold = { time: ends(at.x - box.left, box.width), across: ends(box.bottom - at.y, box.height) };
  return hold.time.length + hold.across.length > 0 ? hold : WHOLE;
}

/** Labelled boxes. Any tool selects one by its label, and the `box` tool draws and changes them. */
export class Boxes implements Layer {
  /** The box under a drag, which has no index while it is new. */
  private draft?: { box: Box; index?: number };
  private tags: { index: number; place: DOMRect }[] = [];
  private keyHold = WHOLE;

  draw({ options: { boxes = [], tool }, scene, area, ink }: LayerHost): void {
    const { draft } = this;
    const all = draft ? Object.assign([...boxes], { [draft.index ?? boxes.length]: draft.box }) : boxes;
    const found = all.flatMap((box, index) => {
      const place = rectangleOf(box, area);
      return place ? [{ box, index, place }] : [];
    });
    const colour = `rgb(${MARK_COLOURS[scene.scale.colourMap].box})`;
    const chosen = found.filter(({ box }) => box.selected || box === draft?.box);
    const inSight = found.length > MAX_BOXES ? chosen : found;
    if (inSight !== found) {
      const lines = [crowdCaption(found.length)];
      const { width, height } = ink.tagSize(lines);
      ink.tag(lines, new DOMRect(area.box.left, area.box.top, width, height), colour, '#000');
    }
    const outlinesOf = (some: typeof inSight): Pixel[][] => some.map(({ place }) => outlineOf(place));
    ink.lines(outlinesOf(inSight), 0.9, { colour });
    ink.lines(outlinesOf(chosen), 1, { colour, width: 2.5 });

    this.tags = [];
    for (const { box, index, place } of inSight) {
      const { x, y } = area.inside(place);
      // An instant has no width of its own to write in.
      const room = (spanOf(box.time) === 0 ? area.box.right : Math.min(place.right, area.box.right)) - x;
      if (room < NARROWEST_TAG || this.tags.length === MAX_TAGS) continue;
      const lines = [captionOf(box)];
      const { width, height } = ink.tagSize(lines);
      // Above the box if there is room, so that it hides nothing of a narrow signal.
      const tag = new DOMRect(x, y - height >= area.box.top ? y - height : y, Math.min(width, room), height);
      ink.tag(lines, tag, colour, '#000');
      this.tags.push({ index, place: tag });
    }
    if (tool !== 'box') return;
    Object.assign(ink.context, { fillStyle: '#fff', globalAlpha: 1 });
    for (const { x, y } of outlinesOf(chosen).flat())
      ink.context.fillRect(x - HANDLE / 2, y - HANDLE / 2, HANDLE, HANDLE);
  }

  cursorAt(host: LayerHost, at: Pixel): string | undefined {
    const hold = this.heldAt(host, at, reachOf())?.hold;
    if (!hold) return this.tagAt(host, at, 0) === undefined ? undefined : 'pointer';
    if (hold === WHOLE) return 'move';
    const [[time], [across]] = [hold.time, hold.across];
    return `${!across ? 'ew' : !time ? 'ns' : time === across ? 'nesw' : 'nwse'}-resize`;
  }

  grab(host: LayerHost, at: Pixel, event: PointerEvent): Grip | undefined {
    const { tool, onBox, onBoxChange, boxes = [] } = host.options;
    const reach = reachOf(event);
    const tagged = this.tagAt(host, at, reach / 3);
    if (tool !== 'box' || !host.area.contains(at)) {
      return tagged === undefined || tool === 'measure' ? undefined : { move() {}, click: () => onBox?.(tagged) };
    }
    const held = this.heldAt(host, at, reach);
    const move = (drag: Drag): void => {
      const { area } = host;
      const [from, to] = [drag.from, area.inside(drag.to)];
      const by = { x: to.x - from.x, y: to.y - from.y };
      const box = held ? dragged(boxes[held.index], held.hold, by, area) : drawn(drag, area);
      this.draft = onBoxChange && { box, index: held?.index };
      host.redraw();
    };
    const release = (drag?: Drag): void => {
      const { draft } = this;
      this.draft = undefined;
      host.redraw();
      if (drag && draft && spanOf(draft.box.time) > 0) onBoxChange?.(draft.box, draft.index);
    };
    return { move, release, click: () => onBox?.(tagged ?? this.smallestAt(host, at, reach / 2)) };
  }

  press({ options, area }: LayerHost, { key, shiftKey }: KeyboardEvent): boolean {
    const { tool, onBox, onBoxChange, boxes = [] } = options;
    const index = boxes.findIndex(({ selected }) => selected);
    const { left, top, width, height } = area.box;
    const third = (thirds: number): Pixel => ({ x: left + (thirds * width) / 3, y: top + (thirds * height) / 3 });
    if (key === 'Escape' && index >= 0 && onBox) onBox(undefined);
    else if (tool !== 'box' || !onBoxChange || shiftKey) return false;
    else if (key === 'Enter') onBoxChange(boxBetween([area.pointAt(third(1)), area.pointAt(third(2))]), undefined);
    else if (index < 0) return false;
    else if (key === 'Delete' || key === 'Backspace') onBoxChange(undefined, index);
    else if (key === ' ') this.keyHold = this.keyHold === WHOLE ? CORNER : WHOLE;
    else if (key in ARROWS) {
      const by = { x: KEY_STEP * ARROWS[key].x, y: KEY_STEP * ARROWS[key].y };
      onBoxChange(dragged(boxes[index], this.keyHold, by, area), index);
    } else return false;
    return true;
  }

  private tagAt({ options }: LayerHost, at: Pixel, slack: number): number | undefined {
    return options.onBox && this.tags.findLast(({ place }) => isWithin(at, place, slack))?.index;
  }

  /** Only the selected box can be changed, so that a new one can be drawn inside any other. */
  private heldAt({ options, area }: LayerHost, at: Pixel, reach: number): { index: number; hold: Hold } | undefined {
    const { tool, onBoxChange, boxes = [] } = options;
    const index = tool === 'box' && onBoxChange ? boxes.findIndex(({ selected }) => selected) : -1;
    const place = index >= 0 && rectangleOf(boxes[index], area);
    const hold = place && holdAt(at, place, reach);
    return hold ? { index, hold } : undefined;
  }

  private smallestAt({ options: { boxes = [] }, area }: LayerHost, at: Pixel, slack: number): number | undefined {
    const hits = boxes.flatMap((box, index) => {
      const place = rectangleOf(box, area);
      return place && isWithin(at, place, slack) ? [{ index, size: place.width * place.height }] : [];
    });
    return hits.sort((a, b) => a.size - b.size)[0]?.index;
  }
}
