import { bornJordan } from './born-jordan.js';
import { choiWilliams } from './choi-williams.js';
import type { Distribution } from './distribution.js';
import { reassigned } from './reassigned.js';
import { scalogram } from './scalogram/index.js';
import { spectrogram } from './spectrogram.js';
import { wigner } from './wigner.js';

/** The first is the default. */
export const DISTRIBUTIONS = [wigner, choiWilliams, bornJordan, spectrogram, reassigned, scalogram] as const;

type Listed = (typeof DISTRIBUTIONS)[number];
type Taking<Entry> = Entry extends Distribution<string, infer Options> ? (options: Options) => void : never;

export type DistributionKind = Listed['kind'];
/** The parameters of all the kinds together. */
export type DistributionOptions = Taking<Listed> extends (options: infer All) => void ? All : never;
