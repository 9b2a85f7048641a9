import { SPEED_OF_LIGHT } from '../channel/channel.js';
import { carrierFrequency } from '../channel/schema.js';
import { checkSignal } from '../core/check-signal.js';
import { clamp } from '../core/math.js';
import { type Control, controlSchema, Progress } from '../core/progress.js';
import type { Signal, SignalReader } from '../core/results.js';
import { check, fields, optional } from '../core/schema.js';
import { type Band, selectBand } from '../dsp/band.js';
import { bandSchema, checkBand } from '../dsp/check-band.js';
import { recordStream } from '../dsp/record.js';
import { Dropouts, lengthOf } from './dropouts.js';
import { chirpAt, MIN_SAMPLES } from './frames.js';
import type { RicianTrack } from './k-factor.js';
import { envelopeSign } from './not-fading.js';
import type { Failure, Warning } from './track-doppler.js';
import { trackFading } from './track-fading.js';
import { type Zoomed, zoomToFading } from './zoom.js';

/** The carrier that turns Doppler into speed, and where in the record to look. */
export interface EstimateOptions {
  /** In hertz. By default the recording's `centerFrequency`. */
  carrierFrequency?: number;
  /** The hertz in which to look for the fading, on the recording's own axis. By default it is searched for. */
  band?: [low: number, high: number];
}

/** With nothing to fit, the numbers are NaN, their uncertainties infinite and the arrays empty. */
export interface MotionEstimate {
  /** Metres per second at the first sample. Never negative, since fading does not tell forwards from backwards. */
  speed: number;
  /** In m/s². Negative when slowing down at the first sample. */
  acceleration: number;
  /** One standard deviation of the speed. */
  speedUncertainty: number;
  /** One standard deviation of the acceleration. */
  accelerationUncertainty: number;
  /** The hertz about which the Doppler spectrum is centred: the receiver's tuning error. */
  frequencyOffset: number;
  /** What the speed was read from: the two edges of Clarke's spectrum, or more roughly the scattered power's width. */
  method?: 'edges' | 'width';
  /** Rice's K, as a ratio. It is 0 if no ray stands out, and absent for a real record at baseband, which cannot tell. */
  kFactor?: number;
  /** The dominant ray's mean frequency in hertz, on the recording's own axis. At 0 it may be a DC offset. */
  rayFrequency?: number;
  /** The radians between that ray and the first heading, from 0 to π. */
  rayAngle?: number;
  /** Seconds. */
  times: Float64Array;
  /** The measured root mean square Doppler about its mean, in hertz. */
  dopplerSpread: Float64Array;
  /** In hertz: the fitted |v(t)|/λ, or the measured edge when no constant acceleration fits. */
  maxDoppler: Float64Array;
  warnings: string[];
}

const optionsSchema = fields<EstimateOptions>({ carrierFrequency: optional(carrierFrequency), band: bandSchema });

