// The short rows that split.wgsl made of long ones. They are windowed already.

alias Row = u32;

@group(0) @binding(3) var<storage> stored: array<vec2f>;

fn rowAt(index: u32) -> Row {
  return index * (POINTS + 1u);
}

fn weightedLag(row: Row, k: u32) -> vec2f {
  return stored[row + k];
}
