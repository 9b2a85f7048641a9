import type { Report } from '../messages.js';
import { tagAt } from '../source.js';
import { type Bytes, checkWholeSize } from '../text/encoding.js';
import { listZip, readSync } from '../zip/directory.js';
import { unpackMember } from '../zip/members.js';

/** The document in a KMZ file, which is the first KML file in a zip archive. Any other file comes back as it is. */
export function unpackKmz(bytes: Bytes, report: Report): Bytes {
  if (tagAt(bytes.subarray(0, 4), 0, 4) !== 'PK\x03\x04') return bytes;
  const members = readSync(bytes, listZip(bytes.length, report));
  const kml = members.find(({ name }) => /\.kml$/i.test(name) && !name.startsWith('__MACOSX'));
  if (!kml) return bytes;
  checkWholeSize(kml.size, report, 'the KML inside it');
  return unpackMember(bytes, kml, report);
}
