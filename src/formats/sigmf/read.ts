import { binaryContents, type SampleLayout, type SampleRun, wholeFrames } from '../binary/contents.js';
import { sampleBytes } from '../binary/sample-type.js';
import type { Format } from '../format.js';
import { withGaps } from '../gaps.js';
import { checkJson } from '../json.js';
import { counted, quote, type Report } from '../messages.js';
import { type Contents, chooseTracks, type RecordingOptions, type StoredMetadata } from '../recording.js';
import { refuseStandIn } from '../signatures.js';
import { baseNameOf, extensionOf, type FileSource, readUpTo, tagAt, withoutExtension } from '../source.js';
import { decodeText } from '../text/encoding.js';
import { centreOf, gapsOf, warnOfClockJump } from './captures.js';
import type { Compression } from './compressed.js';
import { type Metadata, parseMetadata } from './metadata.js';
import { isTar, listTar } from './tar.js';
import { writeSigmfArchive, writeSigmfPair } from './write.js';

/** A member of an archive that is cut off claims more bytes than it has. */
type Dataset = FileSource & { claimedSize?: number };
type FindDataset = (name: string) => Promise<Dataset | undefined>;

const MAX_METADATA_BYTES = 32 * 2 ** 20;
/** The samples in an .iq.tar, such as `File.complex.1ch.float32`. */
const IQ_TAR_DATA = /\.(complex|real|polar)\.\d+ch\.\w+$/i;

/** Steps over the header of each capture, as far as the data goes. */
function layoutOf({ type, channels, captures, trailingBytes }: Metadata, data: Dataset, report: Report): SampleLayout {
  const frameBytes = channels * sampleBytes(type);
  const end = Math.min(data.size, (data.claimedSize ?? data.size) - trailingBytes);
  const runs: SampleRun[] = [{ sample: 0, byte: 0 }];
  for (const { sample, headerBytes } of captures) {
    const before = runs[runs.length - 1];
    const byte = before.byte + (sample - before.sample) * frameBytes;
    if (byte > end) break;
    if (headerBytes > 0) runs.push({ sample, byte: byte + headerBytes });
  }
  const last = runs[runs.length - 1];
  const length = last.sample + wholeFrames(Math.max(0, end - last.byte), frameBytes, report);
  return { type, tracks: channels, length, runs };
}

function warnOfMissingData({ captures, annotations }: Metadata, data: Dataset, length: number, report: Report): void {
  const ends = annotations.map(({ start, count = 0 }) => start + count);
  const described = ends.reduce((a, b) => Math.max(a, b), (captures.at(-1)?.sample ?? 0) + 1);
  const held = counted(length, 'sample');
  if ((data.claimedSize ?? 0) > data.size) {
    report.warn(
      `the archive is cut off: it claims ${data.claimedSize} bytes of data, but holds ${data.size} (${held})`,
    );
  } else if (described > length) {
    report.warn(`the data may be cut off: the metadata reaches to sample ${described}, but the file holds ${held}`);
  }
}

/** Our own realizations lie one after another, a capture each. They read back as tracks. */
function withRealizations(layout: SampleLayout, { realizations, captures }: Metadata): SampleLayout {
  const length = captures[1]?.sample;
  if (realizations === 1 || length * realizations !== layout.length || layout.tracks * layout.runs.length > 1)
    return layout;
  return { ...layout, tracks: realizations, length, trackBytes: length * sampleBytes(layout.type) };
}

export async function readMetadata(meta: FileSource, options: RecordingOptions, report: Report): Promise<Metadata> {
  if (meta.size > MAX_METADATA_BYTES)
    throw report.error(`the metadata is over the limit of ${MAX_METADATA_BYTES / 2 ** 20} MiB`);
  const own = report.about(meta.name);
  const text = checkJson(decodeText(await readUpTo(meta, 0, meta.size), own), own);
  return parseMetadata(text, options.datatype, own);
}

export function datasetNameOf(metaName: string, { dataset }: Metadata): string {
  return dataset ?? `${withoutExtension(baseNameOf(metaName))}.sigmf-data`;
}

/** One realization of several is no longer what the captures and the scenario describe. */
function fieldsOfOneTrack({ global, captures, annotations }: Metadata['kept']): Metadata['kept'] {
  const rest = { ...global, 'wignerscope:realizations': undefined, 'wignerscope:scenario': undefined };
  return { global: rest, captures: captures.slice(0, 1), annotations };
}

