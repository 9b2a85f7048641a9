import { flagOf } from '../flags/flag.js';
import { leadsToInput } from '../input/files.js';
import { CLEAR_LINE } from './progress.js';
import { oneLine } from './text.js';

/** Warnings wait this long, so that a run which is refused at its start prints its one line of error alone. */
const HOLD_MS = 1000;

const heard = new Set<string>();
let held: string[] = [];

function complain(kind: 'note' | 'warning' | 'error', message: string): void {
  if (leadsToInput(process.stderr)) return;
  console.error(`${process.stderr.isTTY ? CLEAR_LINE : ''}${kind}: ${oneLine(message)}`);
}

/** The engine's warnings are plain text, in which an option has its name in the library. */
const inFlags = (warning: string): string =>
  warning.replace(/(?<= )(?:samplePeriod|snrDb)(?= )|(?<=Set )oversample|(?<=needs a )spacing/g, flagOf);

/** Each warning is printed once, though every tile repeats it. */
export function warn(warnings: string[]): void {
  for (const warning of warnings) {
    if (heard.has(warning)) continue;
    heard.add(warning);
    held.push(warning);
    setTimeout(printWarnings, HOLD_MS).unref();
  }
}

export function printWarnings(): void {
  for (const warning of held.splice(0)) complain('warning', inFlags(warning));
}

export function printNote(message: string): void {
  complain('note', message);
}

export function printError(message: string): void {
  held = [];
  complain('error', message);
}
