// The executor fills one result, with planes for every receiving antenna. A caller sees a list of signals.
import type { Samples } from '../core/results.js';
import { isObject } from '../core/schema.js';

/** The fields of that result that hold one antenna's signal. */
export const planeNames = (antenna: number, real = false): string[] =>
  (real ? ['real'] : ['real', 'imag']).map((part) => `${part}${antenna || ''}`);

export function toList<Result extends Samples>(result: Result): Result[] {
  const fields = result as Record<string, unknown>;
  const shared = Object.fromEntries(Object.entries(fields).filter(([name]) => !/^(real|imag)\d*$/.test(name)));
  const signals: Result[] = [];
  while (planeNames(signals.length)[0] in fields) {
    const [real, imag] = planeNames(signals.length).map((name) => fields[name]);
    signals.push({ ...shared, real, ...(imag !== undefined && { imag }) } as Result);
  }
  return signals;
}

/** The planes of an earlier list, for `reuse`. */
export const fromList = (signals: unknown[]): object =>
  Object.fromEntries(
    signals
      .filter(isObject)
      .flatMap(({ real, imag }, antenna) => planeNames(antenna).map((name, part) => [name, part ? imag : real])),
  );
