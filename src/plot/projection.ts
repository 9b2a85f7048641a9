// The orthographic view of a box, with the angles of MATLAB's `view`.
import { DEGREE } from '../core/math.js';
import { isObject, refuse } from '../core/schema.js';

/** Where a surface is seen from, in radians. */
export interface Viewpoint {
  /** Anticlockwise about the upright axis. At 0, time runs to the right. */
  azimuth: number;
  /** Above the floor, from 10° to 60°. */
  elevation: number;
}

/** Along time, across, and up, each from 0 to 1. */
export type Position = [time: number, across: number, height: number];

export const USUAL_VIEWPOINT = { azimuth: -60 * DEGREE, elevation: 35 * DEGREE };
/** The box's height, against the sides of its floor. */
const TALLNESS = 0.6;

export function checkViewpoint(from: Viewpoint = USUAL_VIEWPOINT): void {
  const angles = isObject(from) ? [from.azimuth, from.elevation] : [];
  if (!(Number.isFinite(angles[0]) && angles[1] > 9.999 * DEGREE && angles[1] < 60.001 * DEGREE))
    refuse('viewFrom', angles, 'an azimuth, and an elevation from 10° to 60° (0.175 to 1.047 radians)');
}

export class Projection {
  /** For time and for across: the end of the axis, 0 or 1, that is nearer to the eye. */
  readonly near: [number, number];
  private readonly right: number[];
  private readonly up: number[];

  constructor({ azimuth, elevation }: Viewpoint) {
    const away = [-Math.sin(azimuth), Math.cos(azimuth)];
    this.near = [Number(away[0] < 0), Number(away[1] < 0)];
    this.right = [Math.cos(azimuth), Math.sin(azimuth), 0];
    this.up = [...away.map((step) => step * Math.sin(elevation)), TALLNESS * Math.cos(elevation)];
  }

  /** Rightwards and upwards, each from 0 to 1 over the whole box. */
  placeOf(position: Position): { x: number; y: number } {
    const along = (steps: number[]): number =>
      steps.reduce((sum, step, axis) => sum + step * position[axis] - Math.min(0, step), 0) /
      steps.reduce((sum, step) => sum + Math.abs(step), 0);
    return { x: along(this.right), y: along(this.up) };
  }
}
