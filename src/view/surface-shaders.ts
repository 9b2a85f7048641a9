// The surface is drawn in two passes. The first runs when the cells or the scale change: it reduces the frame to one
// height per vertex. The second lifts, colours and lights the mesh. Both read with textureLoad, since r32float cannot
// be filtered. They are written in three's shading language, which compiles to both WGSL and GLSL.
import {
  Fn,
  float,
  fwidth,
  int,
  ivec2,
  Loop,
  max,
  mix,
  positionGeometry,
  screenCoordinate,
  select,
  smoothstep,
  texture,
  uniform,
  varying,
  vec2,
  vec3,
  vec4,
} from 'three/tsl';
import { Matrix4, type Node, type Texture, type TextureNode, type UniformNode, Vector2 } from 'three/webgpu';
import { COLOUR_STEPS } from '../plot/colour-maps.js';
import { SIDES } from './orbit.js';

/** The most vertices along each axis. */
export const MESH = { columns: 320, rows: 256 };

/** x counts columns and y rows throughout. */
export class Inputs {
  /** The index of the frame's last cell, and of the last vertex in use. */
  readonly lastCell: UniformNode<'vec2', Vector2> = uniform(new Vector2());
  readonly lastVertex: UniformNode<'vec2', Vector2> = uniform(new Vector2());
  /** The low and the high end of the scale. */
  readonly range: UniformNode<'vec2', Vector2> = uniform(new Vector2());
  readonly decibels: UniformNode<'float', number> = uniform(0);
  readonly projection: UniformNode<'mat4', Matrix4> = uniform(new Matrix4());
  readonly cursor: UniformNode<'vec2', Vector2> = uniform(new Vector2());
  readonly markLevel: UniformNode<'float', number> = uniform(1);
  readonly pixelRatio: UniformNode<'float', number> = uniform(1);
  readonly cells: TextureNode;

  constructor(cells: Texture) {
    this.cells = texture(cells);
  }
}

/**
 * A ridge thinner than the mesh would rise and fall as it slips between vertices, and look like a comb. So each cell
 * gives its whole value to the nearest vertex and a fading share to the next, and a vertex keeps the largest it gets.
 */
export function heightShader({ cells, lastCell, lastVertex, range, decibels }: Inputs): Node {
  return Fn(() => {
    const centre = screenCoordinate.xy.floor().min(lastVertex).div(lastVertex).mul(lastCell).toVar();
    const spacing = lastCell
      .max(0.01)
      .div(vec2(MESH.columns - 1, MESH.rows - 1))
      .toVar();
    const reach = spacing.mul(vec2(1.75, 0.5));
    const first = ivec2(centre.sub(reach).add(0.5).floor().max(0)).toVar();
    const last = ivec2(centre.add(reach).add(0.5).floor().min(lastCell)).toVar();
    const highest = float(0).toVar();
    const lowest = float(0).toVar();
    Loop({ start: first.x, end: last.x.add(1) }, { start: first.y, end: last.y.add(1) }, ({ i, j }) => {
      const distance = float(i).sub(centre.x).abs().div(spacing.x);
      const share = select(lastCell.x.lessThan(1), 1, smoothstep(0.5, 2, distance).oneMinus());
      const value = cells.load(ivec2(i, j)).r.mul(share).toVar();
      highest.assign(highest.max(value));
      lowest.assign(lowest.min(value));
    });
    // The larger magnitude wins, but softly, or there would be a cliff wherever the sign changes.
    const balance = highest.div(highest.sub(lowest).max(1e-37));
    const peak = mix(lowest, highest, smoothstep(0.25, 0.75, balance));
    const level = select(
      decibels.greaterThan(0),
      highest
        .max(1e-37)
        .log2()
        .mul(10 * Math.log10(2)),
      peak,
    );
    return vec4(level.sub(range.x).div(range.y.sub(range.x)).saturate(), 0, 0, 1);
  })();
}

export interface MeshTextures {
  heights: Texture;
  colours: Texture;
  /** For each row of vertices, where four curves cross it. */
  curves: Texture;
}

export function meshShaders(
  inputs: Inputs,
  { heights, colours, curves }: MeshTextures,
): Record<'vertex' | 'fragment', Node> {
  const { lastVertex, cursor, pixelRatio } = inputs;
  const index = positionGeometry.xy.min(lastVertex);
  const heightMap = texture(heights);
  const heightAt = (x: number, y: number): Node<'float'> =>
    heightMap.load(ivec2(index.add(vec2(x, y)).clamp(vec2(0), lastVertex))).r;

  const position = vec3(index.div(lastVertex), heightAt(0, 0));
  const rise = vec2(heightAt(1, 0).sub(heightAt(-1, 0)), heightAt(0, 1).sub(heightAt(0, -1)));
  const slope = rise.mul(lastVertex).mul(vec2(SIDES[2] / SIDES[0] / 2, SIDES[2] / SIDES[1] / 2));
  const place = varying(position);
  const normal = varying(vec3(slope.negate(), 1).normalize());
  const fromCurves = varying(
    texture(curves)
      .load(ivec2(int(index.y), 0))
      .sub(position.x),
  );

  const step = int(
    place.z
      .saturate()
      .mul(COLOUR_STEPS - 1)
      .add(0.5),
  );
  const light = normal
    .normalize()
    .dot(vec3(0.35, -0.45, 0.82))
    .mul(0.24)
    .add(0.82);
  const colour = texture(colours).load(ivec2(step, 0)).rgb.mul(light);

  /** 1 on a line, fading to 0 a pixel or so from it. */
  const line = (offset: Node<'float'>): Node<'float'> =>
    smoothstep(0.3, 1.2, offset.abs().div(fwidth(offset).mul(pixelRatio).max(1e-9))).oneMinus();
  const dash = select(place.y.mul(40).fract().lessThan(0.55), 0.85, 0);
  const onCurve = max(max(line(fromCurves.x), line(fromCurves.y)), max(line(fromCurves.z), line(fromCurves.w)));
  const onCursor = max(line(place.y.sub(cursor.y)).mul(0.9), line(place.x.sub(cursor.x)).mul(0.25));

  return {
    vertex: inputs.projection.mul(vec4(position, 1)),
    fragment: vec4(mix(colour, vec3(inputs.markLevel), max(onCurve.mul(dash), onCursor)), 1),
  };
}
