// Where rows overlap, each phase term is evaluated once at each of their samples. The output takes the input's place: the
// rows' words as they are, and then the values, term by term.

@group(0) @binding(5) var<storage, read_write> sampled: array<vec2u>;

fn compute(index: u32) {
  if (2u * index < params.first) {
    sampled[index] = pairAt(2u * index);
    return;
  }
  let place = index - params.first / 2u;
  // A steady travel has no pieces, so it is the last terms that are sampled.
  sampled[index] = termAt(params.phaseTerms - 1u - place / params.samples, place % params.samples);
}
