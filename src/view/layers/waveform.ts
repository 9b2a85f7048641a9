import { MARK_COLOURS, shapeOfWaveform } from '../../plot/marks.js';
import type { Layer, LayerHost } from './layer.js';

/** In pixels. */
const [HEIGHT, GAP] = [52, 6];

function drawPlayhead({ options: { playhead }, area, ink }: LayerHost, box: DOMRect, colour?: string): void {
  if (playhead === undefined) return;
  const { x } = area.pixelOf({ time: playhead, across: 0 });
  ink.lines([[box.top, box.bottom].map((y) => ({ x, y }))], 1, { colour, width: 2 });
}

/** The waveform under the picture, and the play head over both. */
export const waveformLayer: Layer = {
  bandHeight: ({ waveform }) => (waveform ? HEIGHT : 0),

  draw(host) {
    drawPlayhead(host, host.area.box, `rgb(${MARK_COLOURS[host.scene.scale.colourMap].cursor})`);
  },

  drawBand(host, band) {
    const { options, area, ink } = host;
    if (!options.waveform) return;
    const { levels, caption, outline } = shapeOfWaveform(options.waveform, area.time);
    if (outline.length === 0) return;
    const [foot, height] = [band.bottom - 2, band.height - GAP - 2];
    const pixels = outline.map((point) => ({ x: area.pixelOf(point).x, y: foot - point.across * height }));
    ink.within(band, () => {
      ink.context.lineJoin = 'round';
      ink.shade(pixels, 0.35);
      ink.lines([pixels], 0.7);
      drawPlayhead(host, band);
    });
    ink.text(levels.top, { x: band.left - 7, y: foot - height + 9 }, { anchor: 1 });
    ink.text(levels.foot, { x: band.left - 7, y: foot - 5 }, { anchor: 1 });
    if (!caption) return;
    const { width, height: tall } = ink.tagSize([caption]);
    ink.tag([caption], new DOMRect(band.right - width, foot - tall, width, tall), '#11151c', '#fff');
  },
};
