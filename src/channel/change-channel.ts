// The model leaves some combinations undefined. The newest choice stands, and whatever clashes with it gives way.
import type { ChannelDraft, SpeedProfile } from './channel.js';
import { clashOf } from './schema.js';

type Change = Partial<ChannelDraft>;

const FIRST_LINE_OF_SIGHT = { kFactor: 1, angle: Math.PI / 3 };

/** @param field The one that the schema would refuse. */
function giveWay(field: string, { scattering, motion }: ChannelDraft, choice: Change): [Change, note: string] {
  if (field === 'multipath') {
    return 'multipath' in choice
      ? [{ scattering: undefined }, 'Taps are scattered, so the scattering is now isotropic.']
      : [{ multipath: undefined }, 'Taps are scattered, so the multipath is now off.'];
  }
  if (field === 'transmitter') {
    const reason = 'Trackside masts need a straight track';
    if ('motion' in choice) return [{ transmitter: undefined }, `${reason}, so the transmitter is now far away.`];
    const { headings, ...straight } = motion as SpeedProfile;
    return [{ motion: { ...straight, heading: headings?.[0] } }, `${reason}, so the route is now a speed profile.`];
  }
  const isBare = scattering?.kind === 'none';
  if (!('lineOfSight' in choice)) {
    const what = isBare ? 'A channel with no scattering' : 'A mast';
    return [{ lineOfSight: FIRST_LINE_OF_SIGHT }, `${what} needs a line of sight, so that is now on.`];
  }
  return isBare
    ? [{ scattering: undefined }, 'Some power must arrive, so the scattering is now isotropic.']
    : [{ transmitter: undefined }, 'A mast needs a line of sight, so the transmitter is now far away.'];
}

/**
 * The changes that make a choice in a channel, with a sentence for each other part that had to give way to it.
 * @example
 * const { changes, notes } = changeChannel(channel, { transmitter: { kind: 'fixed', position: [40, 10] } });
 */
export function changeChannel(before: ChannelDraft, choice: Change): { changes: Change; notes: string[] } {
  const [changes, notes] = [{ ...choice }, [] as string[]];
  for (;;) {
    const channel = { ...before, ...changes };
    const clash = clashOf(channel);
    if (!clash) return { changes, notes };
    const [change, note] = giveWay(clash[0], channel, choice);
    // A clash that nothing gives way to is for the schema to refuse.
    if (notes.includes(note)) return { changes, notes };
    Object.assign(changes, change);
    notes.push(note);
  }
}
