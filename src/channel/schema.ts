import { describedAs } from '../core/description.js';
import { limits } from '../core/limits.js';
import { specRule } from '../core/parameter-rules.js';
import {
  arrayOf,
  byForm,
  byKind,
  constrained,
  fields,
  numberIn,
  numberList,
  oneOf,
  optional,
  positive,
  type Rule,
  rule,
} from '../core/schema.js';
import {
  type Channel,
  type ChannelDraft,
  type ConstantAcceleration,
  type LineOfSight,
  type Motion,
  SPEED_OF_LIGHT,
  type SpeedProfile,
} from './channel.js';
import { DELAY_PROFILES, type ProfileName } from './multipath/profiles.js';
import { type Multipath, type Tap, tapsOf } from './multipath/taps.js';
import type { ScatteringModel } from './scattering/lobe.js';
import { type Cluster, SCATTERING_MODELS, type Scattering } from './scattering/models.js';
import { TRANSMITTERS, type Transmitter } from './transmitters/index.js';
import type { TransmitterModel } from './transmitters/transmitter.js';

const angle = optional(numberIn(-1e6, 1e6, 'rad'));

const constantAcceleration = fields<ConstantAcceleration>({
  speed: numberIn(-SPEED_OF_LIGHT, SPEED_OF_LIGHT, 'm/s'),
  acceleration: optional(numberIn(-1e12, 1e12, 'm/s²')),
  heading: angle,
});

const speedProfile = constrained(
  fields<SpeedProfile>({
    times: numberList({ longest: limits.profilePoints, min: -1e12, max: 1e12, rising: true }),
    speeds: numberList({ longest: limits.profilePoints, min: -SPEED_OF_LIGHT, max: SPEED_OF_LIGHT }),
    heading: angle,
    headings: optional(numberList({ longest: limits.profilePoints, min: -1e6, max: 1e6 })),
  }),
  ({ times, speeds, heading, headings }) => {
    const asLong = `as long as times (${times.length})`;
    if (speeds.length !== times.length) return ['speeds', speeds, asLong];
    if (headings && headings.length !== times.length) return ['headings', headings, asLong];
    return headings && heading !== undefined ? ['heading', heading, 'left out when headings are given'] : undefined;
  },
);

const motion = byForm<Motion>((value) =>
  value && ('times' in value || 'headings' in value || ('speeds' in value && typeof value.speeds !== 'number'))
    ? speedProfile
    : constantAcceleration,
);

const rulesOf = (
  models: readonly (ScatteringModel<{ kind: string }> | TransmitterModel<{ kind: string }>)[],
): Record<string, Rule<never>> =>
  Object.fromEntries(
    models.map((model) => [model.kind, constrained(specRule<never>(model), (spec) => model.fault?.(spec))]),
  );

const singleKinds = rulesOf(SCATTERING_MODELS);

function anyOf<Spec>(kinds: Record<string, Rule<Spec>>): Rule<Spec> {
  return byKind(
    kinds,
    rule(() => false, `an object whose kind is one of ${Object.keys(kinds).join(', ')}`),
  );
}

function clusterCount(scattering: Scattering): number {
  if (scattering.kind !== 'mixture') return 1;
  return scattering.clusters.reduce((sum, cluster) => sum + clusterCount(cluster.scattering), 0);
}

/** Mixtures may hold mixtures, this many deep. */
function scatteringKinds(depth: number): Record<string, Rule<Scattering>> {
  if (depth === 0) return singleKinds;
  const allowed = `a list of 1 to ${limits.clusters} clusters in all, with a weight above 0 among them`;
  const cluster = fields<Cluster>({ weight: numberIn(0, 1e300), scattering: anyOf(scatteringKinds(depth - 1)) });
  const clusters = arrayOf(cluster, (length) => length <= limits.clusters, allowed);
  const mixture = constrained(
    fields<Scattering & { kind: 'mixture' }>({ kind: oneOf(['mixture']), clusters }),
    (value) =>
      value.clusters.some(({ weight }) => weight > 0) && clusterCount(value) <= limits.clusters
        ? undefined
        : ['clusters', value.clusters, allowed],
  );
  return { ...singleKinds, mixture };
}

const scatterings = scatteringKinds(4);
export const scatteringSchema = anyOf(scatterings);

export const tapList = arrayOf(
  fields<Tap>({ delay: numberIn(0, 1e6, 's'), powerDb: numberIn(-300, 300, 'dB') }),
  (length) => length > 0 && length <= limits.taps,
  `a list of 1 to ${limits.taps} taps`,
);

const namedProfile = constrained(
  fields<{ profile: ProfileName; delaySpread?: number }>({
    profile: oneOf(Object.keys(DELAY_PROFILES) as ProfileName[]),
    delaySpread: optional(numberIn(0, 1e4, 's')),
  }),
  ({ profile, delaySpread }) => {
    const { normalised = false } = DELAY_PROFILES[profile];
    const allowed = normalised ? `given in seconds for ${profile}` : `left out for ${profile}, whose delays are fixed`;
    return normalised === (delaySpread === undefined) ? ['delaySpread', delaySpread, allowed] : undefined;
  },
);
const ownTaps = fields<{ taps: Tap[] }>({ taps: tapList });

export const carrierFrequency = positive(1e-3, 1e18, 'Hz');
export const samplePeriod = positive(1e-18, 1e6, 's');

const channelFields = {
  carrierFrequency,
  samplePeriod,
  motion,
  scattering: optional(anyOf<Scattering>({ ...scatterings, none: fields({ kind: oneOf(['none']) }) })),
  lineOfSight: optional(fields<LineOfSight>({ kFactor: numberIn(0, 1e12), angle })),
  transmitter: optional(anyOf<Transmitter>(rulesOf(TRANSMITTERS))),
  multipath: optional(byForm<Multipath>((value) => (value && 'taps' in value ? ownTaps : namedProfile))),
};

/** The combinations that the model does not define. */
export function clashOf(channel: ChannelDraft): [field: string, value: unknown, allowed: string] | undefined {
  const { motion, scattering, lineOfSight, transmitter, multipath } = channel;
  const model = transmitter && describedAs(TRANSMITTERS, transmitter.kind);
  const isBare = scattering?.kind === 'none';
  if (isBare && multipath)
    return ['multipath', multipath, 'left out when scattering is "none": its taps are scattered'];
  if (!lineOfSight && !tapsOf(multipath).direct && (isBare || model?.affects === 'direct'))
    return ['lineOfSight', undefined, `given when ${isBare ? 'scattering is "none"' : 'the transmitter is a mast'}`];
  if (model?.straightOnly && 'times' in motion && motion.headings)
    return ['transmitter', model.kind, 'another kind on a route: this one needs a straight motion'];
  return undefined;
}

export const channelSchema = constrained(fields<Channel>(channelFields), clashOf);
export const draftSchema = constrained(
  fields<ChannelDraft>({ ...channelFields, samplePeriod: optional(samplePeriod) }),
  clashOf,
);
