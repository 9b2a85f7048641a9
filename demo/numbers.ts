export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

export const decibels = (power: number): number => 10 * Math.log10(power);
