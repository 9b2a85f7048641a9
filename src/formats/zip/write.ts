// A streaming zip writer that stores without compressing. It is here because fflate writes no zip64, which 4 GiB needs.
import { continueCrc } from '../binary/crc.js';
import { packFields } from '../binary/pack.js';
import type { Chunk, Encoded } from '../stream.js';

/** Its chunks are asked for once the entries before it have been written. */
export interface ZipEntry extends Encoded {
  name: string;
}

const OVERFLOW = 0xffff_ffff;
/** The checksum and the sizes follow the data, so that nothing is written twice. */
const HAS_DESCRIPTOR = 8;
/** 1 January 1980, the earliest there is: the same grid gives the same file. */
const DATE = 0x21;

/** The records of an archive, in the 32-bit or the 64-bit form. */
class Records {
  private readonly version: number;

  constructor(private readonly zip64: boolean) {
    this.version = zip64 ? 45 : 20;
  }

  header({ name, size }: ZipEntry): Chunk {
    const extra = this.extra(size, size);
    return packFields('PK\x03\x04', this.describe(name, size, 0, extra), name, extra);
  }

  descriptor({ size }: ZipEntry, crc: number): Chunk {
    const width = this.zip64 ? 8 : 4;
    return packFields('PK\x07\x08', [4, crc], [width, size], [width, size]);
  }

  listing({ name, size }: ZipEntry, crc: number, offset: number): Chunk {
    const extra = this.extra(size, size, offset);
    const description = this.describe(name, size, crc, extra);
    const attributes = new Uint8Array(10);
    return packFields('PK\x01\x02', [2, this.version], description, attributes, [4, this.short(offset)], name, extra);
  }

  end(count: number, size: number, offset: number): Chunk {
    const end = packFields('PK\x05\x06', [4, 0], [2, count], [2, count], [4, size], [4, this.short(offset)], [2, 0]);
    if (!this.zip64) return end;
    const record = packFields([2, 45], [2, 45], [8, 0], [8, count], [8, count], [8, size], [8, offset]);
    const locator = packFields('PK\x06\x07', [4, 0], [8, offset + size], [4, 1]);
    return packFields('PK\x06\x06', [8, record.length], record, locator, end);
  }

  private describe(name: string, size: number, crc: number, extra: Chunk): Chunk {
    const storage = packFields([2, this.version], [2, HAS_DESCRIPTOR], [2, 0], [2, 0], [2, DATE]);
    return packFields(
      storage,
      [4, crc],
      [4, this.short(size)],
      [4, this.short(size)],
      [2, name.length],
      [2, extra.length],
    );
  }

  private short(value: number): number {
    return this.zip64 ? OVERFLOW : value;
  }

  private extra(...values: number[]): Chunk {
    if (!this.zip64) return packFields();
    return packFields([2, 1], [2, 8 * values.length], ...values.map((value) => packFields([8, value])));
  }
}

function sizeWith(records: Records, entries: ZipEntry[]): number {
  let size = records.end(0, 0, 0).length;
  for (const entry of entries) {
    size += records.header(entry).length + entry.size;
    size += records.descriptor(entry, 0).length + records.listing(entry, 0, 0).length;
  }
  return size;
}

async function* zipChunks(records: Records, entries: ZipEntry[]): AsyncGenerator<Chunk> {
  const listings: Chunk[] = [];
  let offset = 0;
  for (const entry of entries) {
    const header = records.header(entry);
    let crc = 0;
    yield header;
    for await (const chunk of entry.chunks) {
      crc = continueCrc(crc, chunk);
      yield chunk;
    }
    const descriptor = records.descriptor(entry, crc);
    yield descriptor;
    listings.push(records.listing(entry, crc, offset));
    offset += header.length + entry.size + descriptor.length;
  }
  const directory = packFields(...listings);
  yield packFields(directory, records.end(entries.length, directory.length, offset));
}

export function encodeZip(entries: ZipEntry[]): Encoded {
  const records = new Records(sizeWith(new Records(false), entries) >= OVERFLOW);
  return { size: sizeWith(records, entries), chunks: zipChunks(records, entries) };
}
