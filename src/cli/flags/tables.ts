import { CORRELATIONS } from '../../channel/antennas/antennas.js';
import { profileFormats } from '../../formats/index.js';
import { listOf } from '../../formats/messages.js';
import { type Antennas, catalog } from '../../index.js';
import { COLOUR_MAPS } from '../../plot/colour-maps.js';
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

export const SCENARIO = { scenario: flag('file', asTyped, 'a scenario in JSON, which the other flags override') };

export const BACKEND = {
  backend: flag('name', oneOf(catalog.backends), `${listOf(catalog.backends)} (default: auto)`),
  workers: flag('count', number, 'the most threads for cpu (default: one per core)'),
};

export const OUTPUT = {
  out: flag('file', asTyped, 'where to write; the extension picks the format, and - is standard output'),
  format: flag('extension', asTyped, 'the format, where --out has no extension'),
  quiet: toggle('no progress bar, and no summary of a written file'),
};

export const JSON_OUTPUT = { json: toggle('print JSON') };

export const SIGNAL_OUTPUT = {
  outDatatype: flag('type', asTyped, 'the sample type of WAV or SigMF output, such as ci16_le (default: float)'),
};

export const FIGURE = {
  title: flag('text', (text) => text, 'a title above the figure'),
  scale: flag(
    'name',
    oneOf(['linear', 'db']),
    'linear or db (default: linear, unless that would leave a quarter of the rows dark)',
  ),
  dynamicRange: flag('dB', quantity('decibels'), 'from the peak to the floor; implies --scale db (default: 40)'),
  colourMap: { ...flag('name', oneOf(['auto', ...COLOUR_MAPS]), listOf(['auto', ...COLOUR_MAPS])), alias: 'color-map' },
  width: flag('pixels', number, 'of the SVG; a PNG has twice as many (default: 900)'),
  height: flag('pixels', number, 'likewise (default: two thirds of the width)'),
};

export const SURFACE = {
  surface: toggle('a surface in place of the heat map'),
  viewFrom: flag('azimuth,elevation', direction, 'where the surface is seen from (default: -60deg,35deg)'),
};

export const CUT = {
  at: flag('times', times, 'only the rows at these times, such as 0,2s,4s; a figure draws them as lines'),
};

export const LINE_PLOT = {
  title: FIGURE.title,
  series: flag('names', (text) => text.split(','), 'the columns to draw, by their names in --json (default: all)'),
  scale: flag('name', oneOf(['linear', 'log', 'db']), 'linear, log or db (default: what suits each quantity)'),
  dynamicRange: flag(
    'dB',
    quantity('decibels'),
    'from the peak to the foot of an axis in decibels (default: up to 100)',
  ),
  width: FIGURE.width,
  height: flag('pixels', number, 'likewise (default: two thirds of the width, or more for many panels)'),
};

export const CARRIER = { carrierFrequency: flag('frequency', frequency, 'such as 2.4GHz') };

export const CHANNEL = {
  carrierFrequency: { ...CARRIER.carrierFrequency, help: 'such as 2.4GHz (default: 2GHz)' },
  samplePeriod: flag('time', quantity('time'), 'such as 0.5ms (default: one that does not alias)'),
  sampleRate: flag('frequency', positive('frequency'), 'in place of --sample-period'),
  speed: flag('speed', quantity('speed'), 'at t = 0, such as 120km/h (default: 20m/s)'),
  acceleration: flag('m/s2', quantity('acceleration'), 'negative to brake (default: 0, or 10 with no --speed)'),
  heading: flag('angle', angle, 'the direction of travel, such as 30deg; a bare angle is in radians'),
};

export const TEXT_FILE = {
  timeColumn: flag('column', asTyped, 'by its header, or its number from 1'),
  timeUnit: flag('unit', asTyped, 'such as s or ms'),
  dateOrder: flag('order', asTyped, 'dmy or mdy, for timestamps that could be either'),
  decimal: flag('mark', asTyped, 'point or comma'),
  encoding: flag('name', asTyped, 'such as windows-1251 (default: detected)'),
};

export const PROFILE = {
  profile: flag('file', asTyped, `speed over time, from ${profileFormats}`),
  speedColumn: flag('column', asTyped, 'by its header, or its number from 1'),
  speedUnit: flag('unit', asTyped, 'such as m/s, km/h or mph'),
  profileTrack: flag('track', asTyped, 'of a GPS file with several: its number from 0, or its name'),
  route: toggle("follow a GPS track's turns, with east at 0deg"),
  maxGap: flag('time', positive('time'), 'a longer step is a pause in the log (default: judged from its steps)'),
};

export const ANGULAR_TABLE = {
  angleColumn: flag('column', asTyped, 'of the angular table'),
  angleUnit: flag('unit', asTyped, 'deg or rad'),
};

export const POWER_TABLE = {
  powerColumn: flag('column', asTyped, 'of the angular table or the table of taps'),
  powerUnit: flag('unit', asTyped, 'linear or dB'),
};

export const TAP_TABLE = {
  delayColumn: flag('column', asTyped, 'of the table of taps'),
  delayUnit: flag('unit', asTyped, 'such as ns or us'),
};