const WARNINGS: Record<Failure | Warning | 'envelope' | 'dropouts' | 'someLost' | 'mostLost' | 'tooFast', string> = {
  tooFast:
    'The speed is more than any receiver has, so the carrier is wrong. The centre frequency of a part that was cut ' +
    'from a baseband recording is only its tuning offset.',
  noise:
    'No fading stands out of the noise for most of the record, so there is no estimate. ' +
    'If it is weak, give its band; if it fills the whole axis, record at a higher rate.',
  tone:
    'The record holds a tone or a constant, with no Doppler spread that can be resolved, so there is no estimate. ' +
    'The receiver may be standing still, or too slow for so short a record. If the fading lies beside a stronger ' +
    'tone, give its band.',
  tones:
    'The record holds a few steady tones, or a comb of them such as harmonics or sidebands, and not the many rays of ' +
    'fading, so there is no estimate. If the fading lies beside them, give its band.',
  noEdges:
    'The spectrum lacks the two clear edges that mirror each other in fading, so there is no estimate. ' +
    'The record may be noise alone, too short or too weak, or its scattering far from isotropic.',
  constantEnvelope:
    'The envelope is nearly constant, as that of FSK, FM or a swept tone is, so the record is not fading and there ' +
    'is no estimate. Record an unmodulated carrier.',
  filteredNoise:
    "The record may be noise alone, shaped by a receiver's filter: the edges of its spectrum do not move, and lack " +
    'the peaks that fading has there. There is no estimate. If weak fading lies within it, give its band.',
  envelope:
    'The record looks like an envelope, such as |h| or an RSSI log, whose spectrum is twice as wide as the Doppler, ' +
    'so there is no estimate. Give I and Q. If it is a real signal on an offset, subtract its mean.',
  dropouts:
    'The record is constant at zero, or its dropouts (runs of exact zeros) leave too few samples between them, so ' +
    'there is no estimate.',
  someLost:
    'The record has dropouts (runs of exact zeros). They were left out, and what lies between may be too short.',
  mostLost:
    'Most of the record is dropouts (runs of exact zeros). They were left out, and the motion is taken to go on ' +
    'through them.',
  unevenMotion:
    'The edges of the spectrum follow no constant acceleration, so the speed and acceleration are only a rough ' +
    'summary. The maximum Doppler over time is as measured.',
  anisotropic:
    'The spectrum is not that of isotropic scattering. The estimate holds only if some power arrives from straight ' +
    'ahead and from straight behind.',
  width:
    'The speed is rough: it comes from the width of the scattered power about a dominant ray. It is too low if no ' +
    'power arrives from straight ahead or behind, and too high if other traffic or modulation widens the spectrum.',
  chanceRay:
    'K may be 0: in a record of so few wavelengths, Rayleigh fading can show a ray this weak by chance. ' +
    'A longer record would tell.',
  fewRays:
    'The spectrum is a few dozen steady lines. If they are rays, the speed may come out low; if they are tones, ' +
    'there is no speed at all.',
  shortStretches:
    'The Doppler does not change, and the unbroken stretches are too short to tell fading from steady tones.',
  aliased: 'The Doppler reaches the end of the frequency axis, so it may be aliased or cut off.',
};

const READING = 0.8; // The share of the progress that reading the record takes.
const NOTABLE_LOSS = 0.01; // Dropouts that take less of the record are unlikely to be why it is in doubt.
const AT_REST = { deviations: 3, share: 0.1 }; // A first speed within its error, and small beside the change in speed.
const CLEAR_OF_DC = 1.25; // Times the maximum Doppler: an offset that leaves 0 Hz outside the spectrum, with a margin.

const FASTEST = { likely: 1e3, possible: 12e3 }; // In m/s: among scatterers on the ground, and in orbit.
const LOWEST_CARRIER = 1e5; // A centre frequency under this is a tuning offset.

const topSpeedOf = ({ maxDoppler }: MotionEstimate, carrier: number): number =>
  (Math.max(0, ...maxDoppler) * SPEED_OF_LIGHT) / carrier;

function noEstimate(warning: string): MotionEstimate {
  return {
    speed: Number.NaN,
    acceleration: Number.NaN,
    speedUncertainty: Number.POSITIVE_INFINITY,
    accelerationUncertainty: Number.POSITIVE_INFINITY,
    frequencyOffset: Number.NaN,
    times: new Float64Array(0),
    dopplerSpread: new Float64Array(0),
    maxDoppler: new Float64Array(0),
    warnings: [warning],
  };
}

function inSiUnits(track: RicianTrack, zoomed: Zoomed, reader: SignalReader, wavelength: number): MotionEstimate {
  const rate = reader.sampleRate / zoomed.decimation;
  const { doppler, ray } = track;
  const { value, slope } = doppler;
  // Pulling away from rest and stopping in the first instant look alike, and the first is what happens.
  const atRest = Math.min(AT_REST.deviations * track.valueError, AT_REST.share * Math.abs(slope) * zoomed.length);
  const forwards = Math.sign(Math.abs(value) < atRest ? slope : value);
  const firstTime = (reader.start ?? 0) / reader.sampleRate;
  return {
    speed: Math.max(0, forwards * value) * rate * wavelength,
    acceleration: forwards * slope * rate ** 2 * wavelength,
    speedUncertainty: track.valueError * rate * wavelength,
    accelerationUncertainty: track.slopeError * rate ** 2 * wavelength,
    frequencyOffset: zoomed.centre * reader.sampleRate + chirpAt(track.offset, zoomed.length / 2) * rate,
    method: track.method,
    ...(!zoomed.symmetric && { kFactor: ray?.kFactor ?? 0 }),
    ...(ray && {
      rayFrequency: zoomed.centre * reader.sampleRate + ray.frequency * rate,
      rayAngle: Math.acos(clamp(forwards * ray.cosine, -1, 1)),
    }),
    times: Float64Array.from(track.times, (time) => firstTime + time / rate),
    dopplerSpread: Float64Array.from(track.spreads, (spread) => spread * rate),
    maxDoppler: Float64Array.from(track.maxima, (maximum) => maximum * rate),
    warnings: track.warnings.map((warning) => WARNINGS[warning]),
  };
}

