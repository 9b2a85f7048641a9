// The model's autocorrelation, from one kind of motion and one kind of scattering.

override LINE_OF_SIGHT: bool = false;

// In wavelengths: exactly as a whole part and 32 fraction bits, and roughly as a float.
struct Distance {
  whole: u32,
  fraction: u32,
  size: f32,
  backwards: bool,
}

fn lag(row: Row, k: u32) -> vec2f {
  let across = distanceAcross(row, k);
  var value = scattered(across);
  if (LINE_OF_SIGHT) {
    let phase = across.whole * params.directHigh + productHigh(across.whole, params.directLow) + productHigh(across.fraction, params.directHigh);
    value += params.directShare * (phasor(phase) * vec2f(1.0, params.directSign) - value);
  }
  return vec2f(value.x, select(value.y, -value.y, across.backwards));
}
