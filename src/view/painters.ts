// The two ways in which a window of a frame's cells is coloured. Each makes one pixel per cell of `shape`; CSS stretches them.

import type { ScaledAxis } from '../core/axis-scale.js';
import type { Shape } from '../core/reduce-peaks.js';
import type { Frame } from '../core/results.js';
import { type Runs, runsUnder } from '../plot/cell-runs.js';
import { COLOUR_STEPS, colourTable } from '../plot/colour-maps.js';
import { paintCells, type ValueScale } from '../plot/value-scale.js';
import { type CellWindow, WindowReducer } from './cell-window.js';
import shader from './heat-map.wgsl?raw';
import { createLayer } from './ink.js';
import { ringStartOf, rowsGained } from './row-ring.js';

/** What is painted: a window of a frame's cells, on so many pixels. */
export interface Patch {
  window: CellWindow;
  shape: Shape;
  /** Set where the pixels are equal parts of this axis, and not of the window's columns. */
  warp?: ScaledAxis;
}

const warpedRuns = (frame: Frame, { warp, shape }: Patch): Runs | undefined =>
  warp && runsUnder(frame, 'across', warp, shape.columns, true);

/** As a `WindowReducer` shares out the columns. */
function evenRuns({ window: { across }, shape }: Patch): Runs {
  const edge = (pixel: number): number => across.first + Math.ceil((pixel * across.count) / shape.columns);
  return new Int32Array(2 * shape.columns).map((_, at) => edge((at + 1) >> 1));
}

/** The widest texture that every device has. */
export const MAX_PAINTED_COLUMNS = 4096;

export interface Painter {
  readonly canvas: HTMLCanvasElement;
  readonly device?: GPUDevice;
  paint(frame: Frame, patch: Patch, scale: ValueScale): void;
  dispose?(): void;
}

function sizeCanvas(canvas: HTMLCanvasElement, { rows, columns }: Shape): void {
  if (canvas.width !== rows || canvas.height !== columns) Object.assign(canvas, { width: rows, height: columns });
}

export class ArrayPainter implements Painter {
  readonly canvas = createLayer();
  private last?: { frame: Frame; looks: string };

  paint(frame: Frame, patch: Patch, scale: ValueScale): void {
    const { window, shape } = patch;
    const context = this.canvas.getContext('2d');
    const looks = JSON.stringify([patch, scale]);
    const { first, count } = window.time;
    const canScroll = looks === this.last?.looks && shape.rows === count;
    const gained = canScroll ? rowsGained(frame, this.last?.frame) : undefined;
    this.last = { frame, looks };
    // Beyond its last row the window repeats that one, which is then new too.
    const fresh = gained ? Math.min(count, gained + Math.max(0, first + count - frame.rows)) : undefined;
    const part = fresh ? { ...window, time: { first: first + count - fresh, count: fresh } } : window;
    const reducer = new WindowReducer(frame.cells as Float32Array, frame, part, shape, warpedRuns(frame, patch));
    reducer.advance(Infinity);
    sizeCanvas(this.canvas, shape);
    if (gained) context?.drawImage(this.canvas, -gained, 0);
    const { rows, columns, values: cells } = reducer;
    context?.putImageData(new ImageData(paintCells({ rows, columns, cells }, scale), rows), shape.rows - rows, 0);
  }
}

export class TexturePainter implements Painter {
  readonly canvas = createLayer();
  private readonly context = this.canvas.getContext('webgpu') as GPUCanvasContext;
  private readonly pipeline: GPURenderPipeline;
  private readonly settings: GPUBuffer;
  private readonly colours: GPUTexture;
  private readonly runs: GPUTexture;
  private bound?: { texture: GPUTexture; group: GPUBindGroup };

  constructor(readonly device: GPUDevice) {
    const label = 'heat map';
    const format = navigator.gpu.getPreferredCanvasFormat();
    this.context.configure({ device, format });
    const module = device.createShaderModule({ label, code: shader });
    const fragment = { module, targets: [{ format }] };
    this.pipeline = device.createRenderPipeline({ label, layout: 'auto', vertex: { module }, fragment });
    this.settings = device.createBuffer({ label, size: 32, usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST });
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    this.colours = device.createTexture({ label, size: [COLOUR_STEPS, 1], format: 'rgba8unorm', usage });
    this.runs = device.createTexture({ label, size: [MAX_PAINTED_COLUMNS, 1], format: 'rg32sint', usage });
  }

  paint(frame: Frame, patch: Patch, scale: ValueScale): void {
    const { window, shape } = patch;
    const { device } = this;
    const { texture } = frame.cells as { texture: GPUTexture };
    sizeCanvas(this.canvas, shape);
    const place = [shape.rows, shape.columns, window.time.first, window.time.count];
    const settings = Float32Array.of(...place, scale.low, scale.high, Number(scale.db), ringStartOf(frame));
    device.queue.writeBuffer(this.settings, 0, settings);
    device.queue.writeTexture({ texture: this.colours }, colourTable(scale.colourMap), {}, [COLOUR_STEPS, 1]);
    const runs = warpedRuns(frame, patch) ?? evenRuns(patch);
    device.queue.writeTexture({ texture: this.runs }, runs, {}, [shape.columns, 1]);
    if (this.bound?.texture !== texture) this.bound = { texture, group: this.bind(texture) };

    const encoder = device.createCommandEncoder({ label: 'heat map' });
    const view = this.context.getCurrentTexture().createView();
    const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] });
    pass.setPipeline(this.pipeline);
    pass.setBindGroup(0, this.bound.group);
    pass.draw(3);
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  dispose(): void {
    this.context.unconfigure();
    this.settings.destroy();
    this.colours.destroy();
    this.runs.destroy();
  }

  private bind(texture: GPUTexture): GPUBindGroup {
    const resources = [
      { buffer: this.settings },
      ...[texture, this.colours, this.runs].map((each) => each.createView()),
    ];
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return this.device.createBindGroup({ label: 'heat map', layout: this.pipeline.getBindGroupLayout(0), entries });
  }
}

export function deviceOf({ cells }: Frame): GPUDevice | undefined {
  return cells instanceof Float32Array ? undefined : cells.device;
}
