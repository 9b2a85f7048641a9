// Tells an axis from a signal by its numbers alone.
import { parseComplex, parseNumber } from './cells.js';

const LEAST_ROUNDED_STEPS = 8;
const LEAST_RISING_NUMBERS = 16;

/** NaN for what is no real number. NumPy writes time as complex when it stands beside complex samples. */
export function realNumbers(cells: (string | undefined)[]): number[] {
  return cells.map((cell = '') => {
    const [real, imag] = parseComplex(cell) ?? [parseNumber(cell, cell.includes(',') ? ',' : '.') ?? NaN, 0];
    return imag === 0 ? real : NaN;
  });
}

function stepsOf(numbers: number[]): number[] {
  return numbers.slice(1).map((value, index) => value - numbers[index]);
}

export function countsUp(numbers: number[]): boolean {
  return numbers.every((value, index) => Number.isInteger(value) && value === numbers[0] + index);
}

/** For longer than a signal does by chance. */
export function keepsRising(numbers: number[]): boolean {
  const steps = stepsOf(numbers);
  const rise = numbers[steps.length] - numbers[0];
  return (
    numbers.length >= LEAST_RISING_NUMBERS && steps.every((step) => step >= 0 && LEAST_ROUNDED_STEPS * step < rise)
  );
}

/** No signal rises in even steps, but time does. Neither a few gaps nor rounding must hide it. */
export function risesEvenly(numbers: number[]): boolean {
  const steps = stepsOf(numbers);
  const sorted = steps.toSorted((a, b) => a - b);
  const usual = sorted[steps.length >> 1];
  const even = steps.filter((step) => Math.abs(step - usual) <= 0.1 * usual).length;
  if (steps.length > 1 && usual > 0 && even >= 0.9 * steps.length) return true;

  // Rounding moves no time further from the straight line than the longest step.
  const mean = (numbers[steps.length] - numbers[0]) / steps.length;
  const longest = sorted[steps.length - 1];
  return keepsRising(numbers) && numbers.every((value, n) => Math.abs(value - numbers[0] - n * mean) <= longest);
}
