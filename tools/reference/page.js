import { limitsSection, viewSection } from './fields.js';
import { flagsSection } from './flags.js';
import { optionsSection } from './options.js';

const PREFACE = '`npm run reference` generates this page from the code.';

export async function referencePage() {
  const sections = [await flagsSection(), optionsSection(), limitsSection(), viewSection()];
  return `${['# Reference', PREFACE, ...sections.flat()].join('\n\n')}\n`;
}
