// Shrinks a tile into the display's texture. Each texel keeps the value of largest magnitude among the cells that it
// stands for, so that thin ridges survive. A workgroup takes one block of the texels that the tile touches.
//
// A row of texels may span two tiles, and a storage texture cannot be read, so the output buffer keeps a copy.

@group(0) @binding(3) var<storage> tile: array<f32>;
// The first cell of each column of texels, and one past the last; then the same for the tile's rows.
@group(0) @binding(4) var<storage> edges: array<u32>;
@group(1) @binding(0) var picture: texture_storage_2d<r32float, write>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let columns = params.bins;
  let width = edges[columns];
  let end = min((group.x + 1u) * BLOCK, params.rows * columns);
  for (var texel = group.x * BLOCK + thread; texel < end; texel += WORKGROUP_SIZE) {
    let x = texel % columns;
    let y = texel / columns;
    let kept = params.first * columns + texel;
    var peak = select(0.0, output[kept], y == 0u && params.keepLarger == 1u);
    for (var row = edges[columns + 1u + y]; row < edges[columns + 2u + y]; row++) {
      for (var column = edges[x]; column < edges[x + 1u]; column++) {
        let value = tile[row * width + column];
        peak = select(peak, value, abs(value) > abs(peak));
      }
    }
    output[kept] = peak;
    textureStore(picture, vec2u(x, params.first + y), vec4f(peak));
  }
}
