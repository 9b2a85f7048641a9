// Reads one declaration file: what each name declares, with its comments, its members and the types that it uses.
import { parseSync } from 'vite';

/** The text of a doc comment, and the code under each of its `@example`s. */
function readComment(comment = '') {
  const [text, ...examples] = comment.replace(/^[ \t]*\* ?/gm, '').split('@example');
  return {
    text: text
      .replace(/@param (\w+)/g, '\n\n`$1`:')
      .replace(/@returns/g, '\n\nReturns:')
      .trim(),
    examples: examples.map((code) => code.trim()),
  };
}

const isHidden = ({ accessibility }) => accessibility === 'private' || accessibility === 'protected';

function* nodesIn(node) {
  if (typeof node !== 'object' || node === null || isHidden(node)) return;
  if (node.type) yield node;
  for (const part of Object.values(node)) yield* nodesIn(part);
}

const firstName = (node) => (node?.type === 'TSQualifiedName' ? firstName(node.left) : node?.name);

/** The names that a node uses, less its own type parameters. `from` is the path in `import('…').Name`. */
function usesIn(declaration) {
  const nodes = [...nodesIn(declaration)];
  const own = nodes.map(({ type, name, key }) => ({ TSTypeParameter: name, TSMappedType: key })[type]?.name);
  return nodes
    .map((node) => ({
      name: firstName(node.typeName ?? node.exprName ?? node.qualifier ?? node.superClass ?? node.expression),
      from: node.type === 'TSImportType' ? node.source.value : undefined,
    }))
    .filter(({ name }) => name && !own.includes(name));
}

const isMethod = ({ type, kind }) => type.includes('Method') && kind !== 'get' && kind !== 'set';

/** `declared` has an item for each overload. `links` are the imports and re-exports, with no `name` for `export *`. */
export function readDeclarations(file, source) {
  const { program, comments } = parseSync(file, source);
  const commentOn = ({ start }) =>
    comments.findLast(({ type, end }) => type === 'Block' && end <= start && !source.slice(end, start).trim());
  const docOf = (node) => readComment(commentOn(node)?.value);
  const codeOf = (start, end) =>
    source
      .slice(start, end)
      .replace(/^declare |import\(\s*'[^']*'\s*\)\.|[;\s]+$/g, '')
      .replace(/\n\s*\* @example(?:(?!\*\/)[\s\S])*?(?=\n\s*\*\/)/g, '');
  const memberOf = (node) => ({
    name: node.key?.name,
    isMethod: isMethod(node),
    code: codeOf(node.start, node.end).replaceAll('\n  ', '\n'),
    ...docOf(node),
  });
  const declared = program.body.flatMap((statement) => {
    const node = statement.declaration ?? statement;
    const name = (node.id ?? node.declarations?.[0].id)?.name;
    if (!name || node.global) return [];
    return {
      name,
      file,
      isExported: node !== statement,
      isType: /^TS(Interface|TypeAlias)/.test(node.type),
      code: codeOf(node.start, node.body?.start ?? node.end),
      base: node.superClass?.name,
      members: (node.body?.body ?? []).filter((member) => !isHidden(member)).map(memberOf),
      uses: usesIn(node),
      ...docOf(statement),
    };
  });
  const links = program.body.flatMap(({ type, source: path, specifiers = [{}] }) =>
    specifiers
      .map(({ local, imported = local, exported = local }) => ({
        name: exported?.name,
        original: imported?.name,
        from: path?.value,
        isExported: type.startsWith('Export'),
      }))
      .filter(({ name, from }) => name || from),
  );
  return { declared, links };
}
