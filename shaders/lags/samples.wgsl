// A recording, or an ensemble's realizations end to end.

@group(0) @binding(3) var<storage> samples: array<f32>;

fn sampleAt(index: u32) -> vec2f {
  return vec2f(samples[index], samples[params.imagOffset + index]);
}

// Instants count row by row, and on a one-sided axis part by part.
fn instantAt(index: u32) -> u32 {
  let within = index % params.partInstants;
  let inPart = (within / params.instants) * params.rowStride + (within % params.instants) * params.instantStride;
  return params.first + (index / params.partInstants) * params.partStride + inPart;
}
