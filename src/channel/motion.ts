/** Motion along a line at `speed + acceleration·t`, which may pass through a standstill and reverse. */
export interface ConstantAcceleration {
  /** Metres per second at t = 0. It may be zero or negative. */
  speed: number;
  /** In m/s². Default 0. */
  acceleration?: number;
  /** In radians. Default 0. */
  heading?: number;
}

/** Speed is linear between the points, and held before the first and after the last. */
export interface SpeedProfile {
  /** Seconds, rising. */
  times: number[];
  /** Metres per second, one for each time. */
  speeds: number[];
  /** In radians. Default 0. */
  heading?: number;
  /** One for each point, in place of `heading`, makes a route: the velocity vector is then what is linear. */
  headings?: number[];
}

/** How a mobile moves. Angles run anticlockwise from +x. */
export type Motion = ConstantAcceleration | SpeedProfile;
