// The surface is drawn in two passes. The first runs when the cells or the scale change: it reduces the frame to one
// height per vertex. The second lifts, colours and lights the mesh. Both read with textureLoad, since r32float cannot
// be filtered. They are written in three's shading language, which compiles to both WGSL and GLSL.
import type { Matrix4, Node, Texture, TextureNode, UniformNode, Vector2, Vector3 } from 'three/webgpu';
import { COLOUR_STEPS } from '../plot/colour-maps.js';
import { HATCH_OPACITY, HATCH_SPACING, SHADOW } from '../plot/cone-marks.js';
import { MAX_CURVES } from './options.js';
import { SIDES } from './orbit.js';
import { MESH } from './surface-geometry.js';
import { three, tsl } from './three.js';

/** In CSS pixels. */
const CURVE_WIDTH = 2;

/** x counts columns and y rows throughout. */
export class Inputs {
  /** The window's first cell in the frame, and the frame's last. */
  readonly origin: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  readonly frameEnd: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  /** Where a waterfall's ring has the frame's first row. */
  readonly ringStart: UniformNode<'float', number> = tsl.uniform(0);
  /** Where the first vertex lies in the unit box, and how far it is from there to the last. */
  readonly start: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  readonly length: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  /** The index of the window's last cell, and of the last vertex in use. */
  readonly lastCell: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  readonly lastVertex: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  /** The low and the high end of the scale. */
  readonly range: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  readonly decibels: UniformNode<'float', number> = tsl.uniform(0);
  readonly projection: UniformNode<'mat4', Matrix4> = tsl.uniform(new three.Matrix4());
  readonly cursor: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  readonly cursorColour: UniformNode<'vec3', Vector3> = tsl.uniform(new three.Vector3());
  readonly curveColour: UniformNode<'vec3', Vector3> = tsl.uniform(new three.Vector3());
  /** In CSS pixels. */
  readonly viewport: UniformNode<'vec2', Vector2> = tsl.uniform(new three.Vector2());
  readonly pixelRatio: UniformNode<'float', number> = tsl.uniform(1);
  readonly cells: TextureNode;

  constructor(cells: Texture) {
    this.cells = tsl.texture(cells);
  }
}

/**
 * A ridge thinner than the mesh would rise and fall as it slips between vertices, and look like a comb. So each cell
 * gives its whole value to the nearest vertex and a fading share to the next, and a vertex keeps the largest it gets.
 * @param columns For each vertex along a row, its place among the columns and, in a second line, the columns to the next.
 */
