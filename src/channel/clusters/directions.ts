// Where the rays of a clustered delay line leave and arrive, and what an antenna makes of each (TR 38.901, 7.3 and 7.7.1).
import { LruCache } from '../../core/lru-cache.js';
import { DEGREE, TURN } from '../../core/math.js';
import type { Panel } from '../antennas/antennas.js';
import { tapsOf } from '../multipath/taps.js';
import type { RayTable } from '../ray-table.js';
import { CLUSTER_ANGLES, type ClusterAngles, type ClusterProfile, RAY_OFFSETS } from './profiles.js';

export type Side = 'receive' | 'transmit';
export type Direction = [azimuth: number, zenith: number];

/** A profile between two panels. */
export type Clusters = { profile: ClusterProfile } & Record<Side, Required<Panel>>;

export const anglesOf = ({ profile }: Clusters): ClusterAngles => CLUSTER_ANGLES[profile];

/** Each cluster's: every one of its azimuths, with each of its zeniths in turn. */
export function directionsOf(clusters: Clusters, side: Side): Direction[][] {
  const { spreads, arrivals, departures, arrivalZeniths, departureZeniths } = anglesOf(clusters);
  const [azimuths, zeniths, at] =
    side === 'receive' ? [arrivals, arrivalZeniths, 1] : [departures, departureZeniths, 0];
  const around = (middle: number, spread: number): number[] =>
    RAY_OFFSETS.map((offset) => (middle + spread * offset) * DEGREE);
  return azimuths.map((middle, cluster) =>
    around(middle, spreads[at]).flatMap((azimuth) =>
      around(zeniths[cluster], spreads[at + 2]).map((zenith): Direction => [azimuth, zenith]),
    ),
  );
}

export function directRayOf(clusters: Clusters, side: Side): Direction | undefined {
  const [{ direct }, at] = [anglesOf(clusters), Number(side === 'receive')];
  return direct && [direct[at] * DEGREE, direct[at + 2] * DEGREE];
}

/** The power gain of each of a panel's elements. */
export function patternAt({ pattern, bearing }: Required<Panel>, [azimuth, zenith]: Direction): number {
  if (pattern === 'omni') return 1;
  const aside = azimuth - bearing - TURN * Math.round((azimuth - bearing) / TURN);
  const lossDb = (12 * (aside ** 2 + (zenith - Math.PI / 2) ** 2)) / (65 * DEGREE) ** 2;
  return 10 ** ((8 - Math.min(lossDb, 30)) / 10);
}

/** The level part of the unit vector, along a heading and to its left. */
export const levelPartOf = ([azimuth, zenith]: Direction, heading = 0): number[] =>
  [Math.cos, Math.sin].map((part) => Math.sin(zenith) * part(azimuth - heading));

/** What the first pair of antennas hears: the mean power of the direct ray, and of the scattered ones. */
interface FirstPair {
  direct: number;
  scattered: number;
  /** Each direction of arrival, with its share of the scattered power as its amplitude, and its factors for x and y. */
  arrivals: RayTable;
}

function firstPair(clusters: Clusters): FirstPair {
  const { receive, transmit, profile } = clusters;
  const { shares, direct: { kFactor = 0 } = {} } = tapsOf({ profile });
  const [u, s] = [receive.slants[0], transmit.slants[0]];
  const same = (Math.cos(u) * Math.cos(s)) ** 2 + (Math.sin(u) * Math.sin(s)) ** 2;
  const passed = same + (1 - same) * 10 ** (-anglesOf(clusters).crossPolarDb / 10);
  const leaving = directionsOf(clusters, 'transmit');
  // Clusters that differ only in delay share their directions.
  const heard = new Map<string, number[]>();
  let total = 0;
  for (const [cluster, directions] of directionsOf(clusters, 'receive').entries()) {
    const sent = leaving[cluster].reduce((sum, direction) => sum + patternAt(transmit, direction), 0);
    for (const direction of directions) {
      const power = (shares[cluster] * sent * patternAt(receive, direction)) / directions.length ** 2;
      heard.set(`${direction}`, [power + (heard.get(`${direction}`)?.[0] ?? 0), 0, ...levelPartOf(direction)]);
      total += power;
    }
  }
  const values = Float64Array.from([...heard.values()].flat(), (value, at) => (at % 4 ? value : value / total));
  const [arriving, departing] = [directRayOf(clusters, 'receive'), directRayOf(clusters, 'transmit')];
  const gain = arriving && departing ? patternAt(receive, arriving) * patternAt(transmit, departing) : 0;
  return {
    direct: (kFactor / (kFactor + 1)) * gain * Math.cos(u + s) ** 2,
    scattered: (passed * total) / (kFactor + 1),
    arrivals: { values, factors: 2 },
  };
}

const kept = new LruCache<FirstPair>(4);

export const firstPairOf = (clusters: Clusters): FirstPair => kept.get(clusters, () => firstPair(clusters));
