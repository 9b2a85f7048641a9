// A sum of sinusoids. Whole wavelengths meet a ray's factors in wrapping integers, so the phase is as good far from the
// origin as at it. The host declares FACTORS, the phase terms that a ray has a factor for.

// As fixed-point.ts packs them: for each ray its amplitude and its phase, then each factor's fraction bits and its float.
@group(0) @binding(4) var<storage> rays: array<vec2u>;

// Those terms where the rays are summed, as whole wavelengths and 32 fraction bits.
var<private> rayTerms: array<vec2u, FACTORS>;

// One realization's rays, from the one with this index on.
fn sumRays(first: u32) -> vec2f {
  var sum = vec2f();
  // Short sums of long ones keep the round-off of thousands of rays small.
  for (var start = 0u; start < params.rays; start += 128u) {
    var part = vec2f();
    for (var index = start; index < min(start + 128u, params.rays); index++) {
      let at = (first + index) * (FACTORS + 1u);
      let ray = rays[at];
      var phase = ray.y + phaseOf(rayTerms[0], rays[at + 1u]);
      // A route's two terms stay outside the loop, whose iterations a driver may count against a limit.
      if (FACTORS > 1u) {
        phase += phaseOf(rayTerms[min(1u, FACTORS - 1u)], rays[at + 2u]);
      }
      for (var term = 2u; term < FACTORS; term++) {
        phase += phaseOf(rayTerms[term], rays[at + 1u + term]);
      }
      part += bitcast<f32>(ray.x) * phasor(phase);
    }
    sum += part;
  }
  return sum;
}
