import { CORRELATIONS } from '../../channel/antennas/antennas.js';
import { defaults } from '../../core/defaults.js';
import { profileFormats } from '../../formats/index.js';
import { listOf } from '../../formats/messages.js';
import { type Antennas, catalog } from '../../index.js';
import { COLOUR_MAPS } from '../../plot/colour-maps.js';
import { FREQUENCY_AXES } from '../../plot/frequency-axis.js';
import { clusters, kindsIn, parameterFlags, windowChoice } from './described.js';
import { flag, toggle } from './flag.js';
import {
  asTyped,
  band,
  direction,
  lengths,
  number,
  numberPair,
  oneOf,
  type Parser,
  positive,
  quantity,
  sampleCount,
  times,
  within,
} from './parsers.js';

const angle = quantity('angle');
const frequency = quantity('frequency');

export const SCENARIO = { scenario: flag('file', asTyped, 'a JSON scenario, which flags override') };

export const BACKEND = {
  backend: flag('name', oneOf(catalog.backends), `${listOf(catalog.backends)} (default: auto)`),
  workers: flag('count', number, 'maximum threads for cpu (default: one per core)'),
};

export const OUTPUT = {
  out: flag('file', asTyped, 'output file, or - for standard output'),
  format: flag('extension', asTyped, 'output format (default: the extension of --out)'),
  quiet: toggle("hide progress, and a written file's summary"),
};

export const JSON_OUTPUT = { json: toggle('print JSON') };

export const SIGNAL_OUTPUT = {
  outDatatype: flag('type', asTyped, 'WAV or SigMF sample type, such as ci16_le (default: float)'),
};

export const FREQUENCY_AXIS = {
  frequencyAxis: flag(
    'name',
    oneOf(FREQUENCY_AXES),
    'linear or log; log shows only positive frequencies (default: as the bins)',
  ),
};

export const FIGURE = {
  title: flag('text', (text) => text, 'figure title'),
  scale: flag('name', oneOf(['linear', 'db']), 'linear or db (default: db if linear leaves many rows dark)'),
  dynamicRange: flag(
    'dB',
    quantity('decibels'),
    'decibels shown below the peak; implies --scale db (default: 40; ambiguity 60)',
  ),
  colourMap: {
    ...flag(
      'name',
      oneOf(['auto', ...COLOUR_MAPS]),
      `${listOf(COLOUR_MAPS)} (default: auto, which suits the values' signs)`,
    ),
    alias: 'color-map',
  },
  ...FREQUENCY_AXIS,
  width: flag('pixels', number, 'SVG width in pixels; a PNG has twice as many (default: 900)'),
  height: flag('pixels', number, 'SVG height (default: two thirds of the width)'),
};

export const SURFACE = {
  surface: toggle('draw a 3D surface'),
  viewFrom: flag('azimuth,elevation', direction, "the surface's viewpoint (default: -60deg,35deg)"),
};

export const CUT = {
  at: flag('times', times, 'keep only the rows at these times, such as 0,2s,4s'),
};

export const LINE_PLOT = {
  title: FIGURE.title,
  series: flag('names', (text) => text.split(','), 'columns to plot, named as in --json (default: all)'),
  scale: flag('name', oneOf(['linear', 'log', 'db']), 'linear, log or db (default: by quantity)'),
  dynamicRange: flag('dB', quantity('decibels'), 'span of a decibel axis (default: up to 100)'),
  width: FIGURE.width,
  height: flag('pixels', number, 'SVG height (default: fits the panels)'),
};

export const CARRIER = { carrierFrequency: flag('frequency', frequency, 'such as 2.4GHz') };

