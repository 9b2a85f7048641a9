import type { Channel, Motion } from '../../channel/channel.js';
import { type Multipath, tapsOf } from '../../channel/multipath/taps.js';
import { trajectoryOf } from '../../channel/trajectory.js';
import type { MovingEnd } from '../../channel/transmitters/transmitter.js';
import { describedAs } from '../../core/description.js';
import type { Axis } from '../../core/results.js';
import type { Recording } from '../../formats/index.js';
import { counted } from '../../formats/messages.js';
import { type Antennas, antennaCounts, catalog, type Transmitter } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import { formatNumber } from './text.js';

export function describeEnds({ first, last }: Axis, unit: string, mostDigits = 15): string[] {
  // A short span far from zero needs more digits for its ends to differ.
  const digits = Math.min(
    mostDigits,
    4 + Math.floor(Math.log10(Math.max(1, Math.abs(last / (last - first || last)) || 1))),
  );
  // An end that should be zero may be off by the round-off of the other.
  const noise = 1e-12 * Math.abs(last - first);
  return [first, last].map((end) => formatQuantity(Math.abs(end) < noise ? 0 : end, unit, digits));
}

export const describeSpan = (axis: Axis, unit: string): string => describeEnds(axis, unit).join(' to ');

function describeRate(sampleRate: number): string {
  return `${formatQuantity(sampleRate, 'Hz', 9)} (sample period ${formatQuantity(1 / sampleRate, 's', 9)})`;
}

function describeMotion(motion: Motion): string {
  const { kind, speeds, acceleration, across } = trajectoryOf(motion);
  if (kind === 'profile') return `a ${across ? 'route' : 'speed profile'} of ${counted(speeds.length, 'point')}`;
  return `${formatNumber(speeds[0])} m/s, accelerating at ${formatNumber(acceleration)} m/s²`;
}

function describeMultipath(multipath: Multipath): string {
  const { delays } = tapsOf(multipath);
  const taps = `${counted(delays.length, 'tap')} up to ${formatQuantity(Math.max(...delays), 's')}`;
  return 'profile' in multipath ? `${multipath.profile}, ${taps}` : taps;
}

function describeScattering({ scattering, lineOfSight, multipath }: Channel): string[] {
  const { direct: own, clusters } = tapsOf(multipath);
  const { kFactor } = lineOfSight ?? own ?? {};
  if (scattering?.kind === 'none') return ['the direct ray alone'];
  return [
    clusters ? 'clusters of rays' : `${scattering?.kind ?? 'isotropic'} scattering`,
    ...(kFactor === undefined ? [] : [`a line of sight with K = ${formatNumber(kFactor)}`]),
  ];
}

function describeTransmitter(transmitter: Transmitter): string {
  const { motion } = transmitter as MovingEnd;
  const label = describedAs(catalog.transmitters, transmitter.kind).label.toLowerCase();
  return `transmitter: ${label}${motion ? ` (${describeMotion(motion)})` : ''}`;
}

function describeAntennas(antennas: Antennas, isFirstPair: boolean): string {
  const [{ receive, transmit }, { correlation }] = [antennaCounts(antennas), antennas];
  const level = typeof correlation === 'object' ? `${correlation.transmit},${correlation.receive}` : correlation;
  const shown = isFirstPair && receive * transmit > 1 ? '; this is the first pair' : '';
  return `${receive} receiving and ${transmit} transmitting${level ? `, with the correlation ${level}` : ''}${shown}`;
}

/** @param isFirstPair Whether the result describes only that pair of antennas. */
export function describeChannel(channel: Channel, isFirstPair = true): string[][] {
  const { carrierFrequency, samplePeriod, motion, transmitter, multipath, antennas } = channel;
  const spreads = tapsOf(multipath).dopplers?.map(({ spread }) => formatQuantity(spread, 'Hz'));
  const parts = spreads
    ? [`the ionosphere, with a Doppler spread (2σ) of ${[...new Set(spreads)].join(', ')}`]
    : [
        formatQuantity(carrierFrequency, 'Hz', 9),
        describeMotion(motion),
        ...describeScattering(channel),
        ...(transmitter ? [describeTransmitter(transmitter)] : []),
      ];
  return [
    ['Channel', parts.join(', ')],
    ...(multipath ? [['Multipath', describeMultipath(multipath)]] : []),
    ...(antennas ? [['Antennas', describeAntennas(antennas, isFirstPair)]] : []),
    ['Sample rate', describeRate(1 / samplePeriod)],
  ];
}

export function describeRecording(
  recording: Pick<Recording, 'format' | 'length' | 'complex' | 'sampleRate'> & Partial<Recording>,
): string[][] {
  const { format, length, complex, sampleRate, tracks = 1, centerFrequency, annotations = [] } = recording;
  const parts = [
    format,
    counted(length, complex ? 'complex sample' : 'real sample'),
    formatQuantity(length / sampleRate, 's'),
    ...(tracks > 1 ? [counted(tracks, 'track')] : []),
    ...(centerFrequency ? [`centred on ${formatQuantity(centerFrequency, 'Hz', 12)}`] : []),
    ...(annotations.length > 0 ? [counted(annotations.length, 'annotation')] : []),
  ];
  return [
    ['Recording', parts.join(', ')],
    ['Sample rate', describeRate(sampleRate)],
  ];
}
