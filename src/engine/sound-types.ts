// Whether a signal stays real is known only as it is sent. These types follow that as far as the arguments' own types tell.
import type { Channel } from '../channel/channel.js';
import type { ProfileName } from '../channel/multipath/profiles.js';
import type { Tap } from '../channel/multipath/taps.js';
import type { Samples, Signal, SignalReader } from '../core/results.js';

export type Sent = Signal | SignalReader;

/** Anything but `any`, which would otherwise take the first overload and not the plain one. */
export type Typed<Value> = Value & (0 extends 1 & Value ? never : unknown);

export type IonosphericChannel = Channel & {
  multipath: { profile: Extract<ProfileName, `${'HF' | 'CCIR'}-${string}`> } | { taps: Required<Tap>[] };
};

/** `Made`, or a list of it for a list, whose `imag` is sure only if the input's is. */
export type Heard<Input, Made> = Input extends (infer Each)[]
  ? Heard<Each, Made>[]
  : Input extends Required<Samples>
    ? Made
    : Omit<Made, 'imag'> & Samples;
