import { datatypeOf } from '../binary/sample-type.js';
import { encodeSignal, type OutputFile } from '../encode-signal.js';
import { Report } from '../messages.js';
import type { Recording, StoredMetadata, StoredSamples } from '../recording.js';
import { selectSignal } from '../selection/select-signal.js';
import { baseNameOf, type FileSource, withoutExtension } from '../source.js';
import { type Chunk, chain, type Encoded, type WriteOptions } from '../stream.js';
import { type AnnotationBox, checkBoxes } from './boxes.js';
import { withAnnotations } from './edit-metadata.js';
import { encodeTar } from './tar.js';
import { SIGMF_VERSION } from './write.js';

const COPIED_BYTES = 2 ** 22;

/** Metadata for a file that SigMF calls a non-conforming dataset, if SigMF can name it and its datatype. */
function describe(name: string, recording: Recording, stored: StoredSamples): string | undefined {
  const { sampleRate, centerFrequency, iq } = recording;
  const { type, tracks, headerBytes, trailingBytes } = stored;
  const datatype = datatypeOf({ ...type, complex: type.complex || iq === true });
  if (!/^.(f32|f64|[iu](8|16|32))/.test(datatype) || (iq && tracks !== 2) || /[:*?"<>|\p{Cc}]/u.test(name)) {
    return undefined;
  }
  const global = {
    'core:datatype': datatype,
    'core:sample_rate': sampleRate,
    'core:version': SIGMF_VERSION,
    'core:num_channels': iq || tracks === 1 ? undefined : tracks,
    'core:dataset': /\.sigmf-data$/.test(name) ? undefined : name,
    'core:trailing_bytes': trailingBytes || undefined,
  };
  const capture = {
    'core:sample_start': 0,
    'core:frequency': centerFrequency,
    'core:header_bytes': headerBytes || undefined,
  };
  return `${JSON.stringify({ global, captures: [capture], annotations: [] }, null, 2)}\n`;
}

async function* copyOf(file: FileSource): AsyncGenerator<Chunk> {
  for (let at = 0; at < file.size; at += COPIED_BYTES) {
    yield new Uint8Array(await file.read(at, Math.min(COPIED_BYTES, file.size - at)));
  }
}

function fileOf({ name, archive }: Pick<StoredMetadata, 'name' | 'archive'>, text: string): Encoded & { name: string } {
  const bytes = new TextEncoder().encode(text);
  const meta = { size: bytes.length, chunks: [bytes] };
  if (!archive) return { name: baseNameOf(name), ...meta };
  const entries = archive.members.map((member) => ({
    path: member.name,
    ...(member.name === name ? meta : { size: member.size, chunks: copyOf(member) }),
  }));
  const stem = withoutExtension(baseNameOf(archive.name)).replace(/\.(sigmf|tar)$/i, '');
  return { name: `${stem}.sigmf`, ...encodeTar(entries) };
}

/**
 * The file that keeps `boxes` as a recording's annotations. For SigMF it is the metadata or the archive, in which only
 * a sample rate or a centre frequency that was given changes too. For raw samples and most WAV it is metadata to lie beside them. Any other recording becomes an archive.
 * @param name Of the file that was opened.
 */
export async function encodeAnnotations(
  name: string,
  recording: Recording,
  boxes: readonly AnnotationBox[],
  { onSize }: WriteOptions = {},
): Promise<OutputFile> {
  checkBoxes(boxes);
  const { stored } = recording;
  const stem = withoutExtension(baseNameOf(name));
  const text = stored?.kind === 'samples' ? describe(baseNameOf(name), recording, stored) : stored?.text;
  if (text === undefined) {
    const whole = await selectSignal(recording, {}, { boxes });
    return encodeSignal(`${stem}.sigmf`, whole, { sigmf: whole.sigmf, onSize })[0];
  }
  const home = stored?.kind === 'metadata' ? stored : { name: `${stem}.sigmf-meta` };
  const file = fileOf(home, withAnnotations(text, recording, boxes, new Report(home.name)));
  onSize?.(file.size);
  return { name: file.name, chunks: chain(file.chunks) };
}
