import { type ScaledViewport, shareOf } from '../../core/axis-scale.js';
import type { Cone, Frame, Quantity, Viewport } from '../../core/results.js';
import { AXES } from '../../core/viewport.js';
import { clipLine } from '../../plot/clip.js';
import { colourAt } from '../../plot/colour-maps.js';
import { coneMarks, HATCH_OPACITY, SHADOW } from '../../plot/cone-marks.js';
import { placeLabel } from '../../plot/label-place.js';
import {
  type Box,
  boxBetween,
  type Curve,
  captionOf,
  crowdCaption,
  describeMeasurement,
  labelPlaceOf,
  MARK_COLOURS,
  MAX_BOXES,
  type Marks,
  type Point,
  SPECK_RADII,
  shapeOfWaveform,
} from '../../plot/marks.js';
import { positionOn, type ValueScale } from '../../plot/value-scale.js';
import { DIGIT, EM, element, label, type Pixel, pathOf, type Rectangle } from './svg.js';

/** Marks are lettered at this share of the axes' size. */
const SMALL = 0.75;
const [LINE, PAD] = [1.35 * SMALL * EM, 4];

/** Where a viewport lies in a figure. Its pixels count from its own top left. */
export class Sheet {
  constructor(
    readonly place: Rectangle,
    readonly viewport: ScaledViewport,
  ) {}

  pixelOf(point: Point): Pixel {
    const [x, y] = AXES.map((axis) => shareOf(this.viewport[axis], point[axis]));
    return { x: x * this.place.width, y: (1 - y) * this.place.height };
  }

  /** Cut a little outside the sheet, so that an edge that is out of sight stays so. */
  rectangleOf({ time, across }: Box): Rectangle | undefined {
    const { width, height } = this.place;
    const a = this.pixelOf({ time: time.first, across: across?.last ?? Infinity });
    const b = this.pixelOf({ time: time.last, across: across?.first ?? -Infinity });
    const [x, y] = [Math.max(-PAD, a.x), Math.max(-PAD, a.y)];
    const size = { width: Math.min(width + PAD, b.x) - x, height: Math.min(height + PAD, b.y) - y };
    if (size.width < 0 || size.height < 0) return undefined;
    return { x, y, width: Math.max(0.5, size.width), height: Math.max(0.5, size.height) };
  }

  path(points: Point[]): string {
    const edges = { left: 0, top: 0, right: this.place.width, bottom: this.place.height };
    const pixels = points.map((point) => this.pixelOf(point));
    return clipLine(pixels, edges)
      .map((piece) => pathOf(piece, 1))
      .join('');
  }

  /** A nested `svg` clips what it holds. */
  around(parts: string[]): string[] {
    return parts.length === 0 ? [] : [element('svg', { ...this.place, 'font-size': SMALL * EM }, parts.join('\n'))];
  }
}

const widthOf = (lines: string[]): number => 0.9 * SMALL * DIGIT * Math.max(...lines.map((line) => [...line].length));

const tagSize = (lines: string[]) => ({ width: widthOf(lines) + 2 * PAD, height: lines.length * LINE + PAD });

function tag(lines: string[], { x, y }: Pixel, fill: string, ink: string): string[] {
  const lettering = { fill: ink, 'text-anchor': 'start' };
  return [
    element('rect', { x, y, ...tagSize(lines), fill, 'fill-opacity': 0.85 }),
    ...lines.map((line, at) => label(line, x + PAD, y + PAD / 2 + (at + 0.5) * LINE, lettering)),
  ];
}

function curveSvg(sheet: Sheet, curve: Curve, place: Point | undefined, stroke: string): string[] {
  const { times, values, label: text = '' } = curve;
  const d = sheet.path(Array.from(times, (time, at) => ({ time, across: values[at] })));
  const { width, height } = tagSize([text]);
  const at = place && sheet.pixelOf(place);
  const tags = at ? tag([text], { x: at.x - width / 2, y: at.y - height }, stroke, '#000') : [];
  return [element('path', { d, fill: 'none', stroke, 'stroke-opacity': 0.9 }), ...tags];
}

function coneSvg({ viewport, place: { width, height } }: Sheet, cone: Cone | undefined, stroke: string): string[] {
  if (!cone) return [];
  const { edge, hatch } = coneMarks(cone, viewport, { width, height });
  const drawn = (name: string, lines: Pixel[][], opacity: number): string[] => {
    const d = lines.map((line) => pathOf(line, 1)).join('');
    const shadow = { stroke: '#000', 'stroke-width': SHADOW.width, 'stroke-opacity': SHADOW.opacity };
    const pens = d ? [shadow, { class: name, stroke, 'stroke-opacity': opacity }] : [];
    return pens.map((pen) => element('path', { d, fill: 'none', ...pen }));
  };
  return [...drawn('hatch', hatch, HATCH_OPACITY), ...drawn('cone', edge, 0.8)];
}