export function heightShader(inputs: Inputs, columns: Texture): Node {
  const { Fn, float, ivec2, Loop, mix, screenCoordinate, select, smoothstep, texture, vec2, vec4 } = tsl;
  const columnMap = texture(columns);
  const { cells, origin, frameEnd, ringStart, lastCell, lastVertex, range, decibels } = inputs;
  return Fn(() => {
    const vertex = screenCoordinate.xy.floor().min(lastVertex).toVar();
    const [column, step] = [0, 1].map((line) => columnMap.load(ivec2(vec2(vertex.x, line))).r);
    const centre = vec2(column, vertex.y.div(lastVertex.y).mul(lastCell.y)).toVar();
    const spacing = vec2(step, lastCell.y.max(0.01).div(MESH.rows - 1)).toVar();
    const reach = spacing.mul(vec2(1.75, 0.5));
    const first = ivec2(centre.sub(reach).add(0.5).floor().max(0)).toVar();
    const last = ivec2(centre.add(reach).add(0.5).floor().min(lastCell)).toVar();
    const highest = float(0).toVar();
    const lowest = float(0).toVar();
    Loop({ start: first.x, end: last.x.add(1) }, { start: first.y, end: last.y.add(1) }, ({ i, j }) => {
      const distance = float(i).sub(centre.x).abs().div(spacing.x);
      const share = select(lastCell.x.lessThan(1), 1, smoothstep(0.5, 2, distance).oneMinus());
      const cell = vec2(float(i), float(j)).add(origin).clamp(vec2(0), frameEnd);
      const turned = cell.y.add(ringStart);
      const row = select(turned.greaterThan(frameEnd.y), turned.sub(frameEnd.y).sub(1), turned);
      const value = cells
        .load(ivec2(vec2(cell.x, row)))
        .r.mul(share)
        .toVar();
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

export type Shaders = Record<'vertexNode' | 'fragmentNode', Node>;

function heightReader(heights: Texture, { lastVertex }: Inputs): (index: Node<'vec2'>) => Node<'float'> {
  const { ivec2, texture, vec2 } = tsl;
  const map = texture(heights);
  return (index) => map.load(ivec2(index.clamp(vec2(0), lastVertex))).r;
}

/** A vertex beyond the box is drawn in to its wall. This gives its place, and its index there, which is not whole. */
function intoBox({ start, length, lastVertex }: Inputs, index: Node<'vec2'>): Record<'share' | 'index', Node<'vec2'>> {
  const free = start.add(length.mul(index.div(lastVertex)));
  const share = free.clamp(0, 1);
  return { share, index: index.add(share.sub(free).div(length).mul(lastVertex)) };
}

/** @param crossings As for `curveShaders`. Its last line is the cone of influence. */
export function meshShaders(inputs: Inputs, heights: Texture, colours: Texture, crossings: Texture): Shaders {
  const {
    float,
    fwidth,
    int,
    ivec2,
    max,
    mix,
    positionGeometry,
    screenCoordinate,
    select,
    smoothstep,
    texture,
    varying,
    vec2,
    vec3,
    vec4,
  } = tsl;
  const { lastVertex, cursor, pixelRatio } = inputs;
  const index = positionGeometry.xy.min(lastVertex);
  const heightOf = heightReader(heights, inputs);
  // On a coarse grid the next vertex is far enough.
  const stride = lastVertex.div(128).ceil().min(2);
  const heightAt = (x: number, y: number): Node<'float'> => heightOf(index.add(stride.mul(vec2(x, y))));

  const { share, index: cut } = intoBox(inputs, index);
  const alongRow = (row: Node<'float'>): Node<'float'> =>
    mix(heightOf(vec2(cut.x.floor(), row)), heightOf(vec2(cut.x.ceil(), row)), cut.x.fract());
  const position = vec3(share, mix(alongRow(cut.y.floor()), alongRow(cut.y.ceil()), cut.y.fract()));
  // A slope taken from the next vertices would light up every step that a slanting ridge takes across the mesh.
  const [a, b, c, d] = [heightAt(-1, -1), heightAt(1, -1), heightAt(-1, 1), heightAt(1, 1)];
  const rise = vec2(b.add(d).sub(a).sub(c), c.add(d).sub(a).sub(b)).div(stride.mul(4));
  const slope = rise
    .mul(lastVertex)
    .div(inputs.length)
    .mul(vec2(SIDES[2] / SIDES[0], SIDES[2] / SIDES[1]));
  const place = varying(position);
  const normal = varying(vec3(slope.negate(), 1).normalize());

  const step = int(
    place.z
      .saturate()
      .mul(COLOUR_STEPS - 1)
      .add(0.5),
  );
  const paint = texture(colours).load(ivec2(step, 0)).rgb;
  const shadow = normal
    .normalize()
    .dot(vec3(0.35, -0.45, 0.82))
    .oneMinus();
  // The pale middle of the diverging map shows its shape only by deeper shading.
  const paleness = paint.r.min(paint.g).min(paint.b);
  const colour = paint.mul(
    float(1.06)
      .sub(shadow.mul(0.24))
      .sub(paleness.mul(shadow.mul(0.3).add(0.1))),
  );

  /** 1 on a line, fading to 0 a pixel or so from it. */
  const line = (offset: Node<'float'>): Node<'float'> =>
    smoothstep(0.3, 1.2, offset.abs().div(fwidth(offset).mul(pixelRatio).max(1e-9))).oneMinus();
  const onCursor = max(line(place.y.sub(cursor.y)).mul(0.9), line(place.x.sub(cursor.x)).mul(0.2));
  const inCone = varying(
    texture(crossings)
      .load(ivec2(vec2(index.y, MAX_CURVES)))
      .r.sub(share.x),
  );
  const slant = screenCoordinate.x.add(screenCoordinate.y).div(pixelRatio).mod(HATCH_SPACING);
  const [hatch, shade] = [1.5, 1.5 + SHADOW.width].map((reach) =>
    select(inCone.greaterThan(0).and(slant.lessThan(reach)), 1, 0),
  );
  const shaded = colour.mul(shade.sub(hatch).mul(SHADOW.opacity).oneMinus());

  return {
    vertexNode: inputs.projection.mul(vec4(position, 1)),
    fragmentNode: vec4(mix(shaded, inputs.cursorColour, max(onCursor, hatch.mul(HATCH_OPACITY))), 1),
  };
}

/** @param crossings For each curve, where it crosses each row of vertices. */
export function curveShaders(inputs: Inputs, heights: Texture, crossings: Texture): Shaders {
  const { Fn, ivec2, max, mix, positionGeometry, select, texture, varying, vec2, vec4 } = tsl;
  const { lastVertex, viewport } = inputs;
  const [curve, side, row] = [
    positionGeometry.x.div(2).floor(),
    positionGeometry.x.mod(2).sub(0.5),
    positionGeometry.y,
  ];
  const heightOf = heightReader(heights, inputs);
  const crossingMap = texture(crossings);
  const acrossAt = (at: Node<'float'>): Node<'float'> => crossingMap.load(ivec2(vec2(at, curve))).r;

  const clipAt = (step: number): Node<'vec4'> => {
    const at = row.add(step).clamp(0, lastVertex.y);
    const column = acrossAt(at).sub(inputs.start.x).div(inputs.length.x).mul(lastVertex.x);
    // On a fine mesh it takes the highest vertex nearby, to ride a ridge's crest and not the jagged wall beside it.
    // The reach ends between vertices, or the line would jump at each one on a broad slope.
    const near = [-1, 0, 1]
      .map((offset) => column.round().add(offset))
      .concat(column.sub(1.5), column.add(1.5))
      .map((place) => {
        const x = select(lastVertex.x.greaterThan(MESH.columns / 3), place, column);
        return mix(heightOf(vec2(x.floor(), at)), heightOf(vec2(x.ceil(), at)), x.fract());
      });
    return inputs.projection.mul(
      vec4(
        acrossAt(at),
        intoBox(inputs, vec2(0, at)).share.y,
        near.reduce((a, b) => max(a, b)),
        1,
      ),
    );
  };
  const [before, here, after] = [clipAt(-2), clipAt(0), clipAt(2)];
  const along = after.xy.div(after.w).sub(before.xy.div(before.w)).mul(viewport).add(1e-6).normalize();
  const widening = vec2(along.y.negate(), along.x)
    .mul(side)
    .mul(2 * CURVE_WIDTH)
    .div(viewport);
  const across = varying(acrossAt(row));

  return {
    // A little towards the viewer, so that the mesh does not bite into it.
    vertexNode: here.add(vec4(widening, -0.015, 0).mul(here.w)),
    fragmentNode: Fn(() => {
      across.sub(0.5).abs().greaterThan(0.5).discard();
      return vec4(inputs.curveColour, 1);
    })(),
  };
}
