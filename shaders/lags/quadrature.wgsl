// Directed scattering on a route, as the sum of the rays of `angularQuadrature` across the chord.

fn scattered(across: Distance, row: Row, k: u32) -> vec2f {
  rayTerms = array(changeAcross(row.words, k), changeAcross(wordsOf(1u, row.index), k));
  return sumRays(0u);
}
