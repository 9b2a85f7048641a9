import { extname } from 'node:path';
import { InputError } from '../../core/errors.js';
import { listOf } from '../../formats/messages.js';
import { refuse, type ValuesOf } from '../flags/flag.js';
import type { OUTPUT } from '../flags/tables.js';
import { checkDestination, type Destination } from './destination.js';
import { formatTable } from './text.js';

export type OutputFlags = ValuesOf<typeof OUTPUT>;

export interface Target extends Destination {
  /** In lower case, with no dot. */
  extension: string;
}

const bare = (extension: string): string => extension.toLowerCase().replace(/^\./, '');

const extensionAsked = ({ format, out = '' }: OutputFlags): string => bare(format ?? extname(out));

const PAIR = ['sigmf-meta', 'sigmf-data'];

/** The halves of a SigMF pair find each other by their extensions, so a name that has neither is the stem of both. */
function targetAt(name: string, extension: string): Target {
  const destination = checkDestination(name);
  if (!PAIR.includes(extension) || destination.isStream) return { ...destination, extension };
  const own = bare(extname(name));
  return PAIR.includes(own) ? { ...destination, extension: own } : targetAt(`${name}.${extension}`, extension);
}

/** Where `--out` leads and in which of `extensions`, checked before any work is done. */
export function targetOf(flags: OutputFlags, extensions: readonly string[]): Target | undefined {
  if (flags.out === undefined) return void refuse(flags, ['format'], 'needs --out');
  const extension = extensionAsked(flags);
  if (extensions.includes(extension)) return targetAt(flags.out, extension);
  const allowed = listOf(extensions, 'or', extensions.length);
  if (flags.format) throw new InputError(`--format is ${flags.format}, but must be ${allowed}.`, 'format');
  throw new InputError(`--out is ${flags.out}, but its extension (or else --format) must be ${allowed}.`, 'out');
}

/** With a file written, the summary still tells what was chosen for the user, such as the sample period. */
export function printSummary(lines: string[][], flags: OutputFlags, target?: Target): void {
  if (target && flags.quiet) return;
  const table = formatTable(target ? [...lines, ['Written to', target.name]] : lines);
  // A stream may well be our own standard output.
  if (target?.isStream) console.error(table);
  else console.log(table);
}

export const FIGURE_EXTENSIONS = ['png', 'svg'];
export const FIGURE_GROUP = 'Figure (--out with .png or .svg)';

export const isFigure = (flags: OutputFlags): boolean => FIGURE_EXTENSIONS.includes(extensionAsked(flags));

export function refuseUnlessFigure<Flags extends OutputFlags>(flags: Flags, names: (keyof Flags & string)[]): void {
  if (!isFigure(flags)) refuse(flags, names, 'is for a figure: give --out a name that ends in .png or .svg');
}
