import type { Motion } from 'wignerscope';

export const isRoute = (motion: Motion): boolean => 'times' in motion && motion.headings !== undefined;
