// biome-ignore-all lint/suspicious/noControlCharactersInRegex: signatures are bytes.
import { quote, type Report } from './messages.js';
import { extensionOf, tagAt } from './source.js';

const UNPACK = 'unpack it first';
const TO_WAV = 'convert it to uncompressed WAV first, as with ffmpeg';
const TO_CSV = 'save it as CSV first';
const TO_NPY = 'save one array as .npy or CSV first';
const TO_GPX = 'convert it to GPX first, as with GPSBabel';
const THE_DATA = 'give the data itself';
const DOWNLOAD = 'download the file itself';

const WAC = ["compressed audio (Wildlife Acoustics' WAC)", 'convert it to WAV first, as with Kaleidoscope'] as const;
const UFF = ['a Universal File (UFF) of test data', TO_CSV] as const;

/** The signature is tried on the first bytes, a character each. */
type Known = [signature: RegExp, kind: string, advice: string];

/** What a download may leave under the name of the file that was wanted. */
const STAND_INS: Known[] = [
  [
    /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)?<(!doctype html|html|head|body)[\s>]/i,
    'a web page',
    DOWNLOAD,
  ],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'fetch the file itself with git lfs pull'],
];

/** Files that people try. No signature is so short that raw samples would be likely to begin with it. */
const UNREADABLE: Known[] = [
  ...STAND_INS,
  [/^\x1f\x8b\x08/, 'compressed with gzip', UNPACK],
  [/^BZh[1-9]1AY/, 'compressed with bzip2', UNPACK],
  [/^\xfd7zXZ/, 'compressed with xz', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'compressed with Zstandard', UNPACK],
  [/^7z\xbc\xaf/, 'a compressed 7-Zip archive', UNPACK],
  [/^Rar!\x1a\x07/, 'a RAR archive', UNPACK],
  [/^PK\x03\x04/, 'a zip archive, as .xlsx files are', 'unpack it, or save the data as CSV or .npy first'],
  [/^\xd0\xcf\x11\xe0/, 'an Excel workbook', TO_CSV],
  [/^WAac/, ...WAC],
  // A column of numbers may begin with -1 too, but no words follow.
  [/^ {4}-1 *\r?\n +(58b|\d{2,4} *\r?\n.*[A-Za-z]{4})/, ...UFF],
  [/^wvpk/, 'compressed audio (WavPack)', TO_WAV],
  [/^.{4}ftyp/s, 'MP4 audio or video', TO_WAV],
  [/^\x1a\x45\xdf\xa3/, 'Matroska or WebM audio or video', TO_WAV],
  [/^FORM.{4}AIF/s, 'AIFF audio', TO_WAV],
  [/^riff\x2e\x91/, 'Wave64 audio', TO_WAV],
  [/^caff\0\x01/, 'Core Audio (CAF)', TO_WAV],
  [/^\.snd\0\0/, 'Sun audio (.au)', TO_WAV],
  [/^NIST_1A\n/, 'NIST SPHERE audio', TO_WAV],
  [/^#!AMR/, 'compressed audio (AMR)', TO_WAV],
  [/^\x89HDF/, 'an HDF5 file', TO_NPY],
  [/^CDF[\x01\x02\x05]\0/, 'a netCDF file', TO_NPY],
  [/^SIMPLE {2}= /, 'a FITS file', TO_NPY],
  [/^\x80(?:[\x04\x05]\x95.{4}\0{4}|[\x02\x03](?:cnumpy|[}\]]q[\0\x01]\())/s, 'a Python pickle', TO_NPY],
  [/^PAR1\x15/, 'a Parquet table', TO_CSV],
  [/^SQLite format 3/, 'an SQLite database', TO_CSV],
  [/^TDS[mh]/, 'a TDMS file of LabVIEW', TO_CSV],
  [/^..:WFM#00/s, 'a Tektronix waveform (.wfm)', TO_CSV],
  [/^:WFM(P|PRE|OUTPRE):/i, 'a Tektronix waveform (.isf)', TO_CSV],
  [/^AG(01|03|10).{4}.\0\0\0/s, 'a Keysight waveform (.bin)', TO_CSV],
  [/^RG0[13].{4}.\0\0\0/s, 'a Rigol waveform (.bin)', TO_CSV],
  [/^(#9\d{9})?WAVEDESC/, 'a LeCroy waveform (.trc)', TO_CSV],
  [/^\{TYPE: ?\w+-M?WV/, 'a Rohde & Schwarz waveform (.wv)', TO_CSV],
  [/^ZIQ[_2]/, "a baseband in SatDump's ZIQ format", 'convert it to .cf32 with SatDump first'],
  [
    /^[\x07\x09]\x07\x02\0.*rx_rate/s,
    "the work of GNU Radio's File Meta Sink, with headers among its samples",
    'play it from a File Meta Source into a plain File Sink first',
  ],
  [/^Filetype: Flipper/, "a Flipper Zero's list of pulses, with no samples", 'record I/Q with an SDR'],
  [/^(\xd4\xc3\xb2\xa1|\xa1\xb2\xc3\xd4|\n\r\r\n.{4}M<\+\x1a)/s, 'a capture of packets', 'extract the samples first'],
  [/^[\x0c\x0e].{7}\.FIT/s, 'a FIT activity', TO_GPX],
  [/^A[A-Z\d]{3}.*\r?\n(H.*\r?\n)*H[FO]DTE/, 'an IGC flight log', TO_GPX],
  [/^(\x89PNG|GIF8[79]a|\xff\xd8\xff.{3}(JFIF|Exif))/s, 'a picture', THE_DATA],
  [/^%PDF-/, 'a PDF document', THE_DATA],
];

/** Files whose first bytes are those of many others, or vary. Their headers must not be read as samples. */
const BY_EXTENSION = new Map<string, readonly [kind: string, advice: string]>([
  ['coco', ["Universal Radio Hacker's compressed .coco", 'open it there and save it as .complex first']],
  ['iqw', ['a Rohde & Schwarz .iqw, in which all of I may come before Q', 'save it as CSV or .mat first']],
  ['uff', UFF],
  ['unv', UFF],
  ['wac', WAC],
  ['wfm', ["an oscilloscope's waveform (.wfm)", TO_CSV]],
]);

const SIGNED_BYTES = 1024;

function matchIn(list: Known[], head: Uint8Array): string[] | undefined {
  const start = tagAt(head, 0, SIGNED_BYTES);
  return list.find(([signature]) => signature.test(start))?.slice(1) as string[] | undefined;
}

/** In words, if the file is of a kind that no reader takes. */
export const unreadableKind = (head: Uint8Array): string | undefined => matchIn(UNREADABLE, head)?.[0];

/** Refuses an empty file, and names a kind of file that no reader takes. */
export function refuseUnreadable(head: Uint8Array, report: Report): void {
  if (head.length === 0) throw report.error('the file is empty');
  const [kind, advice] = BY_EXTENSION.get(extensionOf(report.name)) ?? matchIn(UNREADABLE, head) ?? [];
  if (kind) throw report.error(`the file is ${kind}`, undefined, advice);
}

/** Bare samples do not spell words, so this is a format with no row above, and a datatype would misread it. */
export function refuseWordedHeader(head: Uint8Array, report: Report): void {
  const [words = ''] = /^[ -~\t\r\n]{16,}/.exec(tagAt(head, 0, 40)) ?? [];
  if (!/[A-Za-z]{4}/.test(words) || !/[\s:=<]/.test(words)) return;
  const problem = `the file begins with a header of an unknown format, ${quote(words)}`;
  throw report.error(problem, undefined, 'save it as WAV, SigMF or CSV first');
}

/** For a file that may begin with any header. */
export function refuseStandIn(head: Uint8Array, report: Report): void {
  const [kind, advice] = matchIn(STAND_INS, head) ?? [];
  if (kind) throw report.error(`the file is ${kind}`, undefined, advice);
}
