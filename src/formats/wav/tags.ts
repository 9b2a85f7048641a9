export const WAVE_PCM = 1;
export const WAVE_FLOAT = 3;
export const WAVE_EXTENSIBLE = 0xfffe;
/** A 32-bit size that stands for "see the ds64 chunk", or in a stream for "not known yet". */
export const UNKNOWN_SIZE = 0xffff_ffff;
