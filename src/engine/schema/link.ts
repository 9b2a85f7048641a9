import { levelSchema } from '../../channel/link/level.js';
import { limits } from '../../core/limits.js';
import { fields, integerIn, numberIn, optional, positive, type Rule } from '../../core/schema.js';
import type { PredictionOptions, StatisticsOptions } from '../options.js';

// These are made when they are used, so that a bundler can leave them out.

export const statisticsSchema: Rule<StatisticsOptions> = (value, field) =>
  fields<StatisticsOptions>({ levelDb: levelSchema, threshold: optional(numberIn(0.001, 0.9999)) })(value, field);

export const predictionSchema: Rule<PredictionOptions> = (value, field) =>
  fields<PredictionOptions>({
    pilots: optional(integerIn(1, limits.pilots)),
    spacing: optional(positive(1e-18, 1e6, 's')),
    horizon: optional(numberIn(0, 1e6, 's')),
    // With less noise, round-off would decide the predictor.
    snrDb: optional(numberIn(-100, 100, 'dB')),
    age: optional(numberIn(0, 1e12, 's')),
  })(value, field);
