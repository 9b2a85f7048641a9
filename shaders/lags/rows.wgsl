// Lags that were given, or that an earlier dispatch has summed: row by row, the real parts and then the imaginary parts.

alias Row = u32;

fn rowAt(index: u32) -> Row {
  return index * params.lagCount;
}

fn lag(row: Row, k: u32) -> vec2f {
  return sampleAt(row + k);
}
