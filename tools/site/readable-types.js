// The shipped declarations as the reference shows them: with computed types written out, and long lines broken.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { API, TypeFormatFlags } from 'typescript/sync';
import { parseSync } from 'vite';

const FOLDER = 'dist/types';
const LINE_WIDTH = 100;
const { InTypeAlias, NoTruncation, UseFullyQualifiedType } = TypeFormatFlags;

/** Such as `(typeof MODELS)[number]`, which tells a reader nothing, and leads into the engine's internals. */
function computedAliases(file, source) {
  const nodes = parseSync(file, source).program.body.map((statement) => statement.declaration ?? statement);
  return nodes.filter(({ type, typeParameters, typeAnnotation: value }) => {
    if (type !== 'TSTypeAliasDeclaration' || typeParameters) return false;
    return (
      /^TS(IndexedAccess|Conditional)Type$/.test(value.type) || /\btypeof /.test(source.slice(value.start, value.end))
    );
  });
}

function evaluated(files) {
  const api = new API({ cwd: process.cwd() });
  try {
    const { checker } = api.createProgram(files, { strict: true, exactOptionalPropertyTypes: true }).getProject();
    return files.map((file) => {
      let source = readFileSync(file, 'utf8');
      for (const { id, typeAnnotation } of computedAliases(file, source).reverse()) {
        const type = checker.getTypeAtPosition(file, id.start);
        const text = checker.typeToString(type, undefined, InTypeAlias | NoTruncation | UseFullyQualifiedType);
        source = source.slice(0, typeAnnotation.start) + text + source.slice(typeAnnotation.end);
      }
      return source;
    });
  } finally {
    api.close();
  }
}

/** All in one run, since starting Biome costs more than formatting a file. */
function formatted(sources) {
  const divider = '\ntype NEXT_FILE = never;\n';
  const biome = ['node_modules/@biomejs/biome/bin/biome', 'format', '--stdin-file-path=all.d.ts', '--expand=never'];
  const options = { input: sources.join(divider), encoding: 'utf8', maxBuffer: Infinity };
  return execFileSync(process.execPath, [...biome, `--line-width=${LINE_WIDTH}`], options).split(divider);
}

/** The text of each declaration file, by its absolute path. */
export function readableTypes() {
  const files = readdirSync(FOLDER, { recursive: true })
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => resolve(FOLDER, name));
  return new Map(formatted(evaluated(files)).map((source, index) => [files[index], source]));
}
