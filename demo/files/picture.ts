// The picture on the screen as a file.
import { figureSvg } from 'wignerscope/formats';
import { create, themeColour } from '../dom.js';
import type { Study } from '../modes/mode.js';
import type { Workbench } from '../shell/workbench.js';

/** A figure holds its heat map at this many pixels to one. */
const PNG_DENSITY = 2;
/** In CSS pixels. */
const CAPTION = { size: 13, band: 26, indent: 10 };

/** The heat map with all that is drawn on it, and the theory if that stands beside it. */
export function figureOf({ stage, sideStage, viewport }: Workbench, { figure, sideFigure }: Study): Blob {
  const { frequencyAxis } = stage.options;
  const { scale, colourMap, dynamicRange, centerFrequency, curves, specks, boxes, measurement, power, waveform } =
    stage.options;
  const beside = sideFigure && { grid: sideFigure, caption: sideStage.title, curves: sideStage.options.curves };
  const range = stage.options.range ?? (beside && sideStage.options.range);
  const looks = {
    scale,
    colourMap,
    dynamicRange,
    range,
    centerFrequency,
    frequencyAxis,
    viewport: stage.axisScale ? stage.sight : viewport,
  };
  const marks = { curves, specks, boxes, measurement, power, waveform };
  return new Blob([figureSvg(figure, { ...looks, ...marks, beside, caption: stage.title })], { type: 'image/svg+xml' });
}

export async function rasterise(svg: Blob): Promise<Blob> {
  const image = create('img', { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(PNG_DENSITY * image.naturalWidth, PNG_DENSITY * image.naturalHeight);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}

/** The very pixels of the stages, side by side under their captions. */
export async function snapshotOf({ stage, sideStage }: Workbench): Promise<Blob> {
  const shots: { picture: HTMLCanvasElement; caption: string }[] = [];
  for (const each of [stage, sideStage]) {
    const picture = await each.snapshot();
    if (picture) shots.push({ picture, caption: each.title });
  }
  const density = Math.min(2, devicePixelRatio);
  const top = shots.some(({ caption }) => caption) ? Math.round(CAPTION.band * density) : 0;
  const width = shots.reduce((sum, { picture }) => sum + picture.width, 0);
  const canvas = new OffscreenCanvas(width, top + Math.max(...shots.map(({ picture }) => picture.height)));
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = themeColour('panel');
  context.fillRect(0, 0, canvas.width, canvas.height);
  const font = `600 ${CAPTION.size * density}px ${getComputedStyle(document.body).fontFamily}`;
  Object.assign(context, { fillStyle: themeColour('text'), font, textBaseline: 'middle' });
  let left = 0;
  for (const { picture, caption } of shots) {
    context.drawImage(picture, left, top);
    context.fillText(caption, left + CAPTION.indent * density, top / 2, picture.width);
    left += picture.width;
  }
  return canvas.convertToBlob({ type: 'image/png' });
}
