/** A rectangular array of antennas, for the clustered delay lines. */
export interface Panel {
  /** Default 1. */
  rows?: number;
  /** Default 1. */
  columns?: number;
  /** In wavelengths. Default 0.5. */
  spacing?: number;
  /** Where it faces on the ground, in radians. It keeps that when the mobile turns. Default 0. */
  bearing?: number;
  /** The polarisations at each place, in radians from the vertical. Default `[0]`. */
  slants?: number[];
  /** Default `omni`. The other is the sector antenna of TR 38.901, of 8 dBi. */
  pattern?: 'omni' | '38.901';
}

/** The correlation between the two outermost antennas of each end. */
export type EndCorrelations = Record<'transmit' | 'receive', number>;

/** 3GPP's levels: TS 36.101, annex B.2.3. */
export const CORRELATIONS = {
  low: { transmit: 0, receive: 0 },
  medium: { transmit: 0.3, receive: 0.9 },
  mediumA: { transmit: 0.3, receive: 0.3874 },
  high: { transmit: 0.9, receive: 0.9 },
} satisfies Record<string, EndCorrelations>;

/** The antennas at the mobile, which receives, and at the base station. */
export interface Antennas {
  /** How many, or for a clustered delay line a panel or its columns. Default 1. */
  receive?: number | Panel;
  /** The same, for the base station. */
  transmit?: number | Panel;
  /** For any channel but a clustered delay line. Default `low`, which is none. */
  correlation?: 'low' | 'medium' | 'mediumA' | 'high' | EndCorrelations;
}

export function panelOf(end: number | Panel = 1): Required<Panel> {
  const given = typeof end === 'number' ? { columns: end } : end;
  const { rows = 1, columns = 1, spacing = 0.5, bearing = 0, slants = [0], pattern = 'omni' } = given;
  return { rows, columns, spacing, bearing, slants, pattern };
}

/**
 * How many antennas each end has.
 * @example
 * const { receive, transmit } = antennaCounts({ receive: 2, transmit: { rows: 2, columns: 4, slants: [-0.785, 0.785] } });
 */
export function antennaCounts({ receive, transmit }: Antennas = {}): Record<'receive' | 'transmit', number> {
  const [here, there] = [receive, transmit]
    .map(panelOf)
    .map(({ rows, columns, slants }) => rows * columns * slants.length);
  return { receive: here, transmit: there };
}