export const PROFILE_NAMES = Object.keys(catalog.delayProfiles);

export const MULTIPATH = {
  multipath: flag('name|file', asTyped, `${PROFILE_NAMES.join(', ')}, or your own taps from JSON or a table`),
  delaySpread: flag('time', quantity('time'), 'of TDL-A to E, NTN-TDL-A to D and CDL-A to E, such as 300ns'),
  ...TAP_TABLE,
};

const { spacing: mastSpacing, ...TRANSMITTER_PARAMETERS } = parameterFlags(catalog.transmitters);

export const TRANSMITTER_MOTION = {
  transmitterSpeed: flag('speed', quantity('speed'), 'of another vehicle, at t = 0 (default: 0)'),
  transmitterAcceleration: flag('m/s2', quantity('acceleration'), 'likewise (default: 0)'),
  transmitterHeading: flag('angle', angle, 'likewise; a scenario can give it a route and a scattering (default: 0)'),
};

export const TRANSMITTER = {
  transmitter: flag(
    'kind',
    oneOf([...kindsIn(catalog.transmitters), 'none']),
    `${listOf(kindsIn(catalog.transmitters))} (default: none)`,
  ),
  position: flag('x,y[,z]', lengths, 'of a fixed mast or another vehicle, from where the mobile is at t = 0'),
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
  receive: flag('count', number, 'antennas at the mobile; a scenario can give CDL a panel (default: 1)'),
  transmit: flag('count', number, 'antennas at the base station (default: 1)'),
  correlation: flag('level', correlation, `${listOf(LEVELS)}, or transmit,receive such as 0.3,0.9 (default: low)`),
};

/** For a command with a `--spacing` of its own. */
export const TRANSMITTER_BESIDE_SPACING = { ...TRANSMITTER, mastSpacing };

const SCATTERING_KINDS = [...kindsIn(catalog.scatterings), 'mixture', 'none'];

export const SCATTERING = {
  scattering: flag('kind', oneOf(SCATTERING_KINDS), `${listOf(SCATTERING_KINDS)} (default: isotropic)`),
  ...parameterFlags(catalog.scatterings),
  cluster: flag('part', clusters, 'of a mixture, as weight,kind,angle,width: 0.7,vonMises,30deg,5; repeat it'),
  angularTable: flag('file', asTyped, 'power over angle, from CSV'),
  ...ANGULAR_TABLE,
  ...POWER_TABLE,
  kFactor: flag('ratio', quantity('ratio'), 'adds a line of sight: direct over scattered power, such as 4 or 6dB'),
  losAngle: { ...flag('angle', angle, 'where the line of sight comes from (default: 0)'), alias: 'angle' },
};

export const RUN = {
  duration: flag('time', quantity('time'), 'from the first row to the last'),
  rows: flag('count', number, 'instants in time (default: 256)'),
  hop: flag('samples', sampleCount, 'from row to row, in place of --duration'),
  start: flag('sample', sampleCount, 'of the first row (default: 0)'),
};

export const LAGS = {
  bins: flag('count', number, 'frequencies (default: 1024)'),
  maxLag: flag('samples', sampleCount, 'the longest lag (default: just under bins/2)'),
};

export const MODEL_BAND = {
  band: flag('low,high', band, 'spread the bins over these frequencies alone, with any --max-lag up to 131071'),
};

export const WINDOW = {
  window: flag('name', windowChoice, `${listOf(kindsIn(catalog.windows))}, as in kaiser:8 (default: hann)`),
  ...parameterFlags(catalog.windows),
};

export const REALIZATIONS = {
  realizations: flag(
    'count',
    within(number, (count) => Number.isSafeInteger(count) && count > 0, 'a whole number from 1'),
    'independent channels',
  ),
  seed: flag('number', number, 'one seed gives one channel on every backend (default: 0)'),
  generator: flag(
    'name',
    oneOf(['rays', 'gaussian']),
    'rays, or gaussian for prediction and the statistics of one run (default: rays)',
  ),
  rays: flag('count', number, 'scattered paths in each realization, or in each of its taps (default: 64)'),
};

export const RECORDING = {
  sampleRate: flag('frequency', positive('frequency'), 'such as 2MS/s, where the file gives none or a wrong one'),
  samplePeriod: flag('time', positive('time'), 'in place of --sample-rate, such as 7us'),
  centerFrequency: flag('frequency', frequency, 'the radio frequency that 0 Hz stands for'),
  datatype: flag('type', asTyped, 'of a raw file, by its SigMF name, such as ci16_le'),
  tracks: flag('count', number, 'signals that take turns in a raw file (default: 1)'),
  track: flag('number', number, 'of a file with several, from 0'),
  iq: toggle('take two tracks as I and Q'),
  member: flag('name', asTyped, 'which recording of a SigMF archive'),
  variable: flag('name', asTyped, 'which array of a .mat or .npz file, or two as I and Q: a,b'),
};

export const BAND = { band: flag('low,high', band, 'tune, filter and decimate first, such as -200Hz,200Hz') };
