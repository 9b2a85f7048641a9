import type { Channel } from '../channel/channel.js';
import type { MotionEstimate } from './estimate-motion.js';

/** The isotropic channel that an estimate describes, with any dominant ray. Its time counts from the first sample. */
export function channelOfEstimate(
  { speed, acceleration, kFactor, rayAngle = 0 }: MotionEstimate,
  { carrierFrequency, samplePeriod }: Pick<Channel, 'carrierFrequency' | 'samplePeriod'>,
): Channel {
  const channel = { carrierFrequency, samplePeriod, motion: { speed, acceleration } };
  return kFactor ? { ...channel, lineOfSight: { kFactor, angle: rayAngle } } : channel;
}
