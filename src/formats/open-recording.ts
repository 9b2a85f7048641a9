import type { Samples } from '../core/results.js';
import { option, say } from '../core/wording.js';
import { COMMON_DATATYPES } from './binary/sample-type.js';
import { FORMATS } from './formats.js';
import { counted, give, quote, Report } from './messages.js';
import { raw } from './raw/read.js';
import type { Contents, Recording, RecordingOptions } from './recording.js';
import { readWithMetadata } from './sigmf/beside.js';
import { refuseUnreadable, refuseWordedHeader, unreadableKind } from './signatures.js';
import { baseNameOf, extensionOf, type FileSource, readUpTo, withoutExtension } from './source.js';

const HEAD_BYTES = 4096;
/** Read on opening, so that a file full of NaN is refused before any work starts. */
const PROBED_SAMPLES = 1024;

/** Only a file that shows no sign of a header is offered a datatype. */
function askForDatatype(file: FileSource, head: Uint8Array, report: Report): never {
  refuseUnreadable(head, report);
  refuseWordedHeader(head, report);
  const metaName = `${withoutExtension(baseNameOf(file.name))}.sigmf-meta`;
  const problem =
    extensionOf(file.name) === 'sigmf-data'
      ? `its ${quote(metaName)} was not found with it, so nothing says how the samples are stored`
      : 'the encoding is unknown, and only bare samples with no header can be read by their datatype';
  throw report.ask(problem, 'datatype', COMMON_DATATYPES);
}

/** What the file begins with counts for more than its name, but for raw samples, which may begin with anything. */
async function readContents(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const head = await readUpTo(file, 0, HEAD_BYTES);
  const extension = extensionOf(file.name);
  if (head.length === 0) refuseUnreadable(head, report);
  if (extension === 'sigmf-data') {
    const described = await readWithMetadata(file, false, options, report);
    if (described) return described;
    return options.datatype === undefined ? askForDatatype(file, head, report) : raw.read(file, options, report);
  }

  const signed = FORMATS.find((format) => format.hasSignature?.(head, file));
  const known = signed ?? FORMATS.find((format) => format.extensions?.includes(extension));
  if (!known && options.datatype !== undefined) {
    const kind = unreadableKind(head);
    if (kind) report.warn(`the file seems to be ${kind}, but all of it was read as samples`);
    return raw.read(file, options, report);
  }
  if (!signed) refuseUnreadable(head, report);
  // Raw samples may look like anything, so their extensions go first.
  const format = known ?? [raw, ...FORMATS].find((format) => format.resembles?.(head, file, options, report));
  const described = !known && (await readWithMetadata(file, format !== undefined, options, report));
  if (described) return described;
  if (!format) askForDatatype(file, head, report);
  const contents = await format.read(file, options, report);
  if (options.datatype !== undefined && !contents.format.includes(options.datatype.toLowerCase())) {
    report.warn(say`${option('datatype')} was passed over, since the file gives its own (${contents.format})`);
  }
  return contents;
}

export function checkAxes({ sampleRate = 1, centerFrequency = 0 }: RecordingOptions, report: Report): void {
  if (!(Number.isFinite(sampleRate) && sampleRate > 0)) throw report.refusal('sampleRate', sampleRate, 'above 0 Hz');
  if (!Number.isFinite(centerFrequency)) throw report.refusal('centerFrequency', centerFrequency, 'a number of hertz');
}

/** Only raw samples need to be told how many they have. */
export function warnOfOwnTracks(own: number, { tracks = own, iq }: RecordingOptions, report: Report): void {
  if (own !== tracks && !(iq && own === 2 * tracks))
    report.warn(say`${option('tracks')} was passed over, since the file gives its own (${String(own)})`);
}

export function settleRate(
  ownRate: number | undefined,
  { sampleRate = ownRate }: RecordingOptions,
  report: Report,
): number {
  if (sampleRate === undefined) {
    throw report.error('the file does not give its sample rate', 'sampleRate', give('sampleRate', 'in hertz'));
  }
  if (ownRate !== undefined && Math.abs(sampleRate / ownRate - 1) > 1e-6) {
    report.warn([option('sampleRate'), ` ${sampleRate} is used in place of the file's own ${ownRate} Hz`]);
  }
  return sampleRate;
}

/**
 * Opens a file in any of `recordingFormats`. Samples are fetched as they are asked for.
 * @example
 * const recording = await openRecording(blobSource(file), { datatype: 'cu8', sampleRate: 2e6 });
 */
export async function openRecording(file: FileSource, options: RecordingOptions = {}): Promise<Recording> {
  const report = new Report(file.name, options);
  checkAxes(options, report);
  const contents = await readContents(file, options, report);
  const { length } = contents;
  warnOfOwnTracks(contents.tracks, options, report);
  if (length === 0) throw report.error(`there is no whole sample in its ${counted(file.size, 'byte')}`);
  await contents.read(0, Math.min(length, PROBED_SAMPLES));

  const sampleRate = settleRate(contents.sampleRate, options, report);

  async function read(offset: number, count: number, reuse?: Samples): Promise<Samples> {
    if (!Number.isInteger(offset) || !Number.isInteger(count) || offset < 0 || count < 0 || offset + count > length) {
      throw report.error(`cannot read ${count} samples from sample ${offset}: the recording has ${length}`);
    }
    return contents.read(offset, count, reuse);
  }
  const centerFrequency = options.centerFrequency ?? contents.centerFrequency;
  return { annotations: [], ...contents, sampleRate, centerFrequency, warnings: report.warnings, read };
}
