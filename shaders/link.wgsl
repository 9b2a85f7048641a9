// What is received. An invocation takes four samples: each tap's gain times what that tap hears, and then the noise.
// The gains are the samples of samples.wgsl, tap by tap.

// The signal that is sent, with its margins: its real parts, then its imaginary parts.
@group(0) @binding(2) var<storage> sent: array<vec4f>;
// For each tap, the four samples of that in which its filter begins, and then the filter's weights.
@group(0) @binding(4) var<storage> filters: array<vec4f>;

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

// Four weights, on four samples that each start one later than the last.
fn filtered(weights: vec4f, x: vec4f, y: vec4f) -> vec4f {
  return mat4x4f(x, vec4f(x.yzw, y.x), vec4f(x.zw, y.xy), vec4f(x.w, y.xyz)) * weights;
}

// The real parts, then the imaginary parts.
fn heardBy(tap: u32, quad: u32) -> mat2x4f {
  if (params.termLags == 0u) {
    return mat2x4f(vec4f(1.0), vec4f());
  }
  let weights = tap * (params.termLags + 1u);
  let first = u32(filters[weights].x) + quad;
  var heard = mat2x4f();
  var x = mat2x4f(sent[first], sent[params.sentSamples + first]);
  for (var j = 1u; j <= params.termLags; j++) {
    let y = mat2x4f(sent[first + j], sent[params.sentSamples + first + j]);
    heard += mat2x4f(filtered(filters[weights + j], x[0], y[0]), filtered(filters[weights + j], x[1], y[1]));
    x = y;
  }
  return heard;
}

fn compute(quad: u32) {
  let cell = 4u * quad;
  var sums = mat2x4f();
  for (var tap = 0u; tap < params.termCount; tap++) {
    let gains = transpose(mat4x2f(gainAt(tap, cell), gainAt(tap, cell + 1u), gainAt(tap, cell + 2u), gainAt(tap, cell + 3u)));
    let heard = heardBy(tap, quad);
    sums += mat2x4f(gains[0] * heard[0] - gains[1] * heard[1], gains[0] * heard[1] + gains[1] * heard[0]);
  }
  for (var i = 0u; i < min(4u, params.rows - cell); i++) {
    var sum = vec2f(sums[0][i], sums[1][i]);
    if (params.noisy == 1u) {
      sum += noiseAt(params.first + cell + i, vec4u(params.noiseKey0, params.noiseKey1, params.noiseKey2, params.noiseKey3));
    }
    output[cell + i] = sum.x;
    output[params.rows + cell + i] = sum.y;
  }
}
