/** An AssemblyScript entry, compiled to WebAssembly at build time, in hex. */
declare module '*?wasm' {
  const hex: string;
  export default hex;
}

/** The same with relaxed SIMD. */
declare module '*?relaxed-wasm' {
  const hex: string;
  export default hex;
}

/** A worker's entry, bundled with its imports into one script. */
declare module '*?script' {
  const script: string;
  export default script;
}

/** A WGSL file's name, and its code less comments and indentation. */
declare module '*?code' {
  const shader: { name: string; code: string };
  export default shader;
}

/** A WGSL file's first struct, read at build time: its bytes, and its fields, which are a word each. */
declare module '*?struct' {
  const layout: { size: number; names: string[]; floats: string[] };
  export default layout;
}
