type Attributes = Record<string, string | number>;

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Pixel = Pick<Rectangle, 'x' | 'y'>;

export const EM = 17;
/** The width of a digit in DejaVu Sans, the widest of the fonts that we name. */
export const DIGIT = 0.64 * EM;

/** Besides escaping markup, this replaces the characters that XML cannot hold at all. */
export function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `content` is markup: pass text through `escapeXml` first. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(value)}"`,
  );
  return `<${name}${pairs.join('')}>${content}</${name}>`;
}

/** Text at a point, centred on it vertically. */
export function label(text: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, dy: '0.35em', 'text-anchor': 'middle', ...attributes }, escapeXml(text));
}

export function line(x1: number, y1: number, x2: number, y2: number): string {
  return element('line', { x1, y1, x2, y2, stroke: '#000' });
}

/** Text that shrinks, and at last is cut, to stay within `room`. */
export function fitted(text: string, x: number, y: number, room: number, attributes = {}): string {
  const characters = [...text];
  const scale = Math.max(0.6, Math.min(1, room / (0.88 * DIGIT * characters.length)));
  const most = Math.round(room / (0.88 * DIGIT * scale));
  const shown = characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
  return label(shown, x, y, { 'font-size': EM * scale, ...attributes });
}

/** In DejaVu Sans, by class of character. Any other is taken to be as wide as it is tall. */
const WIDTHS: [RegExp, number][] = [
  [/[ ijlftrI.,:;()/'|]/, 0.35],
  [/[mwMW]/, 0.92],
  [/[a-z\d\p{sc=Greek}µ]/u, 0.62],
  [/[A-Z=+−×]/, 0.76],
];

/** About how wide a text is, at `scale` times the usual size. */
export function textWidth(text: string, scale = 1): number {
  const widthOf = (character: string): number => WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1;
  return [...text].reduce((sum, character) => sum + widthOf(character), 0) * EM * scale;
}

/** A line through some points. It may have a million, of which those that round to the same place are dropped. */
export function pathOf(pixels: Pixel[], decimals = 2): string {
  const places = pixels.map(({ x, y }) => `${Number(x.toFixed(decimals))} ${Number(y.toFixed(decimals))}`);
  return `M${places.filter((place, at) => place !== places[at - 1]).join('L')}`;
}
