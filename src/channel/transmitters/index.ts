import { fixed } from './fixed.js';
import { mobile } from './mobile.js';
import { satellite } from './satellite.js';
import { trackside } from './trackside.js';
import type { TransmitterModel } from './transmitter.js';

const MODELS = [fixed, trackside, satellite, mobile] as const;

/** Where the signal comes from: a mast that the mobile passes, masts along a railway, a satellite, or another vehicle. */
export type Transmitter = Parameters<(typeof MODELS)[number]['range']>[0];

export const TRANSMITTERS: readonly TransmitterModel<Transmitter>[] = MODELS;