export const CHANNEL = {
  carrierFrequency: { ...CARRIER.carrierFrequency, help: 'such as 2.4GHz (default: 2GHz)' },
  samplePeriod: flag('time', quantity('time'), 'such as 0.5ms (default: short enough to avoid aliasing)'),
  sampleRate: flag('frequency', positive('frequency'), 'alternative to --sample-period'),
  speed: flag('speed', quantity('speed'), 'initial speed (default: 20m/s)'),
  acceleration: flag(
    'm/s2',
    quantity('acceleration'),
    "negative to brake (default: 0, or the paper's 10 if no motion is given)",
  ),
  heading: flag('angle', angle, 'direction of travel, such as 30deg (default: 0)'),
};

export const TEXT_FILE = {
  timeColumn: flag('column', asTyped, 'header, or number from 1'),
  timeUnit: flag('unit', asTyped, 'such as s or ms'),
  dateOrder: flag('order', asTyped, 'dmy or mdy, for ambiguous dates'),
  decimal: flag('mark', asTyped, 'point or comma'),
  encoding: flag('name', asTyped, 'such as windows-1251 (default: detected)'),
};

export const PROFILE = {
  profile: flag('file', asTyped, `speed over time, from ${profileFormats}`),
  speedColumn: flag('column', asTyped, 'header, or number from 1'),
  speedUnit: flag('unit', asTyped, 'such as m/s, km/h or mph'),
  profileTrack: flag('track', asTyped, "the GPS track's name, or number from 0"),
  route: toggle("follow a GPS track's turns, with east at 0deg"),
  maxGap: flag('time', positive('time'), 'longer time steps count as pauses (default: automatic)'),
};

export const ANGULAR_TABLE = {
  angleColumn: flag('column', asTyped, 'column of angles'),
  angleUnit: flag('unit', asTyped, 'deg or rad'),
};

export const POWER_TABLE = {
  powerColumn: flag('column', asTyped, 'column of powers, for angles or taps'),
  powerUnit: flag('unit', asTyped, 'linear or dB'),
};

export const TAP_TABLE = {
  delayColumn: flag('column', asTyped, 'column of tap delays'),
  delayUnit: flag('unit', asTyped, 'such as ns or us'),
};

export const PROFILE_NAMES = Object.keys(catalog.delayProfiles);

export const MULTIPATH = {
  multipath: flag('name|file', asTyped, `${PROFILE_NAMES.join(', ')}, or a file of taps`),
  delaySpread: flag('time', quantity('time'), 'rms delay spread of a normalised profile, such as 300ns'),
  ...TAP_TABLE,
};

const { spacing: mastSpacing, ...TRANSMITTER_PARAMETERS } = parameterFlags(catalog.transmitters);

export const TRANSMITTER_MOTION = {
  transmitterSpeed: flag('speed', quantity('speed'), "the other vehicle's initial speed (default: 0)"),
  transmitterAcceleration: flag('m/s2', quantity('acceleration'), 'its acceleration (default: 0)'),
  transmitterHeading: flag('angle', angle, 'its heading; a route or scattering needs a scenario (default: 0)'),
};

export const TRANSMITTER = {
  transmitter: flag(
    'kind',
    oneOf([...kindsIn(catalog.transmitters), 'none']),
    `${listOf(kindsIn(catalog.transmitters))} (default: none)`,
  ),
  position: flag('x,y[,z]', lengths, "a fixed or mobile transmitter's position from the receiver"),
  mastSpacing: { ...mastSpacing, alias: 'spacing' },
  ...TRANSMITTER_PARAMETERS,
  ...TRANSMITTER_MOTION,
};

const LEVELS = Object.keys(CORRELATIONS) as (keyof typeof CORRELATIONS)[];

const correlation: Parser<Antennas['correlation']> = (text, option) => {
  if (!text.includes(',')) return oneOf(LEVELS, ['TRANSMIT,RECEIVE such as 0.3,0.9'])(text, option);
  const [transmit, receive] = numberPair('TRANSMIT,RECEIVE')(text, option);
  return { transmit, receive };
};

export const ANTENNAS = {
  receive: flag('count', number, 'antennas at the mobile (default: 1)'),
  transmit: flag('count', number, 'antennas at the base station (default: 1)'),
  correlation: flag('level', correlation, `${listOf(LEVELS)}, or transmit,receive such as 0.3,0.9 (default: low)`),
};

