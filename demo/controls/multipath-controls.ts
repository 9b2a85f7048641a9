import { catalog, InputError, type Multipath, type Tap } from 'wignerscope';
import { channelGeometry, defaults, powerDelayProfile } from 'wignerscope/auto';
import { WHOLE_MODEL } from '../modes/model.js';
import { isIonospheric } from '../state/motion.js';
import type { Form } from './form.js';
import { MAX_TYPED_POINTS } from './motion-controls.js';
import { DECIBELS, KILOHERTZ, NANOSECONDS, NUMBER } from './units.js';

type ProfileName = keyof typeof catalog.delayProfiles;

const PATH = 'channel.multipath';
const [FLAT, OWN] = ['None (flat)', 'Own taps'];
/** The nominal one of TR 38.901. */
const FIRST_SPREAD = 100e-9;
const FIRST_TAPS: Tap[] = [
  { delay: 0, powerDb: 0 },
  { delay: 1e-6, powerDb: -3 },
];

/** The ionosphere fades far more slowly than a street, and within a voice channel. */
const RESCALED = { ...WHOLE_MODEL, 'grid.hop': undefined };
const SKY = { ...RESCALED, 'grid.duration': 10, 'view.response': { subcarriers: 300, spacing: 10 } };
const STREET = { ...RESCALED, 'grid.duration': 4, 'view.response': undefined };

const ownTapsOf = (multipath: Multipath): Tap[] =>
  powerDelayProfile({ multipath }).taps.map(({ delay, share: _, ...rest }) => ({
    delay: Number(delay.toPrecision(12)),
    ...rest,
  }));

/** A change of profile keeps the delay spread, and taps of one's own start from the profile's. */
function multipathFor(name: string, before: Multipath | undefined): Multipath | undefined {
  if (name === FLAT) return undefined;
  if (name === OWN) return { taps: before ? ownTapsOf(before) : FIRST_TAPS };
  const profile = name as ProfileName;
  const kept = before && 'profile' in before ? before.delaySpread : undefined;
  return catalog.delayProfiles[profile].normalised ? { profile, delaySpread: kept ?? FIRST_SPREAD } : { profile };
}

export function addMultipathControls(form: Form, openTaps: () => void): void {
  const { store } = form;
  const taps = (): Tap[] => store.get<Tap[]>(`${PATH}.taps`) ?? [];
  const profile = (): ProfileName | undefined => store.get(`${PATH}.profile`);
  form.choice<string>(
    {
      label: 'Delay profile',
      hint: 'Echoes make the gain depend on frequency.',
      get: () => profile() ?? (taps().length > 0 ? OWN : FLAT),
      set: (name) => {
        const { channel } = store.scenario;
        const kFactor = name === OWN && !channel.lineOfSight ? powerDelayProfile(channel).ownKFactor : undefined;
        // Taps have no direct ray of their own, so the profile's becomes the line of sight.
        const ray = kFactor && {
          lineOfSight: { kFactor, angle: channelGeometry({ ...channel, transmitter: undefined }).poseAt(0).rayAngle },
        };
        const multipath = multipathFor(name, channel.multipath);
        if (isIonospheric({ multipath }) === isIonospheric(channel))
          return form.changeChannel({ multipath, ...(ray || {}) });
        return form.changeChannel({ multipath, samplePeriod: undefined }, isIonospheric(channel) ? STREET : SKY);
      },
    },
    [FLAT, ...Object.keys(catalog.delayProfiles), OWN],
  );
  form.quantity({
    label: 'Delay spread',
    hint: 'The rms of the delays, which it scales.',
    path: `${PATH}.delaySpread`,
    unit: NANOSECONDS,
    slider: [10, 3000, 'log'],
    when: () => store.get(`${PATH}.delaySpread`) !== undefined,
  });
  const list = { list: true, when: () => taps().length > 0 && taps().length <= MAX_TYPED_POINTS };
  form.quantity<number[]>({
    ...list,
    label: 'Tap delays',
    hint: 'With spaces between. A new tap has 0 dB.',
    unit: NANOSECONDS,
    get: () => taps().map(({ delay }) => delay),
    set: (delays) => {
      if (delays.some((delay) => delay < 0))
        throw new InputError('they count from the first arrival, so none is negative');
      return {
        [`${PATH}.taps`]: delays.map((delay, at) => ({ ...(taps()[at] ?? { ...taps()[0], powerDb: 0 }), delay })),
      };
    },
  });
  form.quantity<number[]>({
    ...list,
    label: 'Tap powers',
    hint: 'One for each delay, against one another.',
    unit: DECIBELS,
    get: () => taps().map(({ powerDb }) => powerDb),
    set: (powers) => {
      if (powers.length !== taps().length) throw new InputError(`it takes one for each delay, so ${taps().length}`);
      return { [`${PATH}.taps`]: taps().map((tap, at) => ({ ...tap, powerDb: powers[at] })) };
    },
  });
  form.button({ label: 'Open taps', hint: 'JSON, or a table of delay and power.' }, openTaps);
}

export function addResponseControls(form: Form): void {
  // A zoom into the old band may lie outside the new one.
  const field = (name: 'subcarriers' | 'spacing') => ({
    path: `view.response.${name}`,
    fallback: defaults[name],
    set: (value: number) => ({ [`view.response.${name}`]: value, 'view.viewports.response.across': undefined }),
  });
  form.quantity({ ...field('subcarriers'), label: 'Subcarriers', hint: 'They lie about the carrier.', unit: NUMBER });
  form.quantity({
    ...field('spacing'),
    label: 'Subcarrier spacing',
    hint: '15 in LTE, up to 960 in 5G, and 0.01 for HF.',
    unit: KILOHERTZ,
    slider: [0.001, 1000, 'log'],
  });
  form.quantity({
    label: 'Seed',
    hint: 'The picture is of one realization.',
    path: 'simulation.seed',
    blank: '0',
    unit: NUMBER,
  });
}
