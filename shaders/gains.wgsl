// The fading itself. An invocation sums all the rays of one realization at one sample.

// Term by term, each sample's whole wavelengths from the origin, and 32 fraction bits.
@group(0) @binding(3) var<storage> phaseTerms: array<vec2u>;

fn compute(cell: u32) {
  let sample = cell % params.samples;
  for (var term = 0u; term < FACTORS; term++) {
    rayTerms[term] = phaseTerms[term * params.samples + sample];
  }
  var gain = sumRays(cell / params.samples * params.rays);
  for (var term = FACTORS; term < params.phaseTerms; term++) {
    gain = times(gain, phasor(phaseTerms[term * params.samples + sample].y));
  }
  output[cell] = gain.x;
  output[params.outputs + cell] = gain.y;
}
