// Paints a window of a frame's texture with time to the right and the first column at the bottom. One triangle covers the
// canvas, and each pixel takes the value of largest magnitude among the cells that it stands for.

struct Settings {
  pixels: vec2f,
  // The window's first row, and how many it has. Beyond the texture it repeats the outer cells.
  firstRow: f32,
  rows: f32,
  low: f32,
  high: f32,
  decibels: f32,
  // Where a waterfall's ring has the frame's first row.
  ringStart: f32,
}

@group(0) @binding(0) var<uniform> settings: Settings;
@group(0) @binding(1) var cells: texture_2d<f32>;
@group(0) @binding(2) var colours: texture_2d<f32>;
// For each line of pixels, from the bottom: its first column, and the one after its last.
@group(0) @binding(3) var runs: texture_2d<i32>;

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn paint(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let lastCell = vec2i(textureDimensions(cells)) - 1;
  let pixels = vec2u(settings.pixels);
  let x = u32(position.x);
  let rows = vec2i((vec2u(x, x + 1u) * u32(settings.rows) + pixels.x - 1u) / pixels.x) + i32(settings.firstRow);
  let columns = textureLoad(runs, vec2u(pixels.y - 1u - u32(position.y), 0u), 0).xy;

  var peak = 0.0;
  for (var row = rows.x; row < rows.y; row++) {
    for (var column = columns.x; column < columns.y; column++) {
      let cell = clamp(vec2i(column, row), vec2i(0), lastCell);
      let value = textureLoad(cells, vec2i(cell.x, (cell.y + i32(settings.ringStart)) % (lastCell.y + 1)), 0).r;
      peak = select(peak, value, abs(value) > abs(peak));
    }
  }

  let level = select(peak, 3.0103 * log2(max(peak, 1e-37)), settings.decibels > 0.0);
  let share = saturate((level - settings.low) / (settings.high - settings.low));
  let last = f32(textureDimensions(colours).x - 1u);
  return textureLoad(colours, vec2u(u32(share * last + 0.5), 0u), 0);
}