/** For a command with a `--spacing` of its own. */
export const TRANSMITTER_BESIDE_SPACING = { ...TRANSMITTER, mastSpacing };

const SCATTERING_KINDS = [...kindsIn(catalog.scatterings), 'mixture', 'none'];

export const SCATTERING = {
  scattering: flag('kind', oneOf(SCATTERING_KINDS), `${listOf(SCATTERING_KINDS)} (default: isotropic)`),
  ...parameterFlags(catalog.scatterings),
  cluster: flag(
    'weight,kind,angle,width',
    clusters,
    'one part of a mixture, such as 0.7,vonMises,30deg,5 or 0.3,isotropic; repeatable',
  ),
  angularTable: flag('file', asTyped, 'CSV file of power against angle'),
  ...ANGULAR_TABLE,
  ...POWER_TABLE,
  kFactor: flag('ratio', quantity('ratio'), 'Rician K-factor of a line of sight, such as 6dB'),
  losAngle: { ...flag('angle', angle, 'its angle of arrival (default: 0)'), alias: 'angle' },
};

export const RUN = {
  duration: flag('time', quantity('time'), 'time from the first row to the last'),
  rows: flag('count', number, `time steps (default: ${defaults.rows})`),
  hop: flag('samples', sampleCount, 'samples between rows; alternative to --duration'),
  start: flag('sample', sampleCount, "the first row's sample index (default: 0)"),
};

export const LAGS = {
  bins: flag('count', number, `frequency bins (default: ${defaults.bins})`),
  maxLag: flag('samples', sampleCount, 'longest lag, in samples (default: just under bins/2)'),
};

export const MODEL_BAND = {
  band: flag('low,high', band, 'compute only this band, which allows a longer --max-lag'),
};

export const WINDOW = {
  window: flag('name', windowChoice, `${listOf(kindsIn(catalog.windows))}, as in kaiser:8 (default: hann)`),
  ...parameterFlags(catalog.windows),
};

export const REALIZATIONS = {
  realizations: flag(
    'count',
    within(number, (count) => Number.isSafeInteger(count) && count > 0, 'a whole number from 1'),
    'independent channels (default: 1)',
  ),
  seed: flag('number', number, 'random seed (default: 0)'),
  generator: flag(
    'name',
    oneOf(['rays', 'gaussian']),
    'rays, or gaussian for prediction and single-run statistics (default: rays)',
  ),
  rays: flag('count', number, `scattered paths per tap (default: ${defaults.rays})`),
};

export const RECORDING = {
  sampleRate: flag('frequency', positive('frequency'), "such as 2MS/s; overrides the file's"),
  samplePeriod: flag('time', positive('time'), 'alternative to --sample-rate'),
  centerFrequency: flag('frequency', frequency, 'the radio frequency at 0 Hz'),
  datatype: flag('type', asTyped, "a raw file's SigMF sample type, such as ci16_le"),
  tracks: flag('count', number, 'interleaved signals in a raw file (default: 1)'),
  track: flag('number', number, 'which signal to read, from 0'),
  iq: toggle('read two tracks as I and Q'),
  member: flag('name', asTyped, 'which recording of a SigMF archive'),
  variable: flag('name', asTyped, 'a .mat or .npz array, or two as I,Q'),
};

const { sampleRate: _rate, samplePeriod: _period, ...withoutRate } = RECORDING;

/** For a command whose channel has the flags for a rate already. */
export const RECORDING_BESIDE_CHANNEL = withoutRate;

export const STRETCH = {
  start: flag('sample', sampleCount, 'first sample to read (default: 0)'),
  duration: flag('time', positive('time'), 'length to read (default: to the end)'),
};

export const BAND = { band: flag('low,high', band, 'tune, filter and decimate first, such as -200Hz,200Hz') };
