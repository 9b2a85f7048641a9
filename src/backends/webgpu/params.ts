/** The fields of shaders/parts/params.wgsl, in its order. */
const INTEGERS = [
  'log2Size',
  'log2Split',
  'lagRows',
  'lagCount',
  'rows',
  'bins',
  'firstBin',
  'keepLarger',
  'first',
  'rowStride',
  'instants',
  'instantStride',
  'termCount',
  'termStride',
  'imagOffset',
  'samples',
  'rays',
  'directHigh',
  'directLow',
] as const;
const FLOATS = ['directSign', 'directShare'] as const;

export type Params = Partial<Record<(typeof INTEGERS)[number] | (typeof FLOATS)[number], number>>;

/** A uniform buffer's size is a multiple of 16 bytes. */
const WORDS = 4 * Math.ceil((INTEGERS.length + FLOATS.length) / 4);

export function packParams(params: Params): Uint32Array {
  const words = new Uint32Array(WORDS);
  words.set(INTEGERS.map((name) => params[name] ?? 0));
  new Float32Array(words.buffer).set(
    FLOATS.map((name) => params[name] ?? 0),
    INTEGERS.length,
  );
  return words;
}
