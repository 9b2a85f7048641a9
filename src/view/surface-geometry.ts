// Vertices hold only their own indices, and the shaders place them, so one geometry serves every frame.
// Triangles are listed row by row: a frame with few rows draws only the first of them.
import type { BufferGeometry } from 'three/webgpu';
import { MAX_CURVES } from './options.js';
import { three } from './three.js';

/** The most vertices along each axis. */
export const MESH = { columns: 320, rows: 256 };

type Quad = [a: number, b: number, c: number, d: number];

function createStrips(columns: number, triangles: (column: number, corners: Quad) => number[]): BufferGeometry {
  const vertices = new Float32Array(3 * columns * MESH.rows);
  const indices: number[] = [];
  for (let at = 0; at < columns * MESH.rows; at++) {
    const [column, row] = [at % columns, Math.floor(at / columns)];
    vertices.set([column, row], 3 * at);
    if (column === columns - 1 || row === MESH.rows - 1) continue;
    indices.push(...triangles(column, [at, at + 1, at + columns, at + columns + 1]));
  }
  return new three.BufferGeometry().setAttribute('position', new three.BufferAttribute(vertices, 3)).setIndex(indices);
}

/** Mirrored diagonals give the ridges at +f_D and −f_D the same shape. */
export function createLattice(): BufferGeometry {
  const { columns } = MESH;
  return createStrips(columns, (column, [a, b, c, d]) =>
    column < columns / 2 ? [a, b, c, b, d, c] : [a, b, d, a, d, c],
  );
}

/** Columns 2n and 2n + 1 are the two edges of curve n. */
export function createRibbons(): BufferGeometry {
  return createStrips(2 * MAX_CURVES, (column, [a, b, c, d]) => (column % 2 ? [] : [a, b, c, b, d, c]));
}

export function drawRows(geometry: BufferGeometry, lastRow: number): void {
  geometry.setDrawRange(0, ((geometry.index?.count ?? 0) / (MESH.rows - 1)) * lastRow);
}