function boxSvg(sheet: Sheet, box: Box, colour: string): string[] {
  const place = sheet.rectangleOf(box);
  if (!place) return [];
  const outline = element('rect', { ...place, fill: 'none', stroke: colour, 'stroke-width': 1.5 });
  const characters = [...captionOf(box)];
  const room = Math.floor((place.width - 2 * PAD) / widthOf(['0']));
  if (characters.length === 0 || room < Math.min(3, characters.length)) return [outline];
  const text = characters.length > room ? `${characters.slice(0, room - 1).join('')}…` : characters.join('');
  return [outline, ...tag([text], { x: Math.max(0, place.x), y: Math.max(0, place.y) }, colour, '#000')];
}

function measurementSvg(sheet: Sheet, { measurement, power }: Marks, quantity: Quantity, stroke: string): string[] {
  const place = measurement && sheet.rectangleOf(boxBetween(measurement));
  if (!place) return [];
  const { width, height } = sheet.place;
  const cursors = measurement.map((point) => sheet.pixelOf(point));
  const ends = cursors.filter(({ x, y }) => Math.hypot(x, y) < width + height);
  const lines = describeMeasurement(quantity, measurement, power, sheet.viewport.across.scale);
  const box = { left: place.x, top: place.y, right: place.x + place.width, bottom: place.y + place.height };
  const corner = placeLabel(tagSize(lines), box, cursors, { left: 0, top: 0, right: width, bottom: height });
  return [
    element('rect', { ...place, fill: 'none', stroke, 'stroke-dasharray': '4 3' }),
    element('path', { d: sheet.path(measurement), stroke }),
    ...ends.map(({ x, y }) => element('circle', { cx: x, cy: y, r: 5, fill: 'none', stroke, 'stroke-width': 2 })),
    ...tag(lines, corner, '#11151c', '#fff'),
  ];
}

export function marksSvg(
  sheet: Sheet,
  marks: Marks & { curves?: Curve[] },
  { quantity, cone }: Pick<Frame, 'quantity' | 'cone'>,
  scale: ValueScale,
): string[] {
  const { curve, box, cursor } = MARK_COLOURS[scale.colourMap];
  const curves = (marks.curves ?? []).flatMap((each, index, all) =>
    curveSvg(sheet, each, labelPlaceOf(each, index, all.length), `rgb(${each.colour ?? curve})`),
  );
  const rings = (marks.specks ?? []).flatMap((speck) => {
    const { x: cx, y: cy } = sheet.pixelOf(speck);
    return [
      element('circle', {
        cx,
        cy,
        r: SPECK_RADII.dot,
        fill: colourAt(scale.colourMap, positionOn(scale, speck.value)),
      }),
      element('circle', { cx, cy, r: SPECK_RADII.ring, fill: 'none', stroke: `rgb(${cursor})` }),
    ];
  });
  const inSight = (marks.boxes ?? []).filter((each) => sheet.rectangleOf(each));
  const boxes =
    inSight.length > MAX_BOXES
      ? tag([crowdCaption(inSight.length)], { x: 0, y: 0 }, `rgb(${box})`, '#000')
      : inSight.flatMap((each) => boxSvg(sheet, each, `rgb(${box})`));
  return sheet.around([
    ...coneSvg(sheet, cone, `rgb(${cursor})`),
    ...curves,
    ...rings,
    ...boxes,
    ...measurementSvg(sheet, marks, quantity, `rgb(${cursor})`),
  ]);
}

export function waveformSvg(
  place: Rectangle,
  time: Viewport['time'],
  waveform: NonNullable<Marks['waveform']>,
): string[] {
  const { levels, caption, outline } = shapeOfWaveform(waveform, time);
  if (outline.length === 0) return [];
  const sheet = new Sheet(place, { time, across: { first: -0.05, last: 1.05 } });
  const d = `${pathOf(
    outline.map((point) => sheet.pixelOf(point)),
    1,
  )}Z`;
  const lettering = { 'text-anchor': 'end', 'font-size': SMALL * EM };
  const level = (text: string, y: number): string => label(text, place.x - PAD, y, lettering);
  const captioned = caption ? tag([caption], { x: 0, y: 0 }, '#fff', '#000') : [];
  return [
    ...sheet.around([
      element('path', { d, fill: '#8a93a3', stroke: '#39414f', 'stroke-linejoin': 'round' }),
      ...captioned,
    ]),
    element('rect', { ...place, fill: 'none', stroke: '#000' }),
    level(levels.top, place.y + LINE / 2),
    level(levels.foot, place.y + place.height - LINE / 2),
  ];
}
