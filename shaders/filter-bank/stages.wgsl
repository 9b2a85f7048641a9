// A task's stages, as backends/filter-bank.ts lays them out. Each stage's filters go in fours, called quads, and its
// powers lie point by point, a vector for each quad.
struct Stage {
  // Where its powers begin and end among all the stages'.
  firstPower: u32,
  endPower: u32,
  firstQuad: u32,
  quads: u32,
  firstBin: u32,
  endBin: u32,
  // The sample under its first point.
  centre: u32,
  step: u32,
  strideBits: u32,
  phase: u32,
  // Of each row, or 0 where the rows share them.
  rowPoints: u32,
  rowSamples: u32,
  spacing: u32,
  taken: u32,
}

@group(0) @binding(4) var<storage> stages: array<Stage>;
