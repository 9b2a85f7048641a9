/** Motion along a line at `speed + acceleration·t`, which may pass through a standstill and reverse. */
export interface ConstantAcceleration {
  /** At t = 0. It may be zero or negative. */
  speed: number;
  /** Default 0. */
  acceleration?: number;
  heading?: number;
}

/** Speed is linear between the points, and held before the first and after the last. */
export interface SpeedProfile {
  times: number[];
  speeds: number[];
  heading?: number;
  /** One for each point, in place of `heading`, makes a route: the velocity vector is then what is linear. */
  headings?: number[];
}

/** How a mobile moves. Angles run anticlockwise from +x. */
export type Motion = ConstantAcceleration | SpeedProfile;
