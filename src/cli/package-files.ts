import { fileURLToPath } from 'node:url';

// Built, this module lies in dist/cli/, as deep in the package as it does in src/cli/.
const ROOT = '../../';

/** The path of a file that ships in the package. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(ROOT + relative, import.meta.url));
}
