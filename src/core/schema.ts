// The pieces that the schemas are made of. Every message names the field and its value, and says what is allowed.

import { InputError } from './errors.js';
import { option, type Phrase, say } from './wording.js';

/** Gives a checked copy of the value, or throws an InputError. `field` is the start of each field's path. */
export type Rule<Value> = (value: unknown, field: string) => Value;

export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (Array.isArray(value))
    return value.length <= 2 && value.every(isNumber) ? `[${value.join(', ')}]` : `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'object' && value !== null)
    return ArrayBuffer.isView(value) ? `a ${value.constructor.name}` : 'an object';
  return value === undefined ? 'missing' : String(value);
}

export function grouped(value: number): string {
  const plain = Math.abs(value) < 1e3 || Math.abs(value) >= 1e16 || !Number.isInteger(value);
  return plain ? String(value) : String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function refuse(field: string, value: unknown, allowed: Phrase): never {
  const given = isNumber(value) && Number.isFinite(value) ? { amount: value, text: describe(value) } : describe(value);
  throw new InputError(say`${option(field)} is ${given}, but it must be ${allowed}.`, field, { value, allowed });
}

const isNumber = (value: unknown): value is number => typeof value === 'number';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function rule<Value>(holds: (value: unknown) => boolean, allowed: Phrase): Rule<Value> {
  return (value, field) => (holds(value) ? (value as Value) : refuse(field, value, allowed));
}

export function optional<Value>(given: Rule<Value>): Rule<Value | undefined> {
  return (value, field) => (value === undefined ? value : given(value, field));
}

const within = (field: string, key: string | number): string =>
  isNumber(key) ? `${field}[${key}]` : `${field}${field && '.'}${JSON.stringify(key).slice(1, -1).slice(0, 60)}`;

const bound = (value: number): string =>
  Math.abs(value) >= 1e9 ? value.toExponential().replace('+', '') : grouped(value);

export function numberIn(min: number, max: number, unit = '', kind = 'a number'): Rule<number> {
  const high = { amount: max, text: `${bound(max)} ${unit}`.trim() };
  const holds = (value: unknown): boolean => isNumber(value) && value >= min && value <= max;
  return rule(holds, say`${kind} from ${{ amount: min, text: bound(min) }} to ${high}`);
}

export const positive = (min: number, max: number, unit = ''): Rule<number> =>
  numberIn(min, max, unit, 'a positive number,');

export function integerIn(min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER): Rule<number> {
  const holds = (value: unknown): boolean => isNumber(value) && Number.isInteger(value) && value >= min && value <= max;
  return rule(holds, `a whole number from ${grouped(min)} to ${grouped(max)}`);
}

export function oneOf<const Name extends string>(names: readonly Name[], orElse = ''): Rule<Name> {
  return rule(
    (value) => names.includes(value as Name),
    `one of ${names.map((name) => `"${name}"`).join(', ')}${orElse}`,
  );
}

export const flag: Rule<boolean> = rule((value) => typeof value === 'boolean', 'true or false');

export const finite: Rule<number> = rule(Number.isFinite, 'a finite number');

export const text: Rule<string> = /* @__PURE__ */ rule((value) => typeof value === 'string', 'text');

export function callback<Callback>(): Rule<Callback> {
  return rule((value) => typeof value === 'function', 'a function');
}

/** Adds a condition that spans a value's parts. `fault` gives the path, value and rule of the first part that breaks it. */
export function constrained<Value>(
  base: Rule<Value>,
  fault: (value: Value) => [key: string | number, value: unknown, allowed: string] | undefined,
): Rule<Value> {
  return (value, field) => {
    const checked = base(value, field);
    const found = fault(checked);
    return found ? refuse(within(field, found[0]), found[1], found[2]) : checked;
  };
}

export function arrayOf<Item>(item: Rule<Item>, fits: (length: number) => boolean, allowed: string): Rule<Item[]> {
  const list = rule<unknown[]>((value) => Array.isArray(value) && fits(value.length), allowed);
  return (value, field) => Array.from(list(value, field), (entry, at) => item(entry, within(field, at)));
}

/** A plain loop, since a schema for each of a profile's points would slow every live update. */
export function numberList({
  longest,
  min,
  max,
  rising = false,
}: {
  longest: number;
  min: number;
  max: number;
  rising?: boolean;
}): Rule<number[]> {
  const isList = (value: unknown): value is ArrayLike<unknown> =>
    Array.isArray(value) || value instanceof Float64Array || value instanceof Float32Array;
  const list = rule<number[]>(
    (value) => isList(value) && value.length >= 1 && value.length <= longest,
    `a list of 1 to ${grouped(longest)} numbers`,
  );
  const checked = constrained(list, (values) => {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (!(isNumber(value) && value >= min && value <= max))
        return [i, value, `a number from ${bound(min)} to ${bound(max)}`];
      if (rising && i > 0 && value <= values[i - 1]) return [i, value, `greater than the ${values[i - 1]} before it`];
    }
    return undefined;
  });
  return (value, field) => Array.from(checked(value, field));
}

type Entries<Shape> = { [Key in keyof Shape]-?: Rule<Shape[Key]> };

/**
 * An object with these fields. A field is optional where its rule is.
 * @param others Whether any other is refused, or left behind.
 */
export function fields<Shape>(entries: Entries<Shape>, others: 'refused' | 'dropped' = 'refused'): Rule<Shape> {
  const known = Object.keys(entries);
  const object = rule<Record<string, unknown>>(isObject, `an object, with the fields ${known.join(', ')}`);
  return (value, field) => {
    const given = object(value, field);
    // A misspelt field also leaves one missing, and the spelling is the cause.
    for (const key in given)
      if (others === 'refused' && !known.includes(key)) refuseUnknown(field, key, given[key], known);
    const checked: Record<string, unknown> = {};
    for (const key of known) {
      const entry = entries[key as keyof Shape](given[key], field ? `${field}.${key}` : key);
      if (key in given) checked[key] = entry;
    }
    return checked as Shape;
  };
}

/** Picks the rule by a look at the value, so that a message speaks of the form that was meant. */
export function byForm<Value>(choose: (value: Record<string, unknown> | undefined) => Rule<Value>): Rule<Value> {
  return (value, field) => choose(isObject(value) ? value : undefined)(value, field);
}

/** Objects told apart by their `kind`. */
export function byKind<Value>(kinds: Record<string, Rule<Value>>, otherwise: Rule<Value>): Rule<Value> {
  const kind = oneOf(Object.keys(kinds));
  return (value, field) => (isObject(value) ? kinds[kind(value.kind, within(field, 'kind'))] : otherwise)(value, field);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

function nearest(word: string, known: string[]): string {
  const typed = word.toLowerCase().slice(0, 40);
  const distanceTo = (name: string): number =>
    name.includes(typed) || typed.includes(name) ? 1 : editDistance(typed, name);
  return known.reduce((best, name) => (distanceTo(name.toLowerCase()) < distanceTo(best.toLowerCase()) ? name : best));
}

function refuseUnknown(parent: string, key: string, value: unknown, known: string[]): never {
  const field = within(parent, key);
  const hint = `Did you mean ${nearest(key, known)}? The fields are ${known.join(', ')}.`;
  throw new InputError([field, ` (${describe(value)}) is not a known field. ${hint}`], field, { value });
}

export const check = <Value>(schema: Rule<Value>, value: unknown, field: string): Value => schema(value, field);
