// A transmitter with no motion and no scattering of its own.

fn withOtherEnd(value: vec2f, row: Row, k: u32) -> vec2f {
  return value;
}