async function estimate(
  reader: SignalReader,
  band: Band | undefined,
  wavelength: number,
  progress: Progress,
): Promise<MotionEstimate> {
  const dropouts = new Dropouts(recordStream(reader, Float32Array));
  const { stream } = dropouts;
  const baseband = band
    ? selectBand(stream, checkBand(band, reader, 'options.band'))
    : { stream, decimation: 1, centre: 0 };
  const samples = Math.ceil(reader.length / baseband.decimation);
  if (samples < MIN_SAMPLES) {
    const count = `${samples} sample${samples === 1 ? '' : 's'}${band ? ' in this band' : ''}`;
    return noEstimate(`The record is too short for an estimate: it has ${count}, and ${MIN_SAMPLES} are needed.`);
  }
  const zoomed = await zoomToFading(baseband, reader.length, dropouts, (fraction) =>
    progress.report(READING * fraction),
  );
  if (!zoomed) return noEstimate(WARNINGS.dropouts);
  const rate = reader.sampleRate / zoomed.decimation;
  const track = await trackFading(zoomed, { rate, wavelength }, (fraction) =>
    progress.report(READING + (1 - READING) * fraction),
  );
  const found = typeof track === 'string' ? noEstimate(WARNINGS[track]) : inSiUnits(track, zoomed, reader, wavelength);
  const sign = await envelopeSign(stream, reader.length);
  // Fading that lies clear of 0 Hz is on a carrier, whatever offset the converter gave the samples.
  const onCarrier = Math.abs(found.frequencyOffset) > CLEAR_OF_DC * Math.max(...found.maxDoppler);
  const isEnvelope = !onCarrier && (sign === 'one-sided' || (sign === 'skewed' && found.warnings.length > 0));
  if (isEnvelope) return noEstimate(WARNINGS.envelope);
  const lost = lengthOf(dropouts.runs(1)) / reader.length;
  if (found.warnings.length > 0 && lost > NOTABLE_LOSS) found.warnings.push(WARNINGS.someLost);
  else if (lost > 1 / 2) found.warnings.push(WARNINGS.mostLost);
  return found;
}

/**
 * The Doppler spread of one received record over time, and the constant acceleration that explains it best.
 * @example
 * const { speed, acceleration } = await estimateMotion(signal, { carrierFrequency: 2e9 });
 */
export async function estimateMotion(
  signal: Signal | SignalReader,
  options: EstimateOptions = {},
  control: Control = {},
): Promise<MotionEstimate> {
  const progress = new Progress(check(controlSchema, control, 'call'));
  const reader = checkSignal(signal, progress);
  const checked = check(optionsSchema, options, 'options');
  const carrier = check(
    carrierFrequency,
    checked.carrierFrequency ?? (reader.centerFrequency || undefined),
    'carrierFrequency',
  );
  const result = await estimate(reader, checked.band, SPEED_OF_LIGHT / carrier, progress);
  if (topSpeedOf(result, carrier) > FASTEST.possible) result.warnings.unshift(WARNINGS.tooFast);
  progress.report(1);
  return result;
}

/**
 * The motion, for a caller whom nobody has asked for it. It is undefined unless the record's centre frequency can be a
 * carrier and the record looks like fading, with no doubt that it is something else.
 */
export async function suggestMotion(
  signal: Signal | SignalReader,
  control: Control = {},
): Promise<MotionEstimate | undefined> {
  const { centerFrequency = 0 } = signal;
  if (!(centerFrequency >= LOWEST_CARRIER && centerFrequency <= 1e18)) return undefined;
  const found = await estimateMotion(signal, {}, control);
  const doubts = [WARNINGS.fewRays, WARNINGS.shortStretches];
  const isSure = found.method === 'edges' && !doubts.some((doubt) => found.warnings.includes(doubt));
  return isSure && topSpeedOf(found, centerFrequency) < FASTEST.likely ? found : undefined;
}
