// These only turn text into values. Whether a value is allowed is for the engine's schema to say.

import { InputError } from '../../core/errors.js';
import { limits } from '../../core/limits.js';
import { TURN } from '../../core/math.js';
import { type Dimension, parseQuantity } from '../../formats/index.js';
import { listOf, quote } from '../../formats/messages.js';
import { findUnit } from '../../formats/quantity.js';
import { warn } from '../output/complaints.js';
import { flagOf } from './flag.js';

export type Parser<Value> = (text: string, option: string) => Value;

export function badValue(option: string, text: string, allowed: string): InputError {
  return new InputError(`${flagOf(option)} is ${quote(text)}, but must be ${allowed}.`, option);
}

export const asTyped: Parser<string> = (text, option) => {
  if (text === '') throw new InputError(`${flagOf(option)} is empty.`, option);
  return text;
};

export const quantity =
  (dimension: Dimension): Parser<number> =>
  (text, option) => {
    if (dimension === 'angle' && Math.abs(Number(text)) > TURN)
      warn([
        `A bare angle is in radians, so ${text} for ${flagOf(option)} is over a whole turn. For degrees, write ${text}deg.`,
      ]);
    return parseQuantity(text, dimension, option);
  };

export const number = quantity('number');

/** Such a flag is often given a time. */
export const sampleCount: Parser<number> = (text, option) => {
  if (!findUnit(text.replace(/^[^a-zµμ]*(e[-+]?\d+)?\s*/i, ''), 'time')) return number(text, option);
  throw badValue(option, text, 'a number of samples: multiply the time by the sample rate');
};

/** For the values that the command uses itself, which no schema sees. */
export function within(parse: Parser<number>, isAllowed: (value: number) => boolean, allowed: string): Parser<number> {
  return (text, option) => {
    const value = parse(text, option);
    if (!isAllowed(value)) throw badValue(option, text, allowed);
    return value;
  };
}

export const positive = (dimension: Dimension): Parser<number> =>
  within(quantity(dimension), (value) => value > 0, 'above 0');

export const ridgeCount: Parser<number> = within(
  number,
  (count) => Number.isInteger(count) && count >= 1 && count <= limits.ridges,
  `from 1 to ${limits.ridges}`,
);

export const bareWord = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');

/** Takes `von-mises` and `VonMises` for `vonMises`. */
export function oneOf<const Word extends string>(words: readonly Word[], otherForms: string[] = []): Parser<Word> {
  return (text, option) => {
    const word = words.find((candidate) => bareWord(candidate) === bareWord(text));
    if (word === undefined) throw badValue(option, text, listOf([...words, ...otherForms]));
    return word;
  };
}

export const lengths: Parser<number[]> = (text, option) =>
  text.split(',').map((part) => parseQuantity(part, 'length', option));

export const times: Parser<number[]> = (text, option) =>
  text.split(',').map((part) => parseQuantity(part, 'time', option));

export const direction: Parser<{ azimuth: number; elevation: number }> = (text, option) => {
  const angles = text.split(',');
  if (angles.length !== 2) throw badValue(option, text, 'two angles, such as -60deg,25deg');
  const [azimuth, elevation] = angles.map((angle) => quantity('angle')(angle, option));
  return { azimuth, elevation };
};

export const band: Parser<[number, number]> = (text, option) => {
  const ends = text.split(/[,:]|\.\./);
  if (ends.length !== 2) throw badValue(option, text, 'two frequencies, such as -200Hz,200Hz');
  return [parseQuantity(ends[0], 'frequency', option), parseQuantity(ends[1], 'frequency', option)];
};

/** Two plain numbers, as `form` names them. */
export const numberPair =
  (form: string): Parser<[number, number]> =>
  (text, option) => {
    const parts = text.split(',');
    if (parts.length !== 2) throw badValue(option, text, form);
    return [number(parts[0], option), number(parts[1], option)];
  };
