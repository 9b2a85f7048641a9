import { readFile } from 'node:fs/promises';
import { PIXEL_DENSITY } from '../../formats/figure/page.js';
import { packagePath } from '../package-files.js';
import type { Target } from './target.js';
import { writeFiles } from './write-files.js';

/** resvg sees no system fonts, so the package ships one and the picture is the same everywhere. */
async function svgToPng(svg: string): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await initWasm(readFile(packagePath('dist/cli/resvg.wasm')));
  const font = { fontBuffers: [await readFile(packagePath('dist/cli/DejaVuSans.ttf'))] };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: PIXEL_DENSITY } }).render().asPng();
}

/** Writes a drawing as it is, or as a PNG. */
export async function writeSvg(svg: string, target: Target): Promise<void> {
  await writeFiles([{ destination: target, chunks: [target.extension === 'png' ? await svgToPng(svg) : svg] }]);
}
