// GUANO is the metadata of bat detectors: lines of `Name: value` in a `guan` chunk.
import { give, type Report } from '../messages.js';
import type { RecordingOptions } from '../recording.js';

/** A detector may slow a call down to be heard. Its `Samplerate`, if it gives one, is that of the call itself. */
export function warnOfTimeExpansion(guano: Uint8Array, storedRate: number, options: RecordingOptions, report: Report) {
  const text = new TextDecoder().decode(guano);
  const field = (name: string): number => Number(new RegExp(`^ *${name} *: *([\\d.]+)`, 'm').exec(text)?.[1]);
  const trueRate = field('Samplerate') || field('TE') * storedRate;
  const factor = Number((trueRate / storedRate).toPrecision(3));
  if (options.sampleRate !== undefined || !(factor > 1 && factor < Infinity)) return;
  const problem = `its GUANO metadata says that time was expanded by ${factor}, so frequencies are that much too low`;
  report.warn(problem, give('sampleRate', `${trueRate} for the true ones`));
}
