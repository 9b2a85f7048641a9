import type { ClusterProfile } from '../clusters/profiles.js';
import { DELAY_PROFILES, type ProfileName } from './profiles.js';

/** One echo: its delay in seconds, and its mean power against the others'. */
export interface Tap {
  delay: number;
  powerDb: number;
  /**
   * For the ionosphere, in hertz: a Gaussian Doppler spectrum about `shift` (default 0), whose `spread` is 2σ. Either every
   * tap has one or none has, and the motion then plays no part.
   */
  doppler?: { shift?: number; spread: number };
}

/** Taps of one's own, or a named profile. TDL-A to E, NTN-TDL-A to D and CDL-A to E need a `delaySpread`, in seconds. */
export type Multipath = { taps: Tap[] } | { profile: ProfileName; delaySpread?: number };

/** Seconds, and shares of the scattered power that sum to 1. */
export interface Taps {
  delays: number[];
  shares: number[];
  /** A profile's own line of sight, and the angle of that to the heading. */
  direct?: { kFactor: number; offset: number };
  /** Each tap's, for the ionosphere. */
  dopplers?: NonNullable<Tap['doppler']>[];
  clusters?: ClusterProfile;
}

const linear = (decibels: number): number => 10 ** (decibels / 10);

function shared(delays: number[], powersDb: number[], direct?: [number, number]): Taps {
  const total = powersDb.reduce((sum, power) => sum + linear(power), 0);
  return {
    delays,
    shares: powersDb.map((power) => linear(power) / total),
    direct: direct && { kFactor: linear(direct[0]) / total, offset: Math.acos(direct[1]) },
  };
}

/** A flat channel is one tap at no delay. */
export function tapsOf(multipath: Multipath = { taps: [{ delay: 0, powerDb: 0 }] }): Taps {
  if ('taps' in multipath) {
    const { taps } = multipath;
    const dopplers = taps.flatMap(({ doppler }) => doppler ?? []);
    const own = shared(
      taps.map(({ delay }) => delay),
      taps.map(({ powerDb }) => powerDb),
    );
    return dopplers.length > 0 ? { ...own, dopplers } : own;
  }
  const { profile, delaySpread } = multipath;
  const { delays, powersDb, direct, clustered, dopplerSpread: spread } = DELAY_PROFILES[profile];
  const seconds = delays.map((delay) => (delaySpread === undefined ? delay / 1e9 : delay * delaySpread));
  return {
    ...shared(seconds, powersDb, direct),
    ...(clustered && { clusters: profile as ClusterProfile }),
    ...(spread && { dopplers: delays.map(() => ({ spread })) }),
  };
}
