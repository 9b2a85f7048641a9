/** They make a page cross-origin isolated, which gives it shared memory. Ours loads nothing from another origin. */
export const ISOLATION_HEADERS = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};
