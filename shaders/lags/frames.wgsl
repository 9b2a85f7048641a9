// A spectrogram frame takes two rows of lags: their transforms are the real and imaginary parts of the frame's.

struct Row {
  centre: u32,
  imaginary: bool,
}

fn rowAt(index: u32) -> Row {
  return Row(instantAt(index / 2u), index % 2u == 1u);
}

fn lag(row: Row, k: u32) -> vec2f {
  let ahead = sampleAt(row.centre + k);
  let behind = sampleAt(row.centre - k);
  return 0.5 * select(vec2f(ahead.x + behind.x, ahead.y - behind.y), vec2f(ahead.y + behind.y, behind.x - ahead.x), row.imaginary);
}
