// At constant acceleration the distance across lag k is k times a step that the host works out for each row.

struct Row {
  // The step's size in wavelengths: a whole part and 32 fraction bits, then what is left in units of those bits.
  whole: u32,
  fraction: u32,
  rest: f32,
  step: f32,
}

@group(0) @binding(3) var<storage> steps: array<Row>;

fn rowAt(index: u32) -> Row {
  return steps[index];
}

fn distanceAcross(row: Row, k: u32) -> Distance {
  let fine = u32(f32(k) * row.rest);
  let fraction = k * row.fraction + fine;
  let whole = k * row.whole + productHigh(k, row.fraction) + u32(fraction < fine);
  return Distance(whole, fraction, f32(k) * abs(row.step), row.step < 0.0);
}
