// Where a WAV's samples end, when its header does not say or says wrongly. Files and streams are judged alike.
import { tagAt } from '../source.js';

/** Zeros that fill a disk block are no samples. */
export const MAX_PADDING = 4096;
/** What taggers append to a file, and the chunks that are still known for such when their end is cut off. */
const TRAILER = /^(TAG|ID3[^ ]|APETAGEX|LIST|[iI][dD]3 |kiwi|auxi|data)/;
const OPEN_END_MARGIN = 2 ** 16;

/** The beginnings of tags that samples would not spell by chance, with a dot for any byte. */
const TAGS = ['LIST....INFO', 'LIST....adtl', 'id3 ....ID3', 'ID3 ....ID3', 'APETAGEX'];
const BEGINS_TAG = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(TAGS.some((tag) => tag.charCodeAt(0) === byte)),
);

export function isWav(head: Uint8Array): boolean {
  return /^(RIFF|RIFX|RF64|BW64)$/.test(tagAt(head, 0, 4)) && 'WAVE'.startsWith(tagAt(head, 8, 4));
}

/** A program that cannot go back to its header writes a size of 2 or 4 GiB there, or a little less. */
export const isOpenEnd = (size: number): boolean =>
  [2 ** 31, 2 ** 32].some((limit) => size <= limit && size >= limit - OPEN_END_MARGIN);

/** @param rest What follows the last whole chunk. Where its `size` reaches `MAX_PADDING`, its start will do. */
export function isTagOrPadding(rest: Uint8Array, size = rest.length): boolean {
  return (size < MAX_PADDING && rest.every((byte) => byte === 0)) || TRAILER.test(tagAt(rest, 0, 8));
}

/** The first place where a tag begins, or where one may if `bytes` end too soon to tell. */
export function findTag(bytes: Uint8Array): { at: number; isSure: boolean } | undefined {
  for (let at = 0; at < bytes.length; at++) {
    if (!BEGINS_TAG[bytes[at]]) continue;
    for (const tag of TAGS) {
      let n = 0;
      while (n < tag.length && (tag[n] === '.' || tag.charCodeAt(n) === bytes[at + n])) n++;
      if (n === tag.length || at + n >= bytes.length) return { at, isSure: n === tag.length && at + n <= bytes.length };
    }
  }
  return undefined;
}
