// The amplitudes of Gaussian fading. An invocation draws one wave of one window, summed over the taps of its realization.

@group(0) @binding(2) var<storage> sizes: array<f32>;
// For each window, and each of its taps: four keys and a gain.
@group(0) @binding(4) var<storage> streams: array<u32>;

fn compute(cell: u32) {
  let wave = cell % params.rays;
  var sum = vec2f();
  for (var tap = 0u; tap < params.termCount; tap++) {
    let at = 5u * (cell / params.rays * params.termCount + tap);
    let keys = vec4u(streams[at], streams[at + 1u], streams[at + 2u], streams[at + 3u]);
    sum += bitcast<f32>(streams[at + 4u]) * noiseAt(wave, keys);
  }
  output[cell] = sizes[wave] * sum.x;
  output[params.outputs + cell] = sizes[wave] * sum.y;
}
