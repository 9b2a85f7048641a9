// For a speed profile the host sends the wavelengths travelled at each sample, and a lag is the difference of two.

alias Row = u32;

// Whole wavelengths, and 32 fraction bits.
@group(0) @binding(3) var<storage> travel: array<vec2u>;

fn rowAt(index: u32) -> Row {
  return params.first + index * params.rowStride;
}

fn minus(a: vec2u, b: vec2u) -> vec2u {
  return vec2u(a.x - b.x - u32(a.y < b.y), a.y - b.y);
}

fn distanceAcross(row: Row, k: u32) -> Distance {
  let forwards = minus(travel[row + k], travel[row - k]);
  let backwards = forwards.x >= 0x80000000u;
  let size = select(forwards, minus(vec2u(), forwards), backwards);
  return Distance(size.x, size.y, f32(size.x) + f32(size.y) * TURNS_PER_UNIT, backwards);
}
