import type { ChannelDraft } from './channel.js';
import { DELAY_PROFILES } from './multipath/profiles.js';
import { type Tap, tapsOf } from './multipath/taps.js';

/** How a channel's power is spread over delay. The shares of the taps and the direct ray sum to 1. */
export interface PowerDelayProfile {
  /** The scattered taps, in the profile's own order, with delays in seconds. */
  taps: (Tap & { share: number })[];
  /** It arrives with the first tap. */
  direct: { delay: number; share: number };
  /** The K factor of a named profile that has a direct ray of its own. */
  ownKFactor?: number;
  /** Set where the taps have Doppler spectra of their own, so that the channel's scattering plays no part. */
  spectra?: 'clusters' | 'ionosphere';
  /** The rms of the delays, with the direct ray counted in. */
  delaySpread: number;
}

/**
 * A channel's taps as delays and shares of its power. A flat channel has one.
 * @example
 * const { taps, delaySpread } = powerDelayProfile({ multipath: { profile: 'EVA' } });
 */
export function powerDelayProfile({
  multipath,
  lineOfSight,
}: Pick<ChannelDraft, 'multipath' | 'lineOfSight'>): PowerDelayProfile {
  const { delays, shares, direct: own, dopplers, clusters } = tapsOf(multipath);
  const kFactor = lineOfSight?.kFactor ?? own?.kFactor ?? 0;
  const powersDb = !multipath
    ? [0]
    : 'taps' in multipath
      ? multipath.taps.map(({ powerDb }) => powerDb)
      : DELAY_PROFILES[multipath.profile].powersDb;
  const taps = delays.map((delay, at) => ({
    delay,
    powerDb: powersDb[at],
    share: shares[at] / (kFactor + 1),
    ...(dopplers && { doppler: dopplers[at] }),
  }));
  const direct = { delay: delays[0], share: kFactor / (kFactor + 1) };
  // Counted from the first, so that one tap has no spread at all.
  const moment = (about: number, order: number): number =>
    [...taps, direct].reduce((sum, { delay, share }) => sum + share * (delay - delays[0] - about) ** order, 0);
  const spectra = clusters ? 'clusters' : dopplers && 'ionosphere';
  return {
    taps,
    direct,
    ownKFactor: own?.kFactor,
    ...(spectra && { spectra }),
    delaySpread: Math.sqrt(moment(moment(0, 1), 2)),
  };
}
