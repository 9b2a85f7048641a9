import type { ChannelDraft } from '../channel.js';
import type { Path } from '../path.js';
import { powerDelayProfile } from '../power-delay-profile.js';
import { rounded } from '../sampling.js';

/** Seconds. 3GPP's longest is 1 µs and mountains give 20, while taps of one's own may be the ionosphere's, of some ms. */
const [LONGEST_PROFILE_SPREAD, LONGEST_SPREAD] = [1e-4, 0.1];
/** A change by less than this share is no news. */
const TOLERANCE = 0.01;

const inNanoseconds = (seconds: number): string => `${rounded(seconds * 1e9)} ns`;

function spreadWarnings({ multipath }: ChannelDraft): string[] {
  const isProfile = multipath && 'profile' in multipath && multipath.delaySpread !== undefined;
  const spread = (isProfile && multipath.delaySpread) || powerDelayProfile({ multipath }).delaySpread;
  if (spread <= (isProfile ? LONGEST_PROFILE_SPREAD : LONGEST_SPREAD)) return [];
  return [
    `A delay spread of ${rounded(spread)} s is far more than a radio channel has. A delay with no unit is in seconds, so 300 ns is 3e-7.`,
  ];
}

/** A profile's delays are scaled for its own powers, which a direct ray of another strength upsets. */
function lineOfSightWarnings(channel: ChannelDraft, { direct, taps, trajectory }: Path): string[] {
  const { multipath, lineOfSight, transmitter } = channel;
  if (!lineOfSight || !multipath || !('profile' in multipath)) return [];
  const [own, changed] = [{ multipath }, channel].map((one) => powerDelayProfile(one).delaySpread);
  const changes: string[] = [];
  if (Math.abs(changed / own - 1) > TOLERANCE)
    changes.push(`changes its delay spread from ${inNanoseconds(own)} to ${inNanoseconds(changed)}`);
  const ownCosine = Math.cos(taps.direct?.offset ?? Number.NaN);
  // A transmitter or a route turns the ray anyway.
  if (!transmitter && !trajectory.across && direct.share > 0 && Math.abs(direct.cosine - ownCosine) > TOLERANCE) {
    const [from, to] = [ownCosine, direct.cosine].map((cosine) => Number(cosine.toFixed(2)));
    changes.push(`moves the ray from ${from} to ${to} of the largest Doppler shift`);
  }
  if (changes.length === 0) return [];
  const place = taps.direct
    ? `replaces the direct ray of ${multipath.profile}, whose K is ${rounded(taps.direct.kFactor)}`
    : `adds a direct ray to ${multipath.profile}`;
  return [`The line of sight, with K = ${rounded(lineOfSight.kFactor)}, ${place}. That ${changes.join(', and ')}.`];
}

export function multipathWarnings(channel: ChannelDraft, path: Path): string[] {
  return channel.multipath ? [...spreadWarnings(channel), ...lineOfSightWarnings(channel, path)] : [];
}
