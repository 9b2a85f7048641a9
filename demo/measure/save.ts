import { encodeAnnotations, encodeSignal, readSound, type Selection, selectSignal } from 'wignerscope/formats';
import { Collector, download } from '../files/download.js';
import { LABELS } from '../labels.js';
import type { Status } from '../shell/status.js';
import { count, hertz } from '../text.js';
import type { Notes } from './notes.js';
import { describeSound } from './player.js';

export const stemOf = (name: string): string => name.replace(/(\.sigmf)?\.[^.]+$/, '');

const sampled = new WeakSet<File>();

/** Whether any of a file's samples have been saved. */
export const hasSavedSamples = (file: File): boolean => sampled.has(file);

export function saveNotes(notes: Notes, status: Status): Promise<void> {
  return status.act('Writing the notes', async (job) => {
    const { recording, boxes } = notes;
    const collector = new Collector(job);
    const { name, chunks } = await encodeAnnotations(notes.name, recording, boxes, { onSize: collector.expect });
    download(name, await collector.collect(chunks));
    notes.markSaved(boxes);
    const beside = `Keep it beside ${notes.name}, and open the two together.`;
    const advice = recording.stored?.kind === 'metadata' ? 'Put it in place of the old one.' : beside;
    const whole = name.endsWith('.sigmf');
    status.note(`The notes are in ${name}${whole ? ', with the samples.' : `. ${advice}`}`, { lasting: true });
  });
}

export function saveSamples(
  { name, recording, boxes, file: source }: Notes,
  selection: Selection,
  status: Status,
): Promise<void> {
  return status.act('Writing the selection', async (job) => {
    const part = await selectSignal(recording, selection, { boxes, ...job.control });
    const warnings = [...part.warnings];
    const options = { sigmf: part.sigmf, vocabulary: LABELS, onWarning: (text: string) => warnings.push(text) };
    const [file] = encodeSignal(`${stemOf(name)}-part.sigmf`, part, options);
    download(file.name, await new Collector(job).collect(file.chunks));
    if (source) sampled.add(source);
    const centre = part.centerFrequency ? `, centred on ${hertz(part.centerFrequency, 9)}` : '';
    const summary = `${file.name} holds ${count(part.length)} samples at ${hertz(part.sampleRate, 7)}${centre}.`;
    status.note([summary, ...warnings].join(' '), { lasting: warnings.length > 0 });
  });
}

export function saveSound({ name, recording }: Notes, selection: Selection, status: Status): Promise<void> {
  return status.act('Making the sound', async (job) => {
    const sound = await readSound(recording, selection, job.control);
    const signal = { sampleRate: Math.round(sound.sampleRate), real: sound.samples };
    const [file] = encodeSignal(`${stemOf(name)}-sound.wav`, signal, { datatype: 'ri16_le' });
    download(file.name, await new Collector(job).collect(file.chunks));
    status.note(describeSound(sound), { lasting: true });
  });
}
