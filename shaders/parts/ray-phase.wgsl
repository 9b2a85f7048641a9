// A phase term, as whole wavelengths and 32 fraction bits, times a factor, as its fraction bits and its float.
fn phaseOf(term: vec2u, factor: vec2u) -> u32 {
  // Up to a turn either way, which fits an i32 at a quarter of the phase's resolution.
  let fine = i32(f32(term.y) * TURNS_PER_UNIT * bitcast<f32>(factor.y) * 0x1p30f);
  return term.x * factor.x + (bitcast<u32>(fine) << 2u);
}
