import { rateOf } from '../../channel/channel.js';
import { InputError } from '../../core/errors.js';
import {
  openRecording,
  openStream,
  type Recording,
  type RecordingOptions,
  type SampleStream,
} from '../../formats/index.js';
import { checkStreamOptions, SIGNATURE_BYTES } from '../../formats/open-stream.js';
import { axesFromName, datatypeFromName } from '../../formats/raw/names.js';
import { isWav } from '../../formats/wav/data-end.js';
import { FLAGS, given, namesIn, refuseBoth, type ValuesOf } from '../flags/flag.js';
import { RECORDING, TEXT_FILE } from '../flags/tables.js';
import { warn } from '../output/complaints.js';
import { withProgress } from '../output/progress.js';
import { nameOf, openFile, openSibling, recordingAt, STANDARD_INPUT } from './files.js';
import { isPipe, openPipe, wasEndedEarly } from './pipe.js';
import { spool, spoolStart } from './spool.js';

export const RECORDING_GROUPS = { Recording: RECORDING, 'Text file': TEXT_FILE };
export type RecordingFlags = ValuesOf<typeof RECORDING & typeof TEXT_FILE> & { quiet?: boolean };

const HEAD_BYTES = 4096;

function optionsOf(flags: RecordingFlags): Omit<RecordingFlags, 'samplePeriod'> {
  const { samplePeriod, ...options } = given(flags, [...namesIn(RECORDING), ...namesIn(TEXT_FILE)]);
  refuseBoth(flags, 'sampleRate', 'samplePeriod');
  return samplePeriod ? { ...options, sampleRate: rateOf(samplePeriod) } : options;
}

/** Whether a pipe holds WAV or raw samples of a known type, which can be used as they come. */
export async function isStreamable(path: string, flags: { datatype?: string }): Promise<boolean> {
  if (!isPipe(path)) return false;
  return (
    isWav(await openPipe(path).peek(SIGNATURE_BYTES)) ||
    (flags.datatype ?? datatypeFromName(nameOf(path))) !== undefined
  );
}

/** @param usualRate For raw samples whose rate nothing gives. */
export async function readStream(path: string, flags: RecordingFlags, usualRate?: number): Promise<SampleStream> {
  const [pipe, name, options] = [openPipe(path), nameOf(path), optionsOf(flags)];
  if (!isWav(await pipe.peek(SIGNATURE_BYTES)) && !axesFromName(name).sampleRate) options.sampleRate ??= usualRate;
  const onWarning = (warning: string): void => warn(wasEndedEarly(path) ? [] : [warning]);
  return openStream(pipe.flow(), { ...options, name, vocabulary: FLAGS, onWarning });
}

/** Says at once what is wrong with the flags of a stream, whose first bytes may be long in coming. */
export function checkStreamFlags(path: string, flags: RecordingFlags): void {
  const onWarning = (warning: string): void => warn([warning]);
  checkStreamOptions({ ...optionsOf(flags), name: nameOf(path), vocabulary: FLAGS, onWarning });
}

/** An endless pipe would tell of a missing flag only after it had been kept for nothing, so its head is tried first. */
async function checkHead(path: string, options: RecordingOptions): Promise<void> {
  const head = await openPipe(path).peek(HEAD_BYTES);
  if (head.length < HEAD_BYTES) return;
  const read = async (at: number, count: number): Promise<Uint8Array> => head.subarray(at, at + count);
  // Any other fault may be only that the rest is missing.
  const fields = (await isStreamable(path, options)) ? ['datatype', 'sampleRate', 'track', 'iq'] : ['datatype'];
  await openRecording({ name: nameOf(path), size: head.length, read }, options).catch((error) => {
    if (error instanceof InputError && fields.includes(error.field ?? '')) throw error;
  });
}

/** The part of a recording that a command will use. */
type Extent = { start?: number; duration?: number; rows?: number; hop?: number };

/** In samples. It is NaN where the part has no end of its own. */
function endOf({ start = 0, duration, rows = NaN, hop = NaN }: Extent, sampleRate: number): number {
  return Math.max(1, start + (duration === undefined ? rows * hop : duration * sampleRate));
}

/** A pipe may never end, so it is read only as far as it is used. */
async function readStart(path: string, flags: RecordingFlags, extent: Extent): Promise<Recording> {
  const stream = await readStream(path, flags);
  const { format, datatype, sampleRate, centerFrequency } = stream;
  const file = await spoolStart(path, stream, endOf(extent, sampleRate), flags.quiet);
  // What was kept has no header, so its name must not end as the pipe's may, in .wav.
  const bare = { ...file, name: `${file.name} (its start)` };
  return { ...(await openRecording(bare, { datatype, sampleRate, centerFrequency, vocabulary: FLAGS })), format };
}

/** Gives a function that opens it, since a pipe can be kept only once. */
async function openerOf(path: string, flags: RecordingFlags): Promise<(more?: RecordingOptions) => Promise<Recording>> {
  const sibling: RecordingOptions['sibling'] = async (name) =>
    path === STANDARD_INPUT ? undefined : openSibling(path, name);
  const options = { ...optionsOf(flags), sibling, vocabulary: FLAGS };
  if (isPipe(path)) await checkHead(path, options);
  const file = isPipe(path) ? await spool(path, flags.quiet) : openFile(path);
  return async (more) => {
    const recording = await withProgress('reading', flags, (onProgress) =>
      openRecording(file, { ...options, ...more, onProgress }),
    );
    warn(recording.warnings);
    return recording;
  };
}

export async function readRecording(typed: string, flags: RecordingFlags, extent: Extent = {}): Promise<Recording> {
  const path = recordingAt(typed);
  if (endOf(extent, 1) < Infinity && (await isStreamable(path, flags))) return readStart(path, flags, extent);
  return (await openerOf(path, flags))();
}

/** Each of its tracks, or with `iq` each two of them. @param check Hears how many that makes, before they are opened. */
export async function readEveryTrack(
  typed: string,
  flags: RecordingFlags,
  check: (count: number) => void,
): Promise<Recording[]> {
  const open = await openerOf(recordingAt(typed), { ...flags, track: 0 });
  const recordings = [await open()];
  const [{ iq, tracks }] = recordings;
  // Only a binary file says whether it was read as I and Q.
  const step = iq || (flags.iq && tracks % 2 === 0 && !(await open({ iq: false })).complex) ? 2 : 1;
  check(tracks / step);
  for (let track = step; track < tracks; track += step) recordings.push(await open({ track }));
  return recordings;
}
