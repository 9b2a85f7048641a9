// The fading itself. An invocation sums all the rays of one realization at one sample.

fn compute(cell: u32) {
  let sample = cell % params.samples;
  for (var term = 0u; term < FACTORS; term++) {
    rayTerms[term] = termAt(term, sample);
  }
  var gain = sumRays(cell / params.samples * params.rays);
  for (var term = FACTORS; term < params.phaseTerms; term++) {
    gain = times(gain, phasor(termAt(term, sample).y));
  }
  output[cell] = gain.x;
  output[params.outputs + cell] = gain.y;
}
