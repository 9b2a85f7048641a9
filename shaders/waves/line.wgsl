// On a straight line a window is kept as its FFT, a row of real parts and one of imaginary: see backends/wave-table.ts.

@group(0) @binding(7) var<storage> polynomials: array<vec4f, 20>;

fn sumWaves(sample: u32, windows: vec4u) -> vec2f {
  let place = placeAt(0u, sample);
  let t = f32(place.y << 2u) * TURNS_PER_UNIT - 0.5;
  var taps = array<vec4f, 2>();
  for (var term = 0u; term < 20u; term += 2u) {
    taps = array(taps[0] * t + polynomials[term], taps[1] * t + polynomials[term + 1u]);
  }
  let size = 4u << params.log2Size;
  let first = (place.x << 2u) + (place.y >> 30u) - 3u;
  let points = (first + vec4u(0u, 1u, 2u, 3u)) & vec4u(size - 1u);
  let later = (points + 4u) & vec4u(size - 1u);
  var sums = vec4f();
  for (var row = 0u; row < 4u; row++) {
    let start = size * (2u * windows[row / 2u] + row % 2u);
    sums[row] = dot(taps[0], keptAt(start + points)) + dot(taps[1], keptAt(start + later));
  }
  let weights = weightsAt(place);
  return weights.x * sums.xy + weights.y * sums.zw;
}
