import { draftSchema } from '../../channel/schema.js';
import { InputError } from '../../core/errors.js';
import { check, fields, integerIn, isObject, optional, refuse, rule } from '../../core/schema.js';
import type { Scenario } from '../options.js';
import { predictionSchema, statisticsSchema } from './link.js';
import { analyzeSchema, gridSchema, realizations, transmitFields } from './options.js';

const VERSION = 1;

const scenarioSchema = fields<Scenario>({
  version: rule((value) => value === VERSION, String(VERSION)),
  channel: draftSchema,
  grid: optional(gridSchema),
  simulation: optional(
    fields<NonNullable<Scenario['simulation']>>({ samples: optional(integerIn(1)), ...transmitFields, realizations }),
  ),
  analysis: optional(analyzeSchema),
  statistics: optional(statisticsSchema),
  prediction: optional(predictionSchema),
  view: optional(rule<Record<string, unknown>>(isObject, 'an object')),
});

/** Gives a checked copy of what a scenario file or a link held, or throws an InputError. */
export function checkScenario(value: unknown): Scenario {
  if (!isObject(value)) refuse('scenario', value, 'an object with a version and a channel');
  if (typeof value.version === 'number' && value.version > VERSION) {
    throw new InputError(
      `This scenario has version ${value.version}, and this wignerscope reads version ${VERSION}. Open it with a newer release.`,
      'version',
    );
  }
  return check(scenarioSchema, value, '');
}
