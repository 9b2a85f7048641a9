/** What the engine takes for an option that is left out. */
export const defaults = /* @__PURE__ */ Object.freeze({
  rows: 256,
  bins: 1024,
  realizations: 100,
  /** For each tap. */
  rays: 64,
  subcarriers: 256,
  /** Hertz between subcarriers: LTE's, and the narrowest of 5G. */
  spacing: 15e3,
} as const);
