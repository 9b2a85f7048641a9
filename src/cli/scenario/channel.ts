import { type Antennas, antennaCounts } from '../../channel/antennas/antennas.js';
import type { ChannelDraft, Motion } from '../../channel/channel.js';
import { tapsOf } from '../../channel/multipath/taps.js';
import { trajectoryOf } from '../../channel/trajectory.js';
import { streamProfile } from '../../formats/read-profile.js';
import { FLAGS, given, namesIn, refuse, refuseBoth, type ValuesOf } from '../flags/flag.js';
import {
  ANTENNAS,
  CHANNEL,
  MULTIPATH,
  POWER_TABLE,
  PROFILE,
  SCATTERING,
  TEXT_FILE,
  TRANSMITTER,
} from '../flags/tables.js';
import { openText } from '../input/files.js';
import { warn } from '../output/complaints.js';
import { multipathOf } from './multipath.js';
import { lineOfSightOf, scatteringOf } from './scattering.js';
import { transmitterOf } from './transmitter.js';

export const CHANNEL_GROUPS = {
  Channel: CHANNEL,
  'Speed profile': PROFILE,
  'Text file': TEXT_FILE,
  Scattering: SCATTERING,
  Transmitter: TRANSMITTER,
  Multipath: MULTIPATH,
  Antennas: ANTENNAS,
};
export type ChannelFlags = ValuesOf<
  typeof CHANNEL &
    typeof PROFILE &
    typeof TEXT_FILE &
    typeof SCATTERING &
    typeof TRANSMITTER &
    typeof MULTIPATH &
    typeof ANTENNAS
>;

const PROFILE_OPTIONS = namesIn(PROFILE).filter((name) => name !== 'profile');
/** A table of taps reads its powers with the same flags as an angular one. */
const ARRIVALS = namesIn(SCATTERING).filter((name) => !(name in POWER_TABLE));

/** The paper's example. */
export const EXAMPLE = { carrierFrequency: 2e9, motion: { speed: 20, acceleration: 10 } };

function profileFrom(path: string, flags: ChannelFlags): Motion {
  refuse(flags, ['speed', 'acceleration'], 'cannot be used with --profile, which gives the speed');
  const options = given(flags, [...PROFILE_OPTIONS, ...namesIn(TEXT_FILE)]);
  const { motion, warnings } = streamProfile(path, openText(path), { ...options, vocabulary: FLAGS });
  warn(warnings);
  return motion;
}

function movementOf(flags: ChannelFlags, base?: Motion): Motion {
  if (flags.profile) return profileFrom(flags.profile, flags);
  refuse(flags, PROFILE_OPTIONS, 'needs --profile');
  const typed = given(flags, ['speed', 'acceleration']);
  if (Object.keys(typed).length === 0) return base ?? EXAMPLE.motion;
  if (base && trajectoryOf(base).kind === 'steady') return { ...base, ...typed };
  // The flags replace a scenario's profile, which still says how fast the run starts.
  return { speed: (base && 'speeds' in base ? base.speeds[0] : undefined) ?? EXAMPLE.motion.speed, ...typed };
}

function antennasOf(flags: ChannelFlags, base?: Antennas): Antennas | undefined {
  const antennas = { ...base, ...given(flags, namesIn(ANTENNAS)) };
  for (const end of ['receive', 'transmit'] as const) {
    if (flags[end] !== undefined && typeof base?.[end] === 'object')
      warn([`--${end} replaces the scenario's whole panel, with its rows, spacing, bearing, slants and pattern.`]);
  }
  const { receive, transmit } = antennaCounts(antennas);
  if (flags.correlation && receive * transmit === 1)
    warn(['--correlation plays no part with one antenna at each end. Give --receive or --transmit.']);
  return Object.keys(antennas).length > 0 ? antennas : base;
}

/** The scenario's channel with the flags laid over it. */
export function draftOf(flags: ChannelFlags, base: Partial<ChannelDraft> = {}): ChannelDraft {
  refuseBoth(flags, 'sampleRate', 'samplePeriod');
  const multipath = multipathOf(flags, base.multipath);
  const { clusters, dopplers, direct } = tapsOf(multipath);
  if (dopplers)
    refuse(flags, ['speed', 'acceleration', 'heading', 'profile', ...ARRIVALS], 'plays no part with ionospheric taps');
  if (clusters) refuse(flags, ARRIVALS, `plays no part with ${clusters}, which has angles of its own`);
  const motion = movementOf(flags, base.motion ?? (dopplers && { speed: 0 }));
  const isRoute = trajectoryOf(motion).across !== undefined;
  if (isRoute) refuse(flags, ['heading'], 'cannot be used on a route, which gives the headings');
  const heading = flags.heading ?? (isRoute ? undefined : base.motion?.heading);
  const scattering = scatteringOf(flags, base.scattering);
  const optional = {
    samplePeriod: flags.sampleRate ? 1 / flags.sampleRate : (flags.samplePeriod ?? base.samplePeriod),
    lineOfSight: lineOfSightOf(flags, scattering.kind === 'none', base.lineOfSight),
    transmitter: transmitterOf(flags, base.transmitter),
    multipath,
    antennas: antennasOf(flags, base.antennas),
  };
  if (flags.position && !optional.lineOfSight && !direct)
    warn(['--position sets only the direct ray, and there is none. Give --k-factor.']);
  // Isotropic is what nothing was said of, and these taps have their own.
  const isUnsaid = (clusters ?? dopplers) && scattering.kind === 'isotropic';
  return {
    carrierFrequency: flags.carrierFrequency ?? base.carrierFrequency ?? EXAMPLE.carrierFrequency,
    motion: { ...motion, ...given({ heading }, ['heading']) },
    ...(!isUnsaid && { scattering }),
    ...given(optional, ['samplePeriod', 'lineOfSight', 'transmitter', 'multipath', 'antennas']),
  };
}
