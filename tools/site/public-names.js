// The names that each entry exports, and every other type that those lead to.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readDeclarations } from './declarations.js';
import { readableTypes } from './readable-types.js';

/** What TypeScript and the browser define, beside Node's globals. */
const STANDARD = new RegExp(
  '^(Awaited|Exclude|Extract|NonNullable|Omit|Parameters|Partial|Pick|Readonly\\w*|Record|Required|ReturnType|' +
    '(Async)?(Iterable|Iterator|IterableIterator|Generator)|\\w+Like|\\w+ArrayConstructor|GPU[A-Z]\\w+|HTML\\w*Element)$',
);

function packageEntries() {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  return Object.entries(exports).flatMap(([path, { types }]) =>
    types ? [[name + path.slice(1), resolve(types)]] : [],
  );
}

/** Follows imports and re-exports to where a name is declared. */
function finderIn(sources) {
  const modules = new Map([...sources].map(([file, source]) => [file, readDeclarations(file, source)]));
  const fileAt = (file, from) => (from ? resolve(dirname(file), `${from.replace(/\.js$/, '')}.d.ts`) : file);

  function find(file, { name, from }) {
    const home = fileAt(file, from);
    const { declared = [], links = [] } = modules.get(home) ?? {};
    const overloads = declared.filter((each) => each.name === name);
    if (overloads.length > 0) return Object.assign(overloads[0], { overloads });
    return links
      .filter((link) => link.from && (link.name ?? name) === name)
      .map((link) => find(home, { name: link.original ?? name, from: link.from }))
      .find(Boolean);
  }

  function exportsOf(file) {
    const { declared, links } = modules.get(file);
    const found = [...declared, ...links]
      .filter(({ isExported }) => isExported)
      .flatMap(({ name, from }) => (name ? find(file, { name }) : exportsOf(fileAt(file, from))));
    return [...new Set(found)];
  }
  return { find, exportsOf };
}

/**
 * `entries` has the declarations by the name that users import, and `supporting` those that no entry exports. Each
 * declaration's `types` has the declaration of every type that it uses, by name.
 */
export function publicNames(sources = readableTypes(), entryFiles = packageEntries()) {
  const { find, exportsOf } = finderIn(sources);
  const entries = new Map(entryFiles.map(([entry, file]) => [entry, exportsOf(file)]));
  const exported = new Set([...entries.values()].flat());
  const reached = new Set(exported);
  for (const declaration of reached) {
    declaration.types = new Map();
    for (const use of declaration.overloads.flatMap(({ uses }) => uses)) {
      const found = find(declaration.file, use);
      if (found) {
        declaration.types.set(use.name, found);
        reached.add(found);
      } else if (!(use.name in globalThis || STANDARD.test(use.name)))
        throw new Error(`${declaration.name} uses the type ${use.name}, which the API reference does not define.`);
    }
  }
  return { entries, supporting: [...reached].filter((each) => !exported.has(each)) };
}
