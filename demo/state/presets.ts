import type { Scenario } from 'wignerscope';

export interface Preset {
  name: string;
  title: string;
  /** What it teaches. */
  sentence: string;
  scenario: Scenario;
}

const DEGREE = Math.PI / 180;
const PAPER = { carrierFrequency: 2e9, motion: { speed: 20, acceleration: 10 } };
const CORNER = {
  times: [0, 3, 4.5, 5.5, 6.5, 7.5, 9, 12],
  speeds: [12, 12, 6, 6, 6, 6, 12, 12],
  headings: [0, 0, 0, 30, 60, 90, 90, 90].map((angle) => angle * DEGREE),
};
/** Many bins for few lags, so that each ridge is several cells wide. */
const GRID = { rows: 251, bins: 1024, maxLag: 127, duration: 4 };

export const PRESETS: Preset[] = [
  {
    name: 'Accelerating',
    title: 'Acceleration widens the Doppler spectrum',
    sentence:
      'The paper’s channel, free of aliasing: as the mobile speeds up, Clarke’s U spreads between two ridges at the maximum Doppler shift.',
    scenario: { version: 1, channel: { ...PAPER, samplePeriod: 5e-4 }, grid: GRID },
  },
  {
    name: 'Paper’s Fig. 2',
    title: 'The paper’s Fig. 2: the autocorrelation',
    sentence:
      'At 2 GHz, 20 m/s and 10 m/s², sampled every 5 ms, the channel forgets itself faster at longer lags and at later times, so it is not stationary.',
    scenario: {
      version: 1,
      channel: { ...PAPER, samplePeriod: 5e-3 },
      grid: { rows: 201, hop: 1, maxLag: 20 },
      view: { quantity: 'autocorrelation', cursor: { time: 0.5, across: 0.2 } },
    },
  },
  {
    name: 'Constant speed',
    title: 'Clarke’s spectrum at constant speed',
    sentence:
      'With no acceleration every instant looks the same: waves from ahead and from behind pile up at the maximum Doppler shift, with a shallow bowl between.',
    scenario: {
      version: 1,
      channel: { carrierFrequency: 2e9, samplePeriod: 1e-3, motion: { speed: 25, acceleration: 0 } },
      grid: GRID,
    },
  },
  {
    name: 'Braking',
    title: 'Braking to a stop',
    sentence:
      'The power stays the same while the spectrum narrows, so it rises ever higher, until at a standstill all of it lies at 0 Hz and the fading freezes.',
    scenario: {
      version: 1,
      channel: { carrierFrequency: 2e9, samplePeriod: 1e-3, motion: { speed: 28, acceleration: -7 } },
      grid: { ...GRID, maxLag: 255 },
      view: { scale: 'db', dynamicRange: 25 },
    },
  },
  {
    name: 'Stop-and-go',
    title: 'Stop-and-go in the city',
    sentence:
      'The spectrum opens and closes with the speed: it is widest on the open street, and pinches to a single line at every red light.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 2e9,
        samplePeriod: 2e-3,
        motion: {
          times: [0, 1, 8, 11, 18, 20, 25, 28, 33, 34],
          speeds: [0, 0, 14, 14, 0, 0, 9, 9, 0, 0],
        },
      },
      grid: { ...GRID, maxLag: 79, duration: 34 },
      view: { scale: 'db', dynamicRange: 25, cursor: { time: 0.28, across: 0.5 } },
    },
  },
  {
    name: '350 km/h train',
    title: 'A train at 350 km/h starts to brake',
    sentence:
      'Masts stand along the track, so power comes from ahead and from behind: two ridges over 2 kHz apart, with a coherence time under a millisecond.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 3.5e9,
        samplePeriod: 1.6e-4,
        motion: { speed: 350 / 3.6, acceleration: -1 },
        scattering: {
          kind: 'mixture',
          clusters: [
            { weight: 2, scattering: { kind: 'vonMises', meanAngle: 0, concentration: 4 } },
            { weight: 1, scattering: { kind: 'vonMises', meanAngle: Math.PI, concentration: 4 } },
          ],
        },
      },
      grid: { ...GRID, duration: 30 },
      view: { scale: 'db', dynamicRange: 30, cursor: { time: 0, across: 0.5 } },
    },
  },
  {
    name: '28 GHz beam',
    title: 'A narrow beam at 28 GHz',
    sentence:
      'Millimetre waves see a large Doppler shift even at city speeds, but a narrow beam keeps just a sliver of it: a shift to track, with little spread.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 28e9,
        samplePeriod: 1.6e-4,
        motion: { speed: 4, acceleration: 2.5 },
        scattering: { kind: 'vonMises', meanAngle: 50 * DEGREE, concentration: 120 },
      },
      grid: GRID,
      view: { cursor: { time: 0.5, across: 0.67 } },
    },
  },
  {
    name: 'Line of sight',
    title: 'A line of sight makes the channel Rician',
    sentence:
      'The direct ray has one angle, and so one Doppler shift: a sharp line that drifts with the speed, above the U of the scattered power.',
    scenario: {
      version: 1,
      channel: { ...PAPER, samplePeriod: 5e-4, lineOfSight: { kFactor: 1, angle: 70 * DEGREE } },
      grid: { ...GRID, window: 'blackmanHarris', maxLag: 191 },
      view: { scale: 'db', dynamicRange: 25 },
    },
  },
  {
    name: 'Street corner',
    title: 'Round a corner and past a mast',
    sentence:
      'The scattered power follows the speed alone, but the direct ray follows the bearing of the mast too: its line falls through 0 Hz as the car goes by.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 2e9,
        samplePeriod: 2e-3,
        motion: CORNER,
        lineOfSight: { kFactor: 1 },
        transmitter: { kind: 'fixed', position: [76, 30, 6] },
      },
      grid: { ...GRID, window: 'blackmanHarris', duration: 12 },
      // Gaussian fading is slow on a route, and the direct ray makes the mean clear early.
      simulation: { realizations: 24 },
      view: { scale: 'db', dynamicRange: 25 },
    },
  },
  {
    name: 'Passing a mast',
    title: 'A train passes a mast',
    sentence:
      '3GPP’s high-speed train has one ray and no fading: at 350 km/h and 50 m from the mast, its shift swings from +645 Hz to −645 Hz, mostly within two seconds.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 2e9,
        samplePeriod: 3.125e-4,
        motion: { speed: 350 / 3.6, acceleration: 0 },
        scattering: { kind: 'none' },
        lineOfSight: { kFactor: 1 },
        transmitter: { kind: 'trackside', spacing: 1000, offset: 50 },
      },
      grid: { ...GRID, rows: 501, maxLag: 63, window: 'blackmanHarris', duration: 10 },
      view: { cursor: { time: 0.45, across: 0.5 } },
    },
  },
  {
    name: 'Satellite pass',
    title: 'A satellite passes 600 km up',
    sentence:
      'In ten minutes its shift at 2 GHz runs from +45 kHz to −45 kHz, fastest when it is highest. The walker’s own fading is far narrower than this line.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 2e9,
        samplePeriod: 4e-6,
        motion: { speed: 1.5, acceleration: 0 },
        lineOfSight: { kFactor: 10, angle: 60 * DEGREE },
        transmitter: { kind: 'satellite', altitude: 600e3, maxElevation: 60 * DEGREE, closestAt: 300 },
      },
      grid: { ...GRID, rows: 501, maxLag: 63, window: 'blackmanHarris', duration: 600 },
      view: { cursor: { time: 0.4, across: 0.5 } },
    },
  },
  {
    name: '5G TDL-C',
    title: '5G’s TDL-C channel, as a car pulls away',
    sentence:
      'Echoes spread over 300 ns cut notches across the band. They stand still while the car does, and come and go ever faster as it gains speed.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 3.5e9,
        samplePeriod: 2e-3,
        motion: { speed: 0, acceleration: 1.5 },
        multipath: { profile: 'TDL-C', delaySpread: 300e-9 },
      },
      grid: { ...GRID, rows: 401, duration: 0.8 },
      view: { quantity: 'response', scale: 'db', dynamicRange: 30, response: { subcarriers: 288, spacing: 30e3 } },
    },
  },
  {
    name: 'CDL round a corner',
    title: '5G’s CDL-C channel, round a corner',
    sentence:
      'Its clusters stay where they are on the ground, so as the car turns each one’s shift slides along a curve of its own, with no jump anywhere.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 2e9,
        samplePeriod: 2e-3,
        motion: CORNER,
        multipath: { profile: 'CDL-C', delaySpread: 300e-9 },
      },
      grid: { rows: 241, bins: 256, maxLag: 63, duration: 12 },
      view: { scale: 'db', dynamicRange: 25 },
    },
  },
  {
    name: 'Two cars meet',
    title: 'Two cars meet, and one of them brakes',
    sentence:
      'Both ends move, so the scattered power spreads over the sum of their shifts and peaks at the difference. The direct ray falls through 0 Hz as they pass.',
    scenario: {
      version: 1,
      channel: {
        carrierFrequency: 5.9e9,
        samplePeriod: 2.5e-4,
        motion: { speed: 20, acceleration: 0 },
        lineOfSight: { kFactor: 0.2 },
        transmitter: { kind: 'mobile', position: [70, 15], motion: { speed: 20, acceleration: -4, heading: Math.PI } },
      },
      grid: { ...GRID, rows: 501, maxLag: 79, window: 'blackmanHarris' },
      view: { scale: 'db', dynamicRange: 25 },
    },
  },
  {
    name: 'HF path',
    title: 'Two paths through the ionosphere',
    sentence:
      'CCIR’s poor channel has echoes 2 ms apart, so its notches lie 500 Hz apart. Each echo has a Doppler spread of 1 Hz, which makes them wander across a voice channel.',
    scenario: {
      version: 1,
      channel: { carrierFrequency: 7e6, samplePeriod: 0.02, motion: { speed: 0 }, multipath: { profile: 'CCIR-poor' } },
      grid: { ...GRID, rows: 501, duration: 10 },
      view: { quantity: 'response', scale: 'db', dynamicRange: 30, response: { subcarriers: 300, spacing: 10 } },
    },
  },
  {
    name: 'Aliasing',
    title: 'Aliasing, on purpose',
    sentence:
      'At one sample a millisecond the axis ends at ±250 Hz, so once the Doppler shift passes that, each ridge leaves by one edge and comes back by the other.',
    scenario: { version: 1, channel: { ...PAPER, samplePeriod: 1e-3 }, grid: { ...GRID, maxLag: 95 } },
  },
];

/** A new scenario names its generator, since one that does not has rays. */
export const FIRST_SCENARIO: Scenario = { ...PRESETS[0].scenario, simulation: { generator: 'gaussian' } };

const essenceOf = ({ channel, grid }: Scenario): string =>
  JSON.stringify({ channel, grid }, (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );

/** The preset whose channel and grid these are, if the user has changed neither. */
export function presetOf(scenario: Scenario): Preset | undefined {
  const essence = essenceOf(scenario);
  return PRESETS.find((preset) => essenceOf(preset.scenario) === essence);
}
