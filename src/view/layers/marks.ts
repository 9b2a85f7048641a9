import { colourAt } from '../../plot/colour-maps.js';
import { coneMarks, HATCH_OPACITY, SHADOW } from '../../plot/cone-marks.js';
import { labelPlaceOf, MARK_COLOURS, SPECK_RADII } from '../../plot/marks.js';
import { positionOn } from '../../plot/value-scale.js';
import type { Layer } from './layer.js';

export const coneLayer: Layer = {
  draw({ scene: { frame, scale }, area, ink }) {
    if (!frame.cone) return;
    const { edge, hatch } = coneMarks(frame.cone, area, area.box);
    const colour = `rgb(${MARK_COLOURS[scale.colourMap].cursor})`;
    ink.lines([...hatch, ...edge], SHADOW.opacity, { colour: '#000', width: SHADOW.width });
    ink.lines(hatch, HATCH_OPACITY, { colour });
    ink.lines(edge, 0.8, { colour });
  },
};

export const curvesLayer: Layer = {
  draw({ options: { curves = [] }, scene, area, ink }) {
    for (const [index, curve] of curves.entries()) {
      const { times, values, label = '' } = curve;
      const colour = `rgb(${curve.colour ?? MARK_COLOURS[scene.scale.colourMap].curve})`;
      const pixels = Array.from(times, (time, at) => area.pixelOf({ time, across: values[at] }));
      ink.lines(area.clipped(pixels), 0.9, { colour, width: curve.colour ? 1.5 : 1 });
      const place = labelPlaceOf(curve, index, curves.length);
      if (!place) continue;
      const [{ x, y }, { width, height }] = [area.pixelOf(place), ink.tagSize([label])];
      ink.tag([label], new DOMRect(x - width / 2, y - height, width, height), colour, '#000');
    }
  },
};

export const specksLayer: Layer = {
  draw({ options: { specks = [] }, scene, area, ink: { context } }) {
    const strokeStyle = `rgb(${MARK_COLOURS[scene.scale.colourMap].cursor})`;
    for (const speck of specks) {
      const { x, y } = area.pixelOf(speck);
      const disc = (radius: number): Path2D => {
        const path = new Path2D();
        path.arc(x, y, radius, 0, 2 * Math.PI);
        return path;
      };
      const fillStyle = colourAt(scene.scale.colourMap, positionOn(scene.scale, speck.value));
      Object.assign(context, { strokeStyle, fillStyle, lineWidth: 1, globalAlpha: 1 });
      context.fill(disc(SPECK_RADII.dot));
      context.stroke(disc(SPECK_RADII.ring));
    }
  },
};

export const cursorLayer: Layer = {
  draw({ options: { cursor }, scene, area, ink }) {
    if (!cursor) return;
    const { left, right, top, bottom } = area.box;
    const { x, y } = area.pixelOf(cursor);
    const colour = `rgb(${MARK_COLOURS[scene.scale.colourMap].cursor})`;
    ink.lines([[top, bottom].map((end) => ({ x, y: end }))], 0.8, { colour });
    ink.lines([[left, right].map((end) => ({ x: end, y }))], 0.3, { colour });
  },
};
