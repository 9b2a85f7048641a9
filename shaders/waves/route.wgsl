// On a route a window is kept as its amplitudes. The four windows at a place share each wave's phasor.

// Each wave's factors for x and y, as parts/rays.wgsl has a ray's.
@group(0) @binding(7) var<storage> factors: array<vec4u>;

fn sumWaves(sample: u32, windows: vec4u) -> vec2f {
  let x = placeAt(0u, sample);
  let y = placeAt(1u, sample);
  let weights = weightsAt(x).xyxy * weightsAt(y).xxyy;
  var sum = vec2f();
  // Short sums of long ones keep the round-off small.
  for (var start = 0u; start < params.rays; start += 128u) {
    var part = vec2f();
    for (var wave = start; wave < start + 128u; wave++) {
      let at = windows * params.rays + wave;
      let amplitude = vec2f(dot(weights, keptAt(at)), dot(weights, keptAt(at + params.imagOffset)));
      part += times(amplitude, phasor(phaseOf(x, factors[wave].xy) + phaseOf(y, factors[wave].zw)));
    }
    sum += part;
  }
  return sum;
}
