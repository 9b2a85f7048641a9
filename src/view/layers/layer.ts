import type { Pixel } from '../coordinates.js';
import type { Grip } from '../gestures.js';
import type { HeatMapOptions } from '../heat-map-options.js';
import type { Ink } from '../ink.js';
import type { PlotArea } from '../plot-area.js';
import type { Reading, Scene } from '../scene.js';

/** What a layer may ask of its heat map. Everything here is as of the last drawing, except `options`. */
export interface LayerHost {
  readonly options: HeatMapOptions;
  readonly scene: Scene;
  readonly area: PlotArea;
  readonly ink: Ink;
  /** The values of `scene.frame`. Undefined if they cannot be had, or if another frame has come meanwhile. */
  cells(): Promise<Float32Array | undefined>;
  /** Where one of `scene.frame`'s cells lies and what it holds, as the readout says it. */
  read(cell: number): Promise<Reading | undefined>;
  redraw(): void;
}

/** Something that a heat map draws over its picture or under it. The last layer is on top, and is asked first. */
export interface Layer {
  /** Hears the options that a `configure` names. */
  configure?(changes: HeatMapOptions): void;
  /** Draws over the picture, clipped to it. */
  draw?(host: LayerHost): void;
  /** The height that it needs between the picture and the time axis. */
  bandHeight?(options: HeatMapOptions): number;
  /** Draws in that band, clipped to it and the margin on its left. */
  drawBand?(host: LayerHost, band: DOMRect): void;
  /** Claims a press of the main button or of a finger. Unclaimed, it pans. */
  grab?(host: LayerHost, at: Pixel, event: PointerEvent): Grip | undefined;
  /** Says whether it used the key. */
  press?(host: LayerHost, event: KeyboardEvent): boolean;
  /** The CSS cursor over something that it would claim. */
  cursorAt?(host: LayerHost, at: Pixel): string | undefined;
}
