import type { MotionEstimate, Ridge } from 'wignerscope';
import type { StrongestCell } from 'wignerscope/auto';
import type { Recording } from 'wignerscope/formats';
import { describeGaps, ridgeCurves } from 'wignerscope/view';
import type { Fact } from '../plots/card.js';
import type { Chart } from '../plots/line-plot.js';
import { timeOf } from '../plots/sheet.js';
import { count, digitsAlong, hertz, plain, seconds } from '../text.js';

export function recordingFacts({ format, length, sampleRate, complex, centerFrequency }: Recording): Fact[] {
  return [
    ['Format', format],
    ['Samples', `${count(length)} ${complex ? 'complex' : 'real'}`],
    ['Sample rate', hertz(sampleRate, 7)],
    ['Duration', seconds(length / sampleRate)],
    ['Centre frequency', centerFrequency ? hertz(centerFrequency, 9) : 'not given'],
  ];
}

export function ridgeFacts(ridges: Ridge[], offset: number): Fact[] {
  const curves = ridgeCurves(ridges);
  return ridges.map(({ times, frequencies }, rank) => {
    const rows = [...times.keys()].filter((row) => !Number.isNaN(frequencies[row]));
    const ends = [rows[0], rows[rows.length - 1]];
    const [from, to] = ends.map((row) => offset + frequencies[row]);
    const digits = offset ? digitsAlong(from, to) : 4;
    const places = ends.map((row) => `${hertz(offset + frequencies[row], digits)} at ${timeOf(times, times[row])}`);
    // The ends are where the record's edges bend a ridge most.
    const median = Float64Array.from(rows, (row) => offset + frequencies[row]).sort()[rows.length >> 1];
    const course = [`${places.join(' to ')} (median ${hertz(median, digits)})`, describeGaps(ridges[rank])]
      .filter(Boolean)
      .join('; ');
    return [`Ridge ${rank + 1}`, rows.length > 0 ? course : 'none found', `rgb(${curves[rank].colour})`];
  });
}

interface AmbiguityReading {
  strongest?: StrongestCell;
  record: Recording;
  reference?: Recording;
  /** The recording's time from which the delays count, if that is a zoom's start. */
  origin?: number;
}

export function ambiguityFacts({ strongest, record, reference = record, origin }: AmbiguityReading): Fact[] {
  const { length, sampleRate, start = 0 } = record;
  const facts: Fact[] = [
    ['Recording', `${count(length)} samples from ${seconds(start / sampleRate)}`],
    ['Reference', reference === record ? 'the same samples' : `${count(reference.length)} samples`],
    ['Doppler resolution', hertz(sampleRate / Math.min(length, reference.length), 3)],
  ];
  if (!strongest) return [...facts, ['Strongest cell', 'none: every cell is zero']];
  const { value, delay, doppler, doubt } = strongest;
  const level = `${plain(Math.round(100 * Math.log10(value)) / 10)} dB`;
  if (doubt === 'noise') {
    const none = 'none on this map. Try a later Last delay, or a higher Highest Doppler';
    return [...facts, ['Strongest cell', `${level}, no higher than noise gets`], ['Its delay', none]];
  }
  const from =
    origin === undefined ? '' : ` from the start of the zoom: at ${seconds(origin + delay, 7)} in the recording`;
  return [
    ...facts,
    ['Strongest cell', doubt ? `${level}, on the map’s edge: the peak may lie beyond` : level],
    ['Its delay', `${seconds(delay)}, or ${count(Math.round(delay * sampleRate))} samples${from}`],
    ['Its Doppler', hertz(doppler, Math.max(4, 2 + Math.ceil(Math.log10(Math.abs(doppler * length) / sampleRate))))],
  ];
}

function rayFacts({ kFactor, rayFrequency = 0, rayAngle = 0 }: MotionEstimate): Fact[] {
  if (kFactor === undefined) return [];
  if (kFactor === 0) return [['K factor', '0: no ray stands out']];
  return [
    ['K factor', `${plain(kFactor, 3)} (${plain(Math.round(100 * Math.log10(kFactor)) / 10)} dB)`],
    ['Dominant ray', `${hertz(rayFrequency, 3)}, ${Math.round((180 * rayAngle) / Math.PI)}° from the heading`],
  ];
}

export function estimateFacts(estimate: MotionEstimate | undefined): Fact[] {
  if (!estimate) return [['To estimate the motion', 'give the carrier as the centre frequency, under File']];
  if (estimate.times.length === 0) return [['Result', 'no fading to fit']];
  return [
    ['Speed at the start', `${plain(estimate.speed)} ± ${plain(estimate.speedUncertainty, 2)} m/s`],
    ['Acceleration', `${plain(estimate.acceleration)} ± ${plain(estimate.accelerationUncertainty, 2)} m/s²`],
    ['Frequency offset', hertz(estimate.frequencyOffset, 3)],
    ...rayFacts(estimate),
    ['Read from', estimate.method === 'width' ? 'the spectrum’s width' : 'the spectrum’s two edges'],
  ];
}

export function spreadChart({ times, dopplerSpread, maxDoppler }: MotionEstimate, marker: number): Chart {
  const lines: Chart['lines'] = [
    { label: 'Measured rms spread', colour: 'accent', values: dopplerSpread },
    { label: 'Maximum shift', colour: 'second', values: maxDoppler, dashed: true },
  ];
  return { title: 'Doppler over time', x: times, xLabel: 'Time (s)', yLabel: 'Doppler (Hz)', lines, marker };
}
