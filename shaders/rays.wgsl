// The fading itself. An invocation sums all the rays of one realization at one sample, and a workgroup takes one
// block of samples. Whole wavelengths meet the cosine in wrapping integers, so the phase is as good far from the
// origin as at it.

// As fixed-point.ts packs it.
struct Ray {
  cosineBits: u32,
  phase: u32,
  cosine: f32,
  amplitude: f32,
}

// Whole wavelengths from the origin, and 32 fraction bits.
@group(0) @binding(3) var<storage> travel: array<vec2u>;
@group(0) @binding(4) var<storage> rays: array<Ray>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let end = min((group.x + 1u) * BLOCK, params.imagOffset);
  for (var cell = group.x * BLOCK + thread; cell < end; cell += WORKGROUP_SIZE) {
    let place = travel[cell % params.samples];
    let rest = f32(place.y) * TURNS_PER_UNIT;
    let first = cell / params.samples * params.rays;
    var gain = vec2f();
    for (var index = first; index < first + params.rays; index++) {
      let ray = rays[index];
      // Up to a turn either way, which fits an i32 at a quarter of the phase's resolution.
      let fine = bitcast<u32>(i32(rest * ray.cosine * 0x1p30f)) << 2u;
      gain += ray.amplitude * phasor(ray.phase + place.x * ray.cosineBits + fine);
    }
    output[cell] = gain.x;
    output[params.imagOffset + cell] = gain.y;
  }
}
