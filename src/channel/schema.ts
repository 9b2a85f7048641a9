import { type Description, describedAs } from '../core/description.js';
import { limits } from '../core/limits.js';
import { parameterRules, specRule } from '../core/parameter-rules.js';
import {
  arrayOf,
  byForm,
  byKind,
  constrained,
  fields,
  grouped,
  integerIn,
  isObject,
  numberIn,
  numberList,
  oneOf,
  optional,
  positive,
  type Rule,
  rule,
} from '../core/schema.js';
import { type Antennas, antennaCounts, CORRELATIONS, type EndCorrelations, type Panel } from './antennas/antennas.js';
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
    models.map((model) => {
      const spec = 'moves' in model && model.moves ? movingEnd(model) : specRule<never>(model);
      return [model.kind, constrained(spec, (value) => model.fault?.(value))];
    }),
  );

function movingEnd(model: Description): Rule<never> {
  const parameters = Object.entries(parameterRules(model)).map(([name, own]) => [name, optional(own)]);
  const own = { kind: oneOf([model.kind]), motion: optional(motion), scattering: optional(scatteringSchema) };
  return fields<object>({ ...own, ...Object.fromEntries(parameters) }) as Rule<never>;
}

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

const hertz = numberIn(-1e9, 1e9, 'Hz');
const tap = fields<Tap>({
  delay: numberIn(0, 1e6, 's'),
  powerDb: numberIn(-300, 300, 'dB'),
  doppler: optional(fields({ shift: optional(hertz), spread: numberIn(0, 1e9, 'Hz') })),
});
export const tapList = constrained(
  arrayOf(tap, (length) => length > 0 && length <= limits.taps, `a list of 1 to ${limits.taps} taps`),
  (taps) => {
    const bare = taps.findIndex(({ doppler }) => !doppler);
    const isMixed = bare >= 0 && taps.some(({ doppler }) => doppler);
    return isMixed ? [bare, taps[bare], 'a tap with a doppler, since another has one'] : undefined;
  },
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

const count = integerIn(1, limits.antennas);
const panel = fields<Panel>({
  rows: optional(count),
  columns: optional(count),
  spacing: optional(numberIn(0, 1e4)),
  bearing: angle,
  slants: optional(numberList({ longest: 2, min: -2 * Math.PI, max: 2 * Math.PI })),
  pattern: optional(oneOf(['omni', '38.901'])),
});
const end = optional(byForm<number | Panel>((value) => (value ? panel : count)));
const correlations = fields<EndCorrelations>({ transmit: numberIn(0, 1), receive: numberIn(0, 1) });
const levels = oneOf(Object.keys(CORRELATIONS) as (keyof typeof CORRELATIONS)[], ', or { transmit, receive }');
const antennas = constrained(
  fields<Antennas>({
    receive: end,
    transmit: end,
    correlation: optional(byForm<Antennas['correlation']>((value) => (value ? correlations : levels))),
  }),
  (given) => {
    const { receive, transmit } = antennaCounts(given);
    const [side, most] = receive > transmit ? (['receive', transmit] as const) : (['transmit', receive] as const);
    const allowed = Math.min(limits.antennas, Math.floor(limits.antennaPairs / most));
    const why = `at most ${allowed} antennas, since an end may have ${limits.antennas} and a link ${grouped(limits.antennaPairs)} pairs`;
    return Math.max(receive, transmit) > allowed ? [side, given[side], why] : undefined;
  },
);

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
  antennas: optional(antennas),
};

type Clash = [field: string, value: unknown, allowed: string] | undefined;

/** A clustered delay line and the ionosphere each say for themselves where the power comes from. */
function clashOfTaps(channel: ChannelDraft): Clash {
  const { multipath, transmitter, antennas = {} } = channel;
  const { clusters, dopplers } = tapsOf(multipath);
  const panelSide = (['receive', 'transmit'] as const).find((side) => isObject(antennas[side]));
  if (panelSide && !clusters)
    return [
      `antennas.${panelSide}`,
      antennas[panelSide],
      'a count: only CDL-A to E have the angles that a panel needs',
    ];
  if (!clusters && !dopplers) return undefined;
  const allowed = `left out with ${clusters ? `${clusters}, which has angles of its own` : 'ionospheric taps, which have Doppler spectra of their own'}`;
  const own = (['scattering', 'lineOfSight'] as const).find((field) => channel[field]);
  if (own) return [own, channel[own], allowed];
  if (transmitter && (dopplers || describedAs(TRANSMITTERS, transmitter.kind).affects !== 'all'))
    return ['transmitter', transmitter.kind, allowed];
  return clusters && antennas.correlation ? ['antennas.correlation', antennas.correlation, allowed] : undefined;
}

/** The combinations that the model does not define. */
export function clashOf(channel: ChannelDraft): Clash {
  const { motion, scattering, lineOfSight, transmitter, multipath } = channel;
  const model = transmitter && describedAs(TRANSMITTERS, transmitter.kind);
  const isBare = scattering?.kind === 'none';
  if (isBare && multipath)
    return ['multipath', multipath, 'left out when scattering is "none": its taps are scattered'];
  const ofTaps = clashOfTaps(channel);
  if (ofTaps) return ofTaps;
  const hasDirectRay = lineOfSight ?? tapsOf(multipath).direct;
  if (!hasDirectRay && (isBare || (model?.affects === 'direct' && !model.moves)))
    return ['lineOfSight', undefined, `given when ${isBare ? 'scattering is "none"' : 'the transmitter is a mast'}`];
  if (model?.straightOnly && 'times' in motion && motion.headings)
    return ['transmitter', model.kind, 'another kind on a route: this one needs a straight motion'];
  const given = transmitter as Record<string, unknown>;
  const missing = model?.moves && hasDirectRay && Object.keys(model.parameters).find((name) => !given[name]);
  return missing ? [`transmitter.${missing}`, undefined, 'given when there is a line of sight'] : undefined;
}

/** The ionosphere needs no motion. */
function withMotion<Checked extends ChannelDraft>(channel: Rule<Checked>): Rule<Checked> {
  const whole = constrained(channel, clashOf);
  return (value, field) => {
    const lacks = isObject(value) && value.motion === undefined && value.multipath !== undefined;
    const still = lacks ? whole({ ...value, motion: { speed: 0 } }, field) : undefined;
    return still && tapsOf(still.multipath).dopplers ? still : whole(value, field);
  };
}

export const channelSchema = withMotion(fields<Channel>(channelFields));
export const draftSchema = withMotion(fields<ChannelDraft>({ ...channelFields, samplePeriod: optional(samplePeriod) }));
