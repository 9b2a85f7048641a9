// The white noise of channel/random.ts, from the same hash.

fn scramble(seed: u32) -> u32 {
  let first = (seed ^ (seed >> 16u)) * 0x85ebca6bu;
  let second = (first ^ (first >> 13u)) * 0xc2b2ae35u;
  return second ^ (second >> 16u);
}

fn randomWord(index: u32, keys: vec2u) -> u32 {
  return scramble(scramble((scramble(index ^ keys.x) + params.noiseEpoch) ^ keys.y) + index);
}

// −ln((word + ½)/2^32). The built-in logarithm may be off by 2^-21 near 1, which the square root would magnify.
fn exponentialOf(word: u32) -> f32 {
  // A power of two times 1 + x, where that lies between √½ and √2.
  let value = f32(word) + 0.5;
  let exponent = (bitcast<u32>(value) - 0x3f3504f3u + 0x3f800000u) >> 23u;
  let scaled = bitcast<f32>(bitcast<u32>(value) - (exponent << 23u) + 0x3f800000u);
  let halvings = 159u - exponent;
  let x = select(scaled - 1.0, -(f32(~word) + 0.5) * TURNS_PER_UNIT, halvings == 0u);
  let s = x / (2.0 + x);
  let t = s * s;
  return f32(halvings) * 0.693147181 - s * (2.0 + t * (0.666666667 + t * (0.4 + t * (0.285714286 + t * 0.222222222))));
}

// Complex Gaussian, of unit variance.
fn noiseAt(index: u32, keys: vec4u) -> vec2f {
  return -sqrt(exponentialOf(randomWord(index, keys.xy))) * phasor(randomWord(index, keys.zw));
}
