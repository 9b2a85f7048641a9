import type { ViewSettings } from 'wignerscope/auto';
import { blobSource, type FileSource, openRecording, type Recording, type RecordingOptions } from 'wignerscope/formats';
import type { Job } from '../shell/status.js';
import { readAsking } from './ask.js';

export interface OpenedRecording {
  name: string;
  recording: Recording;
  /** The file itself, and then those that came with it. */
  files: File[];
  options: RecordingOptions;
  /** Those of them that it had no use for. */
  unused: File[];
  /** Set if it was taken from a stream, and is no file of the user's: why the stream stopped. */
  live?: 'paused' | 'ended';
  /** Set if Keep or Remove made it: the recording that it was made from, which is undefined for the example. */
  extracted?: { from?: OpenedRecording };
}

/** What a scenario keeps of a file, so that it is read the same way when it is opened again. */
export function savedFileOf({ name, options }: OpenedRecording): ViewSettings['file'] {
  const { sampleRate, datatype, track, iq, variable } = options;
  return { name, sampleRate, datatype, track, iq, variable };
}

export const isNotesFile = ({ name }: File): boolean => /\.sigmf-meta$/i.test(name);

/** A file's name without its extension, or the "(1)" or "copy" that a browser or a file manager may have added. */
export const originalStemOf = (name: string): string => name.replace(/( ?\(\d+\)|( -)? copy( \d+)?)?\.[^.]+$/i, '');

const extensionOf = (name: string): string => name.slice(name.lastIndexOf('.'));

/** The recording is read in ranges as it is needed, so its size does not matter. */
export function readRecording(files: File[], given: RecordingOptions, job: Job): Promise<OpenedRecording> {
  const used = new Set([files[0]]);
  const sibling = async (name: string): Promise<FileSource | undefined> => {
    const isCopy = (file: File): boolean =>
      originalStemOf(file.name) === originalStemOf(name) && extensionOf(file.name) === extensionOf(name);
    const found = files.find((file) => file.name === name) ?? files.slice(1).find(isCopy);
    if (found) used.add(found);
    return found && blobSource(found);
  };
  return readAsking(async (answers) => {
    const options = { ...given, ...answers };
    const recording = await openRecording(blobSource(files[0]), { ...options, sibling, ...job.control });
    return { name: files[0].name, recording, files, options, unused: files.filter((file) => !used.has(file)) };
  });
}
