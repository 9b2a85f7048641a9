import { InputError } from '../../core/errors.js';
import { TURN } from '../../core/math.js';
import { estimateMotion, type MotionEstimate } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import { given, type ValuesOf } from '../flags/flag.js';
import { BAND, CARRIER, SCENARIO } from '../flags/tables.js';
import { RECORDING_GROUPS, type RecordingFlags, readRecording } from '../input/recording.js';
import { describeRecording } from '../output/describe.js';
import { withProgress } from '../output/progress.js';
import { deliverReport, REPORT_GROUPS, type Report, type ReportFlags } from '../output/report.js';
import { formatNumber } from '../output/text.js';
import { isSavedWith, loadScenario, withSavedReading } from '../scenario/load.js';
import type { CommandSpec } from './command.js';

type Flags = RecordingFlags & ReportFlags & ValuesOf<typeof SCENARIO & typeof CARRIER & typeof BAND>;

function measured(value: number, uncertainty: number, unit: string): string {
  return Number.isFinite(value) ? `${formatNumber(value)} ± ${formatNumber(uncertainty, 2)} ${unit}` : 'unknown';
}

/** To about a hundredth of the Doppler, however far from 0 Hz the fading lies. */
function formatHertz(frequency: number, { maxDoppler }: MotionEstimate): string {
  const step = 10 ** Math.round(Math.log10(Math.max(...maxDoppler) / 300));
  return formatQuantity(step * Math.round(frequency / step), 'Hz', 12);
}

function describeRay(estimate: MotionEstimate): string {
  const { kFactor, rayFrequency = 0, rayAngle = 0 } = estimate;
  if (kFactor === undefined) return 'unknown';
  if (kFactor === 0) return '0: no ray stands out';
  const frequency = formatHertz(rayFrequency, estimate);
  const doubt = frequency === '0 Hz' ? ', or of a DC offset' : '';
  const place = `${frequency}, ${Math.round((360 * rayAngle) / TURN)}° from the heading${doubt}`;
  return `${formatNumber(kFactor, 3)} (${(10 * Math.log10(kFactor)).toFixed(1)} dB), of a ray at ${place}`;
}

const METHODS = { edges: "the two edges of Clarke's spectrum", width: 'the width of the scattered power' };

function describeFit(estimate: MotionEstimate): Report['summary'] {
  if (!estimate.method) return [];
  return [
    ['Frequency offset', formatHertz(estimate.frequencyOffset, estimate)],
    ['K factor', describeRay(estimate)],
    ['Read from', METHODS[estimate.method]],
  ];
}

async function report(flags: Flags, file: string): Promise<Report> {
  const scenario = loadScenario(flags);
  const { channel, analysis } = scenario;
  const recording = await readRecording(file, withSavedReading(flags, scenario, file));
  // The channel that the workbench saves beside a recording is only what its theory last showed.
  const modelled = isSavedWith(scenario, file) && recording.centerFrequency ? undefined : channel?.carrierFrequency;
  const carrierFrequency = flags.carrierFrequency ?? modelled ?? (recording.centerFrequency || undefined);
  if (carrierFrequency === undefined) {
    throw new InputError(`${file} does not give its carrier: add --carrier-frequency.`, 'carrierFrequency');
  }
  const options = { carrierFrequency, ...given(analysis ?? {}, ['band']), ...given(flags, ['band']) };
  const estimate = await withProgress('estimate', flags, (onProgress) =>
    estimateMotion(recording, options, { onProgress }),
  );
  return {
    data: { ...estimate, warnings: [...recording.warnings, ...estimate.warnings] },
    columns: [
      { key: 'times', header: 'time_s', values: estimate.times },
      { key: 'dopplerSpread', header: 'doppler_spread_hz', values: estimate.dopplerSpread },
      { key: 'maxDoppler', header: 'max_doppler_hz', values: estimate.maxDoppler },
    ],
    summary: [
      ...describeRecording(recording),
      ['Carrier', formatQuantity(carrierFrequency, 'Hz', 9)],
      ['Speed', measured(estimate.speed, estimate.speedUncertainty, 'm/s at the first sample')],
      ['Acceleration', measured(estimate.acceleration, estimate.accelerationUncertainty, 'm/s²')],
      ...describeFit(estimate),
    ],
    warnings: estimate.warnings,
  };
}

export const estimate: CommandSpec = {
  name: 'estimate',
  summary: "the receiver's speed and acceleration, from the fading in a recording",
  file: 'a received carrier, in any format that analyze reads',
  groups: {
    General: {
      ...SCENARIO,
      carrierFrequency: { ...CARRIER.carrierFrequency, help: "such as 2.4GHz (default: the file's centre frequency)" },
      ...BAND,
    },
    ...RECORDING_GROUPS,
    ...REPORT_GROUPS,
  },
  examples: ['estimate fading.sigmf-meta --json'],
  run: (flags: Flags, file) => deliverReport(() => report(flags, file), flags),
};
