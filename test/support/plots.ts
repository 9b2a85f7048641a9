// Reads a drawing as a reader would: each place is turned back into values by the labels of the ticks.
import { XMLValidator } from 'fast-xml-parser';
import { PNG } from 'pngjs';
import { expect } from 'vitest';

type Point = [x: number, y: number];

export const textsIn = (svg: string): string[] =>
  [...svg.matchAll(/<text [^>]*>([^<]*)</g)].map(([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );

export function numberOf(label: string): number {
  const plain = label.replace(/[⁰¹²³⁴-⁹⁻]+/, (raised) => `^${raised.normalize('NFKC')}`).replaceAll('−', '-');
  return Number(plain.replace(/^10\^/, '1e').replace('×10^', 'e'));
}

/** The labelled ticks of the x axis (`middle`) or the y axis (`end`), as places and values. */
function ticksIn(panel: string, anchor: 'middle' | 'end'): Point[] {
  const texts = panel.matchAll(
    new RegExp(`<text x="(\\S+)" y="(\\S+)" dy="\\S+" text-anchor="${anchor}">([^<]*)<`, 'g'),
  );
  return [...texts].map(([, x, y, label]) => [Number(anchor === 'end' ? y : x), numberOf(label)]);
}

/** The scale, linear or logarithmic, on which every tick lies. */
function scaleOf(ticks: Point[]): (place: number) => number {
  if (ticks.length === 0) return () => Number.NaN;
  const [[from, low], [to, high]] = [ticks[0], ticks[ticks.length - 1]];
  const share = (place: number): number => (place - from) / (to - from);
  const scale = [
    (place: number) => low + share(place) * (high - low),
    (place: number) => low * (high / low) ** share(place),
  ].find((valueAt) =>
    ticks.every(([place, value]) => (valueAt(place - 0.05) - value) * (valueAt(place + 0.05) - value) <= 0),
  );
  if (!scale) throw new Error(`These ticks lie on no scale: ${JSON.stringify(ticks)}`);
  return scale;
}

/** Each series is its unbroken pieces, in the units of the labels. */
export function readPlot(svg: string): { texts: string[]; ticks: number[]; series: Point[][][] }[] {
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(svg).not.toMatch(/NaN|Infinity/);
  const panels = svg.split('<g class="panel">').slice(1);
  const xAt = scaleOf(ticksIn(panels[panels.length - 1], 'middle'));
  return panels.map((panel) => {
    const ticks = ticksIn(panel, 'end');
    const yAt = scaleOf(ticks);
    const series = [...panel.matchAll(/<g class="series">(.*?)<\/g>/g)].map(([, paths]) =>
      [...paths.matchAll(/M([-\d. L]+)/g)].map(([, piece]) =>
        piece.split('L').map((pair): Point => {
          const [x, y] = pair.split(' ').map(Number);
          return [xAt(x), yAt(y)];
        }),
      ),
    );
    return { texts: textsIn(panel), ticks: ticks.map(([, value]) => value), series };
  });
}

/** Where a surface's own axes put a point, and the corners and colours of its facets in the order of their painting. */
export function readSurface(svg: string) {
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(svg).not.toMatch(/NaN|Infinity/);
  const axes = [...svg.matchAll(/<g class="axis">(.*?)<\/g>/gs)].map(([, axis]) => {
    const found = axis.matchAll(/<line x1="(\S+)" y1="(\S+)"[^\n]*\n<text [^>]*>([−\d.]+)</g);
    const ticks = [...found].map(([, x, y, label]) => ({ x: Number(x), y: Number(y), value: numberOf(label) }));
    const [a, b] = [ticks[0], ticks[ticks.length - 1]];
    const step = { x: (b.x - a.x) / (b.value - a.value), y: (b.y - a.y) / (b.value - a.value) };
    const edge = /<line x1="(\S+)" y1="(\S+)" x2="(\S+)" y2="(\S+)"/.exec(axis)?.slice(1).map(Number) ?? [];
    const ends = [edge.slice(0, 2), edge.slice(2)].map(([x, y]) => ({ x, y, value: a.value + (x - a.x) / step.x }));
    return { a, step, ends };
  });
  const [time, across, upright] = axes;
  // The floor's two axes meet at its nearest corner, and the upright one stands on its leftmost.
  const [corner, alongAcross] = [time, across].map(({ ends }) => (ends[0].y > ends[1].y ? ends[0] : ends[1]));
  const foot = [...time.ends, ...across.ends].reduce((best, end) => (end.x < best.x ? end : best));
  const floor = upright.a.value + (foot.y - upright.a.y) / upright.step.y;
  const pixelOf = (t: number, a: number, value: number): Point => [
    corner.x + (t - corner.value) * time.step.x + (a - alongAcross.value) * across.step.x,
    corner.y +
      (t - corner.value) * time.step.y +
      (a - alongAcross.value) * across.step.y +
      (value - floor) * upright.step.y,
  ];
  const facets = [...svg.matchAll(/<path d="M([^"]+)Z" fill="([^"]+)"/g)].map(([, d, colour]) => ({
    colour,
    corners: d.split('L').map((pair) => pair.split(' ').map(Number)),
  }));
  return { pixelOf, facets };
}

/**
 * The first heat map of a figure, by the labels of its upright axis: `valueAt` a place on the page, and the `bands`
 * of the middle column that have a colour at least as green as `green`, as their lower and upper edges.
 */
export function readPicture(svg: string, green = 200) {
  expect(svg.replace(/base64,[^"]+/g, '')).not.toMatch(/NaN|Infinity/);
  const [, top, height, data] = /<image x="\S+" y="(\S+)" width="\S+" height="(\S+)"[^>]*base64,([^"]+)/.exec(svg);
  const image = PNG.sync.read(Buffer.from(data, 'base64'));
  const ticks = ticksIn(svg.replace(/<svg x=.*?<\/svg>/gs, ''), 'end');
  const valueAt = scaleOf(ticks);
  const edge = (y: number): number => valueAt(Number(top) + (y * Number(height)) / image.height);
  const isLit = (y: number): boolean => image.data[4 * (y * image.width + (image.width >> 1)) + 1] >= green;
  const bands: Point[] = [];
  for (let y = image.height - 1; y >= 0; y--) {
    if (isLit(y) && isLit(y + 1)) bands[bands.length - 1][1] = edge(y);
    else if (isLit(y)) bands.push([edge(y + 1), edge(y)]);
  }
  const span = [edge(image.height), edge(0)];
  return { ticks: ticks.map(([, value]) => value), valueAt, top: Number(top), span, bands };
}

/** Matches a number within a share of `value`. */
export const within = (value: number, share: number) => expect.closeTo(value, -Math.log10(2 * share * Math.abs(value)));
