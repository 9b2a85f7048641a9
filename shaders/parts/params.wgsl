// What every kernel is told. Each reads the few fields that concern it.
//
// All kernels share one layout: 0 these parameters, 1 twiddles, 2 window weights, 3 the task's input, 4 a table, 5 the output,
// 6 a frame's range, 7 its edges or a filter.
struct Params {
  // The transform has 2^log2Size points, and is split into 2^log2Split that fit workgroup memory.
  log2Size: u32,
  log2Split: u32,
  // The rows that a workgroup takes, or its bands or a split's columns; and how far apart a split's remainders are kept.
  groupRows: u32,
  remainderStride: u32,
  // Rows of lags. A row of the output may be put together from several.
  lagRows: u32,
  lagCount: u32,
  rows: u32,
  bins: u32,
  firstBin: u32,
  keepLarger: u32,
  // Whether the result joins what the output holds.
  merge: u32,
  // For a frame: the first row of texels and their pitch, the bands, and the most quads that a column of texels touches.
  texelRow: u32,
  texelStride: u32,
  bands: u32,
  columnQuads: u32,
  // Where each row and instant lies in the input.
  first: u32,
  rowStride: u32,
  instants: u32,
  instantStride: u32,
  // The instants in each part of the samples, and how far apart the parts lie.
  partInstants: u32,
  partStride: u32,
  termCount: u32,
  // Weights for each term: one, or one for each lag.
  termLags: u32,
  termStride: u32,
  // For moments.wgsl: the blocks, and the weights of the three moments.
  blockInstants: u32,
  blockCount: u32,
  level: f32,
  cosine: f32,
  sine: f32,
  // For decimate.wgsl: the lags of a block, and the blocks of a row.
  lagStride: u32,
  lagBlocks: u32,
  // Where an ambiguity function's reference lies in the input.
  referenceFirst: u32,
  // The first of the task's instants that a dispatch takes.
  firstInstant: u32,
  // For reassign.wgsl: the fields of its `ScatterTarget`.
  phase: f32,
  perInstant: f32,
  perHalfWindow: f32,
  // Complex arrays hold all their real parts, then from here their imaginary parts.
  imagOffset: u32,
  samples: u32,
  rays: u32,
  // A path's phase terms: how many there are, the direct ray's, the first that all rays share, and the rows of each.
  phaseTerms: u32,
  directTerm: u32,
  firstCommon: u32,
  termRows: u32,
  // For link.wgsl, whose terms are taps and their weights in fours: the samples sent in fours, whether noise is added, and the noise's keys.
  sentSamples: u32,
  noisy: u32,
  noiseEpoch: u32,
  noiseKey0: u32,
  noiseKey1: u32,
  noiseKey2: u32,
  noiseKey3: u32,
  // For each.wgsl: all the outputs, and one workgroup's.
  outputs: u32,
  block: u32,
  parts: u32,
  // The line of sight: 64 fraction bits of its cosine's size, that cosine's sign, and its share of the power.
  directHigh: u32,
  directLow: u32,
  directSign: f32,
  directShare: f32,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(5) var<storage, read_write> output: array<f32>;

override WORKGROUP_SIZE: u32 = 128;