/** `report` is about the file that the user named, which may be either half of the pair or an archive. */
export async function readDataset(
  metadata: Metadata,
  data: Dataset,
  options: RecordingOptions,
  report: Report,
): Promise<Contents> {
  refuseStandIn(await readUpTo(data, 0, 512), report.about(data.name));
  const stored = layoutOf(metadata, data, report);
  warnOfMissingData(metadata, data, stored.length, report);
  const layout = withRealizations(stored, metadata);
  const { sampleRate, start, annotations, captures, type, kept } = metadata;
  const centerFrequency = centreOf(captures, report);
  const gaps = gapsOf(captures, layout.length, report);
  if (sampleRate) warnOfClockJump(captures, sampleRate, report);
  const chosen = chooseTracks(layout.tracks, type.complex, options, report);
  const contents = binaryContents('SigMF', data, layout, chosen, report);
  const fields = { ...(layout === stored ? kept : fieldsOfOneTrack(kept)), gaps };
  return withGaps(
    { ...contents, sampleRate, centerFrequency, start, annotations, sigmf: fields, stored: metadata.file },
    gaps,
  );
}

async function readPair(
  meta: FileSource,
  find: FindDataset,
  options: RecordingOptions,
  report: Report,
): Promise<Contents> {
  const metadata = await readMetadata(meta, options, report);
  const name = datasetNameOf(meta.name, metadata);
  const data = await find(name);
  if (!data) throw report.error(`the samples are in ${quote(name)}, which was not found with it`, 'sibling');
  return readDataset(metadata, data, options, report);
}

const COMPRESSIONS: Record<Compression, string> = { gzip: '\x1f\x8b\x08', xz: '\xfd7zXZ', zip: 'PK\x03\x04' };

/**
 * Of an archive. Other compressed files are left to be refused by name, and not unpacked to no purpose. A pipe has no
 * extension to go by, so what it holds is unpacked far enough to tell.
 */
function compressionOf(head: Uint8Array, { name }: FileSource): Compression | undefined {
  const start = tagAt(head, 0, 512);
  const found = (Object.keys(COMPRESSIONS) as Compression[]).find((key) => start.startsWith(COMPRESSIONS[key]));
  const isNamed = /\.(sigmf|tar|t[gx]z)(?![\w-])/i.test(baseNameOf(name));
  return isNamed || (found === 'zip' ? start.includes('.sigmf-') : extensionOf(name) === '') ? found : undefined;
}

async function readArchive(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const head = await readUpTo(file, 0, 512);
  const compression = isTar(head) ? undefined : compressionOf(head, file);
  const members = compression
    ? await (await import('./compressed.js')).unpackArchive(file, compression, options, report)
    : await listTar(file, report);
  // macOS adds a "._name" beside each file that it packs.
  const metas = members.filter(({ name }) => name.endsWith('.sigmf-meta') && !baseNameOf(name).startsWith('._'));
  const cut = members.find((member) => member.claimedSize > member.size);
  if (cut && (metas.length === 0 || metas.includes(cut))) {
    throw report.error(
      `the archive is cut off at byte ${file.size}, inside ${quote(cut.name)}, and its metadata is lost`,
    );
  }
  if (metas.length === 0 && members.some(({ name }) => IQ_TAR_DATA.test(name)))
    throw report.error('the file is a Rohde & Schwarz .iq.tar', undefined, 'save it as CSV or .mat first');
  if (metas.length === 0) throw report.error('the archive holds no .sigmf-meta file');

  const names = metas.map(({ name }) => withoutExtension(name));
  const { member } = options;
  const matches = metas.filter((_, index) => [undefined, names[index], baseNameOf(names[index])].includes(member));
  if (matches.length !== 1) {
    const problem = matches.length === 0 ? `has no recording ${quote(member)}` : `holds ${matches.length} recordings`;
    throw report.ask(`the archive ${problem}`, 'member', names);
  }
  const [meta] = matches;
  const folder = meta.name.slice(0, -baseNameOf(meta.name).length);
  const find: FindDataset = async (name) => members.find((candidate) => candidate.name === folder + name);
  const contents = await readPair({ ...meta, name: `${file.name}/${meta.name}` }, find, options, report);
  const archive = { name: file.name, members };
  return { ...contents, stored: { ...(contents.stored as StoredMetadata), name: meta.name, archive } };
}

export const sigmf: Format = {
  name: 'SigMF',
  hasSignature: (head, file) => isTar(head) || compressionOf(head, file) !== undefined,
  extensions: ['sigmf', 'sigmf-meta'],
  read: (file, options, report) =>
    extensionOf(file.name) === 'sigmf-meta'
      ? readPair(file, async (name) => options.sibling?.(name), options, report)
      : readArchive(file, options, report),
  writers: { sigmf: writeSigmfArchive, 'sigmf-meta': writeSigmfPair, 'sigmf-data': writeSigmfPair },
  takesDatatype: true,
};
