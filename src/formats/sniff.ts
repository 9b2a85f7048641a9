import { InputError } from '../core/errors.js';
import { angleCandidates } from './angular-table.js';
import { FORMATS } from './formats.js';
import { Report } from './messages.js';
import { speedCandidates } from './profile/columns.js';
import { positionColumns } from './profile/coordinates.js';
import { PROFILE_FORMATS, profileFormatOf } from './profile/formats.js';
import { loggerOf } from './profile/loggers.js';
import { isXml } from './profile/xml.js';
import { datatypeFromName } from './raw/names.js';
import { extensionOf, type FileSource, readUpTo } from './source.js';
import { isTapJson, isTapTable } from './tap-table.js';
import { timeCandidates } from './text/clock.js';
import { decodeText, detectEncoding } from './text/encoding.js';
import { statedUnit } from './text/headings.js';
import { isIOrQ } from './text/signal-columns.js';
import { Table } from './text/table.js';

/** What a file holds, as `sniffFile` judges it. */
export type FileKind = 'scenario' | 'profile' | 'angularTable' | 'taps' | 'recording';

const HEAD_BYTES = 2 ** 16;
/** Far more than the most taps take. */
const LARGEST_TAP_TABLE = 2 ** 18;

const kindOfJson = (text: string): FileKind => (isTapJson(text) ? 'taps' : 'scenario');

/** Which reader a dropped file is for. Whatever shows no sign of being anything else is a recording. */
export async function sniffFile(file: FileSource): Promise<FileKind> {
  const extension = extensionOf(file.name);
  if (PROFILE_FORMATS.some(({ extensions }) => extensions.includes(extension))) return 'profile';
  const head = await readUpTo(file, 0, HEAD_BYTES);
  // Without its zeros, UTF-16 reads well enough to tell.
  if (extension === 'json') return kindOfJson(new TextDecoder().decode(head).replaceAll('\0', ''));
  const isKnown = FORMATS.some((format) => format.hasSignature?.(head, file) || format.extensions?.includes(extension));
  if (isKnown || extension === 'sigmf-data' || datatypeFromName(file.name)) return 'recording';
  try {
    const report = new Report(file.name);
    // GPS logs may hold binary messages or padding.
    const start = detectEncoding(head, report).decode(head);
    if (isXml(start) || profileFormatOf(start) || loggerOf(start).repair) return 'profile';
    const text = decodeText(head, report);
    if (text.trimStart().startsWith('{')) return kindOfJson(text);
    const table = new Table(text, {}, report);
    if (file.size <= LARGEST_TAP_TABLE && isTapTable(table)) return 'taps';
    // A V with no unit of speed is more often a recording's volts.
    const isSpeed = (column: number): boolean =>
      !/^v(?![a-z])/i.test(table.names[column] ?? '') || statedUnit(table, column, 'speed') !== undefined;
    if (speedCandidates(table).some(isSpeed)) return 'profile';
    if (positionColumns(table) && !table.valueColumns.some((column) => isIOrQ(table, column))) return 'profile';
    return angleCandidates(table).length > 0 && timeCandidates(table).length === 0 ? 'angularTable' : 'recording';
  } catch (error) {
    // The reader will say what is wrong.
    if (error instanceof InputError) return 'recording';
    throw error;
  }
}
