// The Wigner-Ville distribution (Ville, Câbles et Transmission 2A, 1948), with a lag window and smoothing if asked for.
import { cohenClass } from './cohen/cohen-class.js';
import { SMOOTHING } from './cohen/smoothing.js';

export const wigner = cohenClass({
  kind: 'wigner',
  label: 'Wigner-Ville',
  parameters: SMOOTHING,
  variants: [
    { label: 'Wigner-Ville', tapered: false, smoothed: false },
    { label: 'Pseudo', tapered: true, smoothed: false },
    { label: 'Smoothed', tapered: false, smoothed: true },
    { label: 'Smoothed pseudo', tapered: true, smoothed: true },
  ],
});
