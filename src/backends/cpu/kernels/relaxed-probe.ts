// The least module that needs relaxed SIMD. A runtime that takes it can run that build of the kernels.
export function probe(a: v128): v128 {
  return f32x4.relaxed_madd(a, a, a);
}
