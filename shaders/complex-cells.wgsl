// Cuts the wanted bins out of each frame's two transforms, into a plane of real parts and one of imaginary parts.

@group(0) @binding(3) var<storage> transforms: array<f32>;

fn compute(cell: u32) {
  let source = 2u * (cell / params.bins) * params.rowStride + params.firstBin + cell % params.bins;
  output[params.first + cell] = transforms[source];
  output[params.imagOffset + params.first + cell] = transforms[source + params.rowStride];
}
