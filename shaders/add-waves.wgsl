// Gaussian fading, as backends/wave-windows.ts defines it. An invocation adds the waves of one realization at one sample
// to what gains.wgsl has summed there. A file of shaders/waves does the sum.

// What is kept of each window: `params.rows` of them for each realization.
@group(0) @binding(2) var<storage> kept: array<f32>;
// The origin's place along x and y, as a phase term. Then each stretch: its first sample, and its four windows.
@group(0) @binding(4) var<storage> stretches: array<u32>;

fn keptAt(at: vec4u) -> vec4f {
  return vec4f(kept[at.x], kept[at.y], kept[at.z], kept[at.w]);
}

fn placeAt(axis: u32, sample: u32) -> vec2u {
  let travel = termAt(axis, sample);
  let sum = travel + vec2u(stretches[2u * axis], stretches[2u * axis + 1u]);
  return vec2u(sum.x + u32(sum.y < travel.y), sum.y);
}

// Those of the even window and the odd one. A window is 2^log2Size wavelengths long.
fn weightsAt(place: vec2u) -> vec2f {
  let phase = (place.x << (32u - params.log2Size)) | (place.y >> params.log2Size);
  return phasor(u32(max(0.0, 1.0 - cosine(phase)) * 0x1p29f));
}

fn compute(cell: u32) {
  let sample = cell % params.samples;
  var stretch = 0u;
  for (var after = params.parts - 1u; after > 0u; after >>= 1u) {
    let middle = min(stretch + (after + 1u) / 2u, params.parts - 1u);
    stretch = select(stretch, middle, stretches[4u + 5u * middle] <= sample);
  }
  let at = 5u + 5u * stretch;
  let windows = vec4u(stretches[at], stretches[at + 1u], stretches[at + 2u], stretches[at + 3u]);
  var gain = sumWaves(sample, cell / params.samples * params.rows + windows);
  for (var term = params.firstCommon; term < params.phaseTerms; term++) {
    gain = times(gain, phasor(termAt(term, sample).y));
  }
  // A dispatch may take only some of the realizations.
  output[params.firstInstant + cell] += gain.x;
  output[params.partStride + params.firstInstant + cell] += gain.y;
}
