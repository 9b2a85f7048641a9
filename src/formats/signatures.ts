import type { Report } from './messages.js';
import { tagAt } from './source.js';

const UNPACK = 'unpack it first';
const TO_WAV = 'convert it to uncompressed WAV first';
const TO_CSV = 'save it as CSV first';
const TO_NPY = 'save one array as .npy or CSV first';

/** Files that people try, by the bytes that they begin with. */
const UNREADABLE: [signature: string, kind: string, advice: string][] = [
  ['\x1f\x8b\x08', 'compressed with gzip', UNPACK],
  ['BZh91AY', 'compressed with bzip2', UNPACK],
  ['\xfd7zXZ', 'compressed with xz', UNPACK],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard', UNPACK],
  ['7z\xbc\xaf', 'a compressed 7-Zip archive', UNPACK],
  ['PK\x03\x04', 'a zip archive, as .xlsx and .npz files are', 'unpack it, or save the data as CSV or .npy first'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook', TO_CSV],
  ['fLaC', 'compressed audio (FLAC)', TO_WAV],
  ['OggS', 'compressed audio (Ogg)', TO_WAV],
  ['ID3\x03', 'compressed audio (MP3)', TO_WAV],
  ['ID3\x04', 'compressed audio (MP3)', TO_WAV],
  ['FORM\x00', 'AIFF audio', TO_WAV],
  ['riff\x2e\x91', 'Wave64 audio', TO_WAV],
  ['MATLAB 5.0', 'a MATLAB file', TO_NPY],
  ['MATLAB 7.3', 'a MATLAB file', TO_NPY],
  ['\x89HDF', 'an HDF5 file', TO_NPY],
  ['\x89PNG', 'a picture', 'give the data itself'],
  ['%PDF-', 'a PDF document', 'give the data itself'],
];

/** Refuses an empty file, and names a kind of file that no reader takes. */
export function refuseUnreadable(head: Uint8Array, report: Report): void {
  if (head.length === 0) throw report.error('the file is empty');
  const start = tagAt(head, 0, 16);
  const match = UNREADABLE.find(([signature]) => start.startsWith(signature));
  if (match) throw report.error(`the file is ${match[1]}; ${match[2]}`);
}
