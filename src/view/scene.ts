import type { ScaledViewport } from '../core/axis-scale.js';
import type { Frame } from '../core/results.js';
import type { ValueScale } from '../plot/value-scale.js';
import type { Point, Size } from './coordinates.js';

/** All that one drawing needs. `frame` is a new object whenever its cells are new. */
export interface Scene {
  frame: Frame;
  scale: ValueScale;
  size: Size;
  /** What is in sight. With none the view fits the frame. */
  viewport?: ScaledViewport;
  /** The picture of the whole, while less than that is in sight. */
  overview?: Frame;
  /** A gesture is moving the viewport. */
  moving: boolean;
  centerFrequency?: number;
}

/** What is read at one of a frame's cells. */
export interface Reading {
  point: Point;
  /** Undefined where the cells are on a GPU and the view was given no `read`. */
  value?: number;
  /** The value is the largest among so many rows and columns, and `point` is their middle. */
  among?: [rows: number, columns: number];
}
