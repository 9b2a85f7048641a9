import { type Command, Option } from 'commander';
import type { Parameter } from '../../core/description.js';
import { InputError } from '../../core/errors.js';
import type { Vocabulary } from '../../core/wording.js';

type Parse<Value> = (text: string, option: string, earlier?: Value) => Value;

export interface Flag<Value> {
  help: string;
  /** Absent from a switch. */
  placeholder?: string;
  parse?: Parse<Value>;
  /** Another name, without dashes. */
  alias?: string;
  /** A switch that is on by default, and so also has a `--no-` form. */
  negatable?: boolean;
  /** The catalog's parameter that the flag is made from. */
  parameter?: Parameter;
}

/** Flags by option name: `maxLag` is typed `--max-lag`. */
// biome-ignore lint/suspicious/noExplicitAny: `parse` both takes and returns the value, so `unknown` fits no flag.
export type FlagTable = Record<string, Flag<any>>;
export type ValuesOf<Table> = { [Name in keyof Table]?: Table[Name] extends Flag<infer Value> ? Value : never };

export const flagOf = (option: string): string => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

/** The flag of each option that some command takes. */
const declared = new Map<string, string>();
/** The parts of a scenario whose fields the flags set under the same names. */
const PARTS = /^((channel|motion|scattering|lineOfSight|transmitter|multipath|antennas|grid|window|options)\.)+/;

/** Fields that a flag of another name sets. */
const SET_BY: Record<string, string> = {
  'channel.lineOfSight': 'kFactor',
  'channel.transmitter.spacing': 'mastSpacing',
  'channel.transmitter.motion.speed': 'transmitterSpeed',
  'channel.transmitter.motion.acceleration': 'transmitterAcceleration',
  'channel.transmitter.motion.heading': 'transmitterHeading',
};

/** `grid.maxLag` is `--max-lag`. A field with no flag keeps its path. */
export const FLAGS: Vocabulary = {
  name: (field) => declared.get(SET_BY[field] ?? field.replace(PARTS, '')) ?? field,
  // The command works in tiles wherever it can.
  offers: (field) => field !== 'tiles',
};

export function flag<Value>(placeholder: string, parse: Parse<Value>, help: string): Flag<Value> {
  return { placeholder, parse, help };
}

export function toggle(help: string): Flag<boolean> {
  return { help };
}

/** Adds groups of flags, each under its heading in the help. */
export function addFlags(command: Command, groups: Record<string, FlagTable>): void {
  for (const [heading, table] of Object.entries(groups)) {
    command.optionsGroup(`${heading}:`);
    for (const [option, { help, placeholder, parse, alias, negatable }] of Object.entries(table)) {
      const name = flagOf(option);
      declared.set(option, name).set(alias ?? option, name);
      const added = new Option(`${alias ? `--${alias}, ` : ''}${name}${placeholder ? ` <${placeholder}>` : ''}`, help);
      if (parse) added.argParser((text: string, earlier) => parse(text, option, earlier));
      // With the plain form declared first, commander sets no default that would override a scenario.
      command.addOption(added.hideHelp(negatable === true));
      if (negatable) command.option(name.replace('--', '--no-'), help);
    }
  }
}

/** The named values that are set, ready to be spread over those that they override. */
export function given<Values extends object, Name extends keyof Values>(
  values: Values,
  names: readonly Name[],
): Partial<Pick<Values, Name>> {
  const entries = names.filter((name) => values[name] !== undefined).map((name) => [name, values[name]]);
  return Object.fromEntries(entries);
}

export function namesIn<Table extends FlagTable>(table: Table): (keyof Table & string)[] {
  return Object.keys(table);
}

/** Refuses the first of `names` that is set. `reason` follows the flag's name in the message. */
export function refuse<Values extends object>(values: Values, names: (keyof Values & string)[], reason: string): void {
  const name = names.find((candidate) => values[candidate] !== undefined);
  if (name) throw new InputError(`${flagOf(name)} ${reason}.`);
}

export function refuseBoth<Values extends object>(
  values: Values,
  one: keyof Values & string,
  other: keyof Values & string,
): void {
  if (values[other] !== undefined) refuse(values, [one], `and ${flagOf(other)} set the same thing: give only one`);
}
