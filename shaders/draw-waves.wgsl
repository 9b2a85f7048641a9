// The amplitudes of Gaussian fading. An invocation draws one wave of one window, summed over the taps of its realization.

@group(0) @binding(2) var<storage> sizes: array<f32>;
// For each window, and each of its taps: four keys, a gain, and which list of sizes it takes.
@group(0) @binding(4) var<storage> streams: array<u32>;

fn compute(cell: u32) {
  let wave = cell % params.rays;
  var sum = vec2f();
  for (var tap = 0u; tap < params.termCount; tap++) {
    let at = 6u * (cell / params.rays * params.termCount + tap);
    let keys = vec4u(streams[at], streams[at + 1u], streams[at + 2u], streams[at + 3u]);
    sum += bitcast<f32>(streams[at + 4u]) * sizes[streams[at + 5u] * params.rays + wave] * noiseAt(wave, keys);
  }
  output[cell] = sum.x;
  output[params.outputs + cell] = sum.y;
}
