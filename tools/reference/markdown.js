const WIDTH = 125;

export const code = (text) => `\`${text}\``;

/** Breaks lines between words, but never where the next would start a list. */
export const wrapped = (text, indent = '') =>
  text.replace(new RegExp(`(.{1,${WIDTH - 2}})(?: (?![-+*] |\\d+\\. )|$)`, 'g'), `$1\n${indent}`).trimEnd();

export const list = (items) => items.map((item) => wrapped(`- ${item}`, '  ')).join('\n');
