// Flags for whatever has a description: distributions, scattering models, transmitters and windows.
import type { Cluster } from '../../channel/scattering/models.js';
import { type Description, describedAs, type Parameter } from '../../core/description.js';
import { DEGREE } from '../../core/math.js';
import type { LagWindow } from '../../dsp/windows.js';
import { listOf } from '../../formats/messages.js';
import { catalog } from '../../index.js';
import { type FlagTable, flag } from './flag.js';
import { badValue, number, oneOf, type Parser, quantity, sampleCount } from './parsers.js';

export type Values = Record<string, unknown>;

export const kindsIn = (list: readonly Description[]): string[] => list.map(({ kind }) => kind);

/** A list of numbers comes from a file, not from a flag. */
function typedParameters({ parameters }: Description): string[] {
  return Object.keys(parameters).filter((name) => !parameters[name].list);
}

export interface WindowChoice {
  kind: string;
  parameter?: number;
}

/** `hann`, `kaiser` or `kaiser:8`. */
export const windowChoice: Parser<WindowChoice> = (text, option) => {
  const [, name, value] = /^([^:=]*)(?:[:=](.*))?$/s.exec(text) ?? [];
  const kind = oneOf(kindsIn(catalog.windows))(name, option);
  if (value === undefined) return { kind };
  if (typedParameters(describedAs(catalog.windows, kind)).length === 0)
    throw badValue(option, text, `${kind} alone, which takes no parameter`);
  return { kind, parameter: number(value, option) };
};

/** A parameter's own flag outranks the choice, and that the scenario's window. */
export function windowOf(
  { kind, parameter }: WindowChoice,
  option: string,
  flags: Values = {},
  saved: Values = {},
): LagWindow {
  const entries = typedParameters(describedAs(catalog.windows, kind)).map((name, index) => {
    const value = flags[name] ?? (index === 0 ? parameter : undefined) ?? saved[name];
    if (value === undefined) throw badValue(option, kind, `given with its ${name}, as ${kind}:${name.toUpperCase()}`);
    return [name, value];
  });
  return (entries.length > 0 ? { kind, ...Object.fromEntries(entries) } : kind) as LagWindow;
}

function parserOf({ type }: Parameter): Parser<unknown> {
  if (type === 'window') return (text, option) => windowOf(windowChoice(text, option), option);
  return type === 'samples' ? sampleCount : quantity(type);
}

function takers(list: readonly Description[], name: string): Description[] {
  return list.filter((entry) => name in entry.parameters);
}

export function parameterFlags(list: readonly Description[]): FlagTable {
  const entries = list.flatMap(typedParameters).map((name) => {
    const parameter = takers(list, name)[0].parameters[name];
    const defaults = new Set(takers(list, name).map(({ parameters }) => parameters[name].default));
    const byKind = defaults.size > 1 ? ` for ${takers(list, name)[0].kind}, otherwise automatic` : '';
    const shown =
      parameter.type === 'angle' && parameter.default ? `${Number(parameter.default) / DEGREE}deg` : parameter.default;
    const usual = shown === undefined ? '' : ` (default: ${shown}${byKind})`;
    const help = `for ${listOf(kindsIn(takers(list, name)), 'and')}: ${parameter.hint[0].toLowerCase()}${parameter.hint.slice(1, -1)}${usual}`;
    return [name, { ...flag(parameter.type, parserOf(parameter), help), parameter }];
  });
  return Object.fromEntries(entries);
}

/** The kind may be left out where a flag belongs to one kind only. */
export function impliedKind(list: readonly Description[], flags: Values): string | undefined {
  const implies = (name: string): boolean => flags[name] !== undefined && takers(list, name).length === 1;
  return list.find((entry) => typedParameters(entry).some(implies))?.kind;
}

/** The flags that other kinds take and this one does not. */
export function foreignTo(list: readonly Description[], kind: string): string[] {
  return list.flatMap(typedParameters).filter((name) => !kindsIn(takers(list, name)).includes(kind));
}

/** `0.7,vonMises,30deg,5` or `0.3,isotropic`. Each use of the flag adds one. */
export function clusters(text: string, option: string, earlier: Cluster[] = []): Cluster[] {
  const [weight, name = '', ...shape] = text.split(',');
  const misshapen = badValue(option, text, 'WEIGHT,KIND,MEAN-ANGLE,WIDTH or WEIGHT,isotropic');
  if (name === '') throw misshapen;
  const models = catalog.scatterings.filter(({ parameters }) => !Object.values(parameters).some(({ list }) => list));
  const kind = oneOf(kindsIn(models))(name, option);
  const parameters = Object.entries(describedAs(models, kind).parameters);
  if (shape.length !== parameters.length) throw misshapen;
  const values = parameters.map(([field, parameter], index) => [field, parserOf(parameter)(shape[index], option)]);
  return [
    ...earlier,
    { weight: quantity('ratio')(weight, option), scattering: { kind, ...Object.fromEntries(values) } },
  ];
}
