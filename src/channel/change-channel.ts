// The model leaves some combinations undefined. The newest choice stands, and whatever clashes with it gives way.

import { type Description, describedAs } from '../core/description.js';
import { antennaCounts } from './antennas/antennas.js';
import type { ChannelDraft, SpeedProfile } from './channel.js';
import { tapsOf } from './multipath/taps.js';
import { clashOf } from './schema.js';
import { TRANSMITTERS, type Transmitter } from './transmitters/index.js';

type Change = Partial<ChannelDraft>;

const FIRST_LINE_OF_SIGHT = { kFactor: 1, angle: Math.PI / 3 };

const NAMES: Record<string, string> = {
  scattering: 'scattering',
  lineOfSight: 'line of sight',
  transmitter: 'transmitter',
  'antennas.correlation': "antennas' correlation",
};

/** For a clustered delay line or the ionosphere, which say for themselves where the power comes from. */
function giveWayToTaps(field: string, { antennas }: ChannelDraft, choice: Change): [Change, note: string] {
  const reason = 'This multipath has Doppler spectra of its own';
  if (!('multipath' in choice)) return [{ multipath: undefined }, `${reason}, so it is now off.`];
  const change = field.includes('.') ? { antennas: { ...antennas, correlation: undefined } } : { [field]: undefined };
  return [change, `${reason}, so the ${NAMES[field]} is now off.`];
}

/** @param field The one that the schema would refuse. */
function giveWay(field: string, channel: ChannelDraft, choice: Change): [Change, note: string] {
  const { scattering, motion, transmitter, antennas } = channel;
  const { clusters, dopplers } = tapsOf(channel.multipath);
  if ((clusters || dopplers) && field in NAMES) return giveWayToTaps(field, channel, choice);
  if (field.startsWith('antennas.'))
    return [
      { antennas: antennaCounts(antennas) },
      'Only CDL has the angles that a panel needs, so each is now a count of antennas.',
    ];
  if (field.startsWith('transmitter.')) {
    const [name, { parameters }] = [
      field.split('.')[1],
      describedAs<Description>(TRANSMITTERS, transmitter?.kind ?? ''),
    ];
    const placed = { ...transmitter, [name]: parameters[name].example } as Transmitter;
    return [{ transmitter: placed }, `A line of sight needs the transmitter's ${name}, so it now has one.`];
  }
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
