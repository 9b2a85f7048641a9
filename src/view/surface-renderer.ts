import type { NodeMaterial, WebGPURenderer } from 'three/webgpu';
import { shareOf, valueAt } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { Frame, Viewport } from '../core/results.js';
import { COLOUR_STEPS, type ColourMap, colourTable } from '../plot/colour-maps.js';
import { coneShares } from '../plot/cone-marks.js';
import { MARK_COLOURS } from '../plot/marks.js';
import { createLayer, pixelRatio } from './ink.js';
import { type Curve, MAX_CURVES, type ViewOptions } from './options.js';
import type { Projection } from './orbit.js';
import { spanOf } from './region.js';
import { ringStartOf } from './row-ring.js';
import type { Scene } from './scene.js';
import { floatCells, SurfaceCells } from './surface-cells.js';
import { createLattice, createRibbons, drawRows, MESH } from './surface-geometry.js';
import { curveShaders, heightShader, Inputs, meshShaders } from './surface-shaders.js';
import { type SurfaceWindow, surfaceWindow } from './surface-window.js';
import { loadThree, three } from './three.js';
import { startRenderer, withoutAnimationLoop } from './three-renderer.js';

/** Where a curve or a cursor that is absent is put. */
const OFF_THE_SURFACE = -10;

/** Reads a curve at rising times. It is held level beyond its ends. */
function follow({ times, values }: Curve): (time: number) => number {
  let next = Math.min(1, times.length - 1);
  return (time) => {
    while (next < times.length - 1 && times[next] < time) next++;
    const before = Math.max(0, next - 1);
    const share = clamp(shareOf({ first: times[before], last: times[next] }, time), 0, 1);
    return valueAt({ first: values[before], last: values[next] }, share);
  };
}

/** three passes over a device that was destroyed on purpose. The device may long outlive the renderer, so it is held weakly. */
async function watchForLoss(device: GPUDevice, weak: WeakRef<SurfaceRenderer>): Promise<void> {
  await device.lost;
  const renderer = weak.deref();
  if (!renderer) return;
  renderer.lost = true;
  renderer.redraw();
}

/** The surface's scene in three.js. Once made, it allocates only when a frame's shape changes. */
export class SurfaceRenderer {
  lost = false;
  private readonly heights = new three.RenderTarget(MESH.columns, MESH.rows, { ...floatCells(), depthBuffer: false });
  private readonly colours = new three.DataTexture(null, COLOUR_STEPS, 1);
  /** A line for each curve, and a last one for the cone of influence. */
  private readonly crossings = new Float32Array((MAX_CURVES + 1) * MESH.rows);
  private readonly curves = new three.DataTexture(
    this.crossings,
    MESH.rows,
    MAX_CURVES + 1,
    three.RedFormat,
    three.FloatType,
  );
  private readonly places = new Float32Array(2 * MESH.columns);
  private readonly columns = new three.DataTexture(this.places, MESH.columns, 2, three.RedFormat, three.FloatType);
  private readonly cells = new SurfaceCells();
  private readonly inputs = new Inputs(this.cells.texture);
  private readonly reduction = new three.QuadMesh(new three.NodeMaterial());
  private readonly mesh = new three.Mesh(createLattice(), new three.NodeMaterial());
  private readonly ribbons = new three.Mesh(createRibbons(), new three.NodeMaterial());
  private readonly world = new three.Group().add(this.mesh, this.ribbons);
  /** three insists on a camera, though the projection comes from `Projection`. */
  private readonly camera = new three.PerspectiveCamera();
  private last: { frame?: Frame; settings?: string; colourMap?: ColourMap } = {};

  /** With no device it draws through WebGL 2. It calls `redraw` when a loss has wiped its canvas. */
  static async create(device: GPUDevice | undefined, redraw: () => void): Promise<SurfaceRenderer> {
    await loadThree();
    const canvas = createLayer();
    return new SurfaceRenderer(await startRenderer(canvas, device), canvas, device, redraw);
  }

  private constructor(
    private readonly renderer: WebGPURenderer,
    readonly canvas: HTMLCanvasElement,
    readonly device: GPUDevice | undefined,
    readonly redraw: () => void,
  ) {
    renderer.onDeviceLost = () => {
      this.lost = true;
    };
    canvas.addEventListener('webglcontextrestored', redraw);
    if (device) watchForLoss(device, new WeakRef(this));

    const { inputs, heights, mesh, ribbons } = this;
    Object.assign(this.reduction.material, { fragmentNode: heightShader(inputs, this.columns) });
    Object.assign(mesh.material, meshShaders(inputs, heights.texture, this.colours, this.curves), {
      side: three.DoubleSide,
    });
    Object.assign(ribbons.material, curveShaders(inputs, heights.texture, this.curves), { side: three.DoubleSide });
    mesh.frustumCulled = ribbons.frustumCulled = false;
  }

