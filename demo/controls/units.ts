import type { Unit } from './quantity-controller.js';

export const GIGAHERTZ: Unit = { symbol: 'GHz', dimension: 'frequency', size: 1e9 };
export const MEGAHERTZ: Unit = { symbol: 'MHz', dimension: 'frequency', size: 1e6 };
export const KILOHERTZ: Unit = { symbol: 'kHz', dimension: 'frequency', size: 1e3 };
export const HERTZ: Unit = { symbol: 'Hz', dimension: 'frequency', size: 1 };
export const SECONDS: Unit = { symbol: 's', dimension: 'time', size: 1 };
export const MILLISECONDS: Unit = { symbol: 'ms', dimension: 'time', size: 1e-3 };
export const NANOSECONDS: Unit = { symbol: 'ns', dimension: 'time', size: 1e-9 };
export const METRES: Unit = { symbol: 'm', dimension: 'length', size: 1 };
export const KILOMETRES: Unit = { symbol: 'km', dimension: 'length', size: 1e3 };
export const SPEED: Unit = { symbol: 'm/s', dimension: 'speed', size: 1 };
export const ACCELERATION: Unit = { symbol: 'm/s²', dimension: 'acceleration', size: 1 };
export const DEGREES: Unit = { symbol: '°', dimension: 'angle', size: Math.PI / 180 };
export const DECIBELS: Unit = { symbol: 'dB', dimension: 'decibels', size: 1 };
export const RATIO: Unit = { symbol: 'linear', dimension: 'ratio', size: 1 };
export const SAMPLES: Unit = { symbol: 'samples', dimension: 'number', size: 1 };
export const NUMBER: Unit = { symbol: '', dimension: 'number', size: 1 };
