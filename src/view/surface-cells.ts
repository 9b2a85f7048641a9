import type { DataTexture, Texture, WebGPURenderer } from 'three/webgpu';
import type { Frame } from '../core/results.js';
import { partsInRing, rowsGained } from './row-ring.js';
import { three } from './three.js';

export const floatCells = () =>
  ({
    format: three.RedFormat,
    type: three.FloatType,
    minFilter: three.NearestFilter,
    magFilter: three.NearestFilter,
  }) as const;

/** A waterfall that has gained more rows than this is uploaded whole. */
const STRIP_ROWS = 32;

const ofCells = <Kind extends Texture>(texture: Kind): Kind =>
  Object.assign(texture, floatCells(), { generateMipmaps: false, needsUpdate: true });

/** A frame's cells as a texture of three's. It is made anew only for other memory or another shape. */
export class SurfaceCells {
  texture: Texture = Object.assign(new three.DataTexture(), floatCells());
  private frame?: Frame;
  private source?: unknown;
  /** three uploads only whole textures, so a waterfall's new rows go through this small one. */
  private strip?: DataTexture;

  take(frame: Frame, renderer: WebGPURenderer): Texture {
    const { cells, rows, columns, scroll } = frame;
    const isArray = cells instanceof Float32Array;
    const source = isArray ? (scroll?.ring ?? cells) : cells.texture;
    if (source !== this.source || rows !== this.frame?.rows) {
      this.dispose();
      // A waterfall's memory begins with its ring.
      const data = isArray && scroll ? new Float32Array(cells.buffer, 0, cells.length) : (cells as Float32Array);
      this.texture = ofCells(
        isArray ? new three.DataTexture(data, columns, rows) : new three.ExternalTexture(cells.texture),
      );
    } else if (frame !== this.frame && isArray) {
      const gained = rowsGained(frame, this.frame) ?? Infinity;
      if (gained > STRIP_ROWS) this.texture.needsUpdate = true;
      else this.writeLatest(frame, gained, renderer);
    }
    [this.frame, this.source] = [frame, source];
    return this.texture;
  }

  dispose(): void {
    this.texture.dispose();
    this.strip?.dispose();
    this.strip = undefined;
  }

  private writeLatest({ cells, rows, columns, scroll }: Frame, count: number, renderer: WebGPURenderer): void {
    this.strip ??= ofCells(new three.DataTexture(new Float32Array(STRIP_ROWS * columns), columns, STRIP_ROWS));
    (this.strip.image.data as Float32Array).set((cells as Float32Array).subarray((rows - count) * columns));
    this.strip.needsUpdate = true;
    for (const [at, length, done] of partsInRing((scroll?.written ?? 0) - count, count, rows)) {
      const region = new three.Box2(new three.Vector2(0, done), new three.Vector2(columns, done + length));
      renderer.copyTextureToTexture(this.strip, this.texture, region, new three.Vector2(0, at));
    }
  }
}