  render(scene: Scene, projection: Projection, options: ViewOptions): void {
    if (this.lost) return;
    const { renderer, inputs, canvas } = this;
    const [width, height] = [scene.size.width, scene.size.height].map((side) => Math.round(side * pixelRatio()));
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    inputs.pixelRatio.value = pixelRatio();
    inputs.viewport.value.set(scene.size.width, scene.size.height);
    inputs.projection.value.fromArray(projection.matrix()).transpose();
    const window = surfaceWindow(scene);
    withoutAnimationLoop(() => this.updateHeights(scene, window));
    this.place(window.shares);
    this.updateColours(scene);
    this.updateMarks(scene, window.shares, options);
    withoutAnimationLoop(() => renderer.render(this.world, this.camera));
  }

  dispose(): void {
    const { heights, colours, curves, columns, cells, mesh, ribbons, reduction, renderer } = this;
    const materials = [mesh.material, ribbons.material, reduction.material as NodeMaterial];
    for (const part of [heights, colours, curves, columns, cells, mesh.geometry, ribbons.geometry, ...materials])
      part.dispose();
    renderer.dispose();
    this.canvas.remove();
  }

  private updateHeights({ frame, scale, viewport }: Scene, window: SurfaceWindow): void {
    const { inputs, renderer, last } = this;
    const { time, across } = window.cells;
    const settings = JSON.stringify([
      scale.db,
      scale.low,
      scale.high,
      time,
      across,
      window.columnAt && viewport?.across,
    ]);
    if (frame === last.frame && settings === last.settings) return;
    inputs.cells.value = this.cells.take(frame, renderer);
    Object.assign(last, { frame, settings });

    inputs.ringStart.value = ringStartOf(frame);
    inputs.origin.value.set(across.first, time.first);
    inputs.frameEnd.value.set(frame.columns - 1, frame.rows - 1);
    inputs.lastCell.value.set(across.count - 1, time.count - 1);
    inputs.lastVertex.value.set(this.placeColumns(window) - 1, clamp(time.count, 2, MESH.rows) - 1);
    inputs.range.value.set(scale.low, scale.high);
    inputs.decibels.value = Number(scale.db);
    for (const { geometry } of [this.mesh, this.ribbons]) drawRows(geometry, inputs.lastVertex.value.y);
    renderer.setRenderTarget(this.heights);
    this.reduction.render(renderer);
    renderer.setRenderTarget(null);
  }

  /** Says how many vertices a row has. */
  private placeColumns({ cells, columnAt }: SurfaceWindow): number {
    const { places } = this;
    const lastCell = cells.across.count - 1;
    const vertices = columnAt ? MESH.columns : clamp(lastCell + 1, 2, MESH.columns);
    const at = (vertex: number): number => columnAt?.(vertex / (vertices - 1)) ?? (vertex * lastCell) / (vertices - 1);
    for (let vertex = 0; vertex < vertices; vertex++) {
      const step = Math.max(1e-5, columnAt ? at(vertex + 0.5) - at(vertex - 0.5) : lastCell / (MESH.columns - 1));
      // A cell that is wider than a step of the mesh gives its whole height to each vertex on it.
      places[vertex] = step < 1 ? Math.round(at(vertex)) : at(vertex);
      places[MESH.columns + vertex] = step;
    }
    this.columns.needsUpdate = true;
    return vertices;
  }

  private place({ time, across }: Viewport): void {
    const { start, length } = this.inputs;
    start.value.set(across.first, time.first);
    length.value.set(spanOf(across) || 1, spanOf(time) || 1);
    const inSight = [time, across].every(({ first, last }) => Math.max(first, 0) < Math.min(last, 1));
    this.mesh.visible = this.ribbons.visible = inSight;
  }

  private updateColours({ scale }: Scene): void {
    if (scale.colourMap === this.last.colourMap) return;
    this.last.colourMap = scale.colourMap;
    this.colours.image.data = colourTable(scale.colourMap);
    this.colours.needsUpdate = true;
    const { curve, cursor } = MARK_COLOURS[scale.colourMap];
    this.inputs.curveColour.value.fromArray(curve).divideScalar(255);
    this.inputs.cursorColour.value.fromArray(cursor).divideScalar(255);
  }

  private updateMarks(
    { frame, viewport = frame }: Scene,
    shares: Viewport,
    { curves = [], cursor }: ViewOptions,
  ): void {
    const { time, across } = viewport;
    const { crossings, inputs } = this;
    const lastRow = inputs.lastVertex.value.y;
    const rows = Array.from({ length: lastRow + 1 }, (_, row) => clamp(valueAt(shares.time, row / lastRow), 0, 1));
    crossings.fill(OFF_THE_SURFACE);
    if (frame.cone) crossings.set(coneShares(frame.cone, viewport, rows), MAX_CURVES * MESH.rows);
    curves.forEach((curve, slot) => {
      if (curve.times.length === 0) return;
      const valueThen = follow(curve);
      crossings.set(
        rows.map((share) => shareOf(across, valueThen(valueAt(time, share)))),
        slot * MESH.rows,
      );
    });
    this.curves.needsUpdate = true;
    if (cursor) inputs.cursor.value.set(shareOf(across, cursor.across), shareOf(time, cursor.time));
    else inputs.cursor.value.setScalar(OFF_THE_SURFACE);
  }
}
