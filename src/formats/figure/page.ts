// What every figure has: a size, a white ground, a font, and perhaps a title.
import { InputError } from '../../core/errors.js';
import { GAP, TITLE_BAND } from './axes-svg.js';
import { EM, element, escapeXml, fitted, type Rectangle } from './svg.js';

export type Size = Pick<Rectangle, 'width' | 'height'>;

/** Image pixels per CSS pixel. */
export const PIXEL_DENSITY = 2;
/** In CSS pixels. */
export const USUAL_WIDTH = 900;
export const SIDE_LIMITS = { width: [400, 3000], height: [260, 3000] };

export function checkSize(size: Size): Size {
  for (const side of ['width', 'height'] as const) {
    const [least, most] = SIDE_LIMITS[side];
    if (Number.isInteger(size[side]) && size[side] >= least && size[side] <= most) continue;
    throw new InputError(`${side} is ${size[side]}, but must be a whole number from ${least} to ${most}.`, side);
  }
  return size;
}

/** Where the drawing may begin, under any title. */
export const topOf = (title: string | undefined): number => EM + (title ? TITLE_BAND - GAP : 0);

/** @param subject What a screen reader says of a figure with no title. */
export function pageSvg({ width, height }: Size, title: string | undefined, subject: string, parts: string[]): string {
  const all = [
    element('title', {}, escapeXml(title || subject)),
    element('rect', { width, height, fill: '#fff' }),
    ...(title ? [fitted(title, width / 2, topOf(title) / 2, width - 2 * EM)] : []),
    ...parts,
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': "'DejaVu Sans', Helvetica, Arial, sans-serif",
    'font-size': EM,
  };
  return `${element('svg', root, `\n${all.join('\n')}\n`)}\n`;
}
