// A recording, or an ensemble's realizations end to end.

@group(0) @binding(3) var<storage> samples: array<f32>;

fn sampleAt(index: u32) -> vec2f {
  return vec2f(samples[index], samples[params.imagOffset + index]);
}

fn instantAt(index: u32) -> u32 {
  return params.first + (index / params.instants) * params.rowStride + (index % params.instants) * params.instantStride;
}
