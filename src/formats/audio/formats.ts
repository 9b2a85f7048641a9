// Compressed audio. Each decoder loads when a file of its kind is first opened.
import type { Format } from '../format.js';
import { extensionOf, tagAt } from '../source.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: the version is a byte.
const hasId3 = (head: Uint8Array): boolean => /^ID3[\x02-\x04]\0/.test(tagAt(head, 0, 5));

export const flac: Format = {
  name: 'FLAC',
  hasSignature: (head, file) => tagAt(head, 0, 4) === 'fLaC' || (hasId3(head) && extensionOf(file.name) === 'flac'),
  extensions: ['flac'],
  read: async (file, options, report) => (await import('./flac/read.js')).readFlac(file, options, report),
};

/** With no tag before them, its frames begin with too few fixed bits to prove anything. */
export const mp3: Format = {
  name: 'MP3',
  hasSignature: hasId3,
  extensions: ['mp3', 'mp2'],
  read: async (file, options, report) => (await import('./mp3.js')).readMp3(file, options, report),
};

export const ogg: Format = {
  name: 'Ogg',
  hasSignature: (head) => tagAt(head, 0, 5) === 'OggS\0',
  extensions: ['ogg', 'oga', 'opus'],
  read: async (file, options, report) => (await import('./ogg.js')).readOgg(file, options, report),
};
