// With no motion given, the command takes the paper's example, whose acceleration suits a run of some seconds.
import { tapsOf } from '../../channel/multipath/taps.js';
import type { ChannelDraft, Scenario } from '../../index.js';
import { warn } from '../output/complaints.js';
import { formatNumber } from '../output/text.js';
import { type ChannelFlags, EXAMPLE } from './channel.js';

/** m/s. This is 500 km/h, the most that 3GPP's channels are for. */
const FASTEST = 139;

/** @param seconds The run's first and last. Gives whether it warned. */
export function warnOfRunaway(
  flags: ChannelFlags,
  scenario: Partial<Scenario>,
  { multipath }: ChannelDraft,
  ...seconds: number[]
): boolean {
  const said = scenario.channel?.motion ?? flags.profile ?? flags.speed ?? flags.acceleration;
  if (said !== undefined || tapsOf(multipath).dopplers) return false;
  const { speed, acceleration } = EXAMPLE.motion;
  const top = Math.max(...seconds.map((time) => Math.abs(speed + acceleration * time)));
  if (top <= FASTEST) return false;
  warn([
    `No motion was given, so the receiver accelerates at ${acceleration} m/s² from ${speed} m/s, ` +
      `and reaches ${Number(formatNumber(top)).toLocaleString('en-US')} m/s. ` +
      'Give --speed for a steady one, or --speed 0 for one that stands still.',
  ]);
  return true;
}
