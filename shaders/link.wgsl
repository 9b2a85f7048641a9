// What is received. An invocation takes one sample: each tap's gain times what that tap hears, and then the noise.
// The gains are the samples of samples.wgsl, tap by tap.

// The signal that is sent, with its margins: its real parts, then its imaginary parts.
@group(0) @binding(2) var<storage> sent: array<f32>;
// For each tap, where in that its first sample's filter begins, and then the filter's weights.
@group(0) @binding(4) var<storage> filters: array<f32>;

// Between knots, the cubic through the two on each side.
fn gainAt(tap: u32, cell: u32) -> vec2f {
  let place = params.firstInstant + cell;
  let knot = tap * params.samples + place / params.instantStride;
  let own = sampleAt(knot);
  if (params.instantStride == 1u) {
    return own;
  }
  let t = f32(place % params.instantStride) / f32(params.instantStride);
  let slope = sampleAt(knot + 1u) - own;
  let bend = slope - (own - sampleAt(knot - 1u));
  let twist = (sampleAt(knot + 2u) - sampleAt(knot + 1u) - slope - bend) / 6.0;
  return own + t * (slope + (t - 1.0) * (0.5 * bend + twist + t * twist));
}

fn compute(cell: u32) {
  var sum = vec2f();
  for (var tap = 0u; tap < params.termCount; tap++) {
    let weights = tap * (params.termLags + 1u);
    var heard = vec2f(f32(params.termLags == 0u), 0.0);
    for (var j = 0u; j < params.termLags; j++) {
      let at = u32(filters[weights]) + cell + j;
      heard += filters[weights + 1u + j] * vec2f(sent[at], sent[params.sentSamples + at]);
    }
    sum += times(gainAt(tap, cell), heard);
  }
  if (params.noisy == 1u) {
    sum += noiseAt(params.first + cell, vec4u(params.noiseKey0, params.noiseKey1, params.noiseKey2, params.noiseKey3));
  }
  output[cell] = sum.x;
  output[params.outputs + cell] = sum.y;
}
