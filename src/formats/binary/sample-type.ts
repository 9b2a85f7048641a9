/** How one number is stored. */
export interface Scalar {
  kind: 'float' | 'signed' | 'unsigned';
  bytes: number;
  littleEndian: boolean;
}

export interface SampleType extends Scalar {
  complex: boolean;
}

export const COMMON_DATATYPES = ['cf32_le', 'ci16_le', 'ci8', 'cu8', 'cf64_le', 'rf32_le', 'ri16_le', 'ru8'];

const KINDS = { f: 'float', i: 'signed', u: 'unsigned' } as const;

/** Reads a SigMF datatype such as `ci16_le`. With no byte order it is little-endian. */
export function parseDatatype(name: unknown): SampleType | undefined {
  const match =
    typeof name === 'string' && /^([cr])(f32|f64|[iu](?:8|16|32|64))(?:_([lb])e)?$/.exec(name.toLowerCase());
  if (!match) return undefined;
  return {
    complex: match[1] === 'c',
    kind: KINDS[match[2][0] as keyof typeof KINDS],
    bytes: Number(match[2].slice(1)) / 8,
    littleEndian: match[3] !== 'b',
  };
}

export function datatypeOf({ complex, kind, bytes, littleEndian }: SampleType): string {
  const order = bytes === 1 ? '' : littleEndian ? '_le' : '_be';
  return `${complex ? 'c' : 'r'}${kind === 'signed' ? 'i' : kind[0]}${8 * bytes}${order}`;
}

export function sampleBytes(type: SampleType): number {
  return type.complex ? 2 * type.bytes : type.bytes;
}

/** An integer is divided by this, after an unsigned one has had it taken off. */
export function fullScale(scalar: Scalar): number {
  return 2 ** (8 * scalar.bytes - 1);
}
