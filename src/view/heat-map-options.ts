import type { Box, Marks, Measurement } from '../plot/marks.js';
import type { ViewOptions } from './options.js';

/** The options of both views, the `Marks` to draw, and the callbacks that only a heat map has. */
export interface HeatMapOptions extends ViewOptions, Marks {
  /** Called as the cursors move, once more when they stop, and with `undefined` when they are removed. */
  onMeasure?: (measurement: Measurement | undefined, state: { moving: boolean }) => void;
  /**
   * Whether a cursor snaps to a peak within 14 pixels. The selection stays as it was drawn. Default true, and holding Alt
   * does the opposite.
   */
  snap?: boolean;
  /** Called with the index of a box that is clicked, or with `undefined` for a click outside every box. */
  onBox?: (index: number | undefined) => void;
  /**
   * Called when the user edits a box. A new box has no index, and a deleted box is `undefined`. Pass the new `boxes` to
   * `configure` to show the change.
   */
  onBoxChange?: (box: Box | undefined, index: number | undefined) => void;
  /** A time in seconds, marked by a line across the picture and the waveform. */
  playhead?: number;
}
