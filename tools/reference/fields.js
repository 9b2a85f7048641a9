// The limits and the fields of a scenario's view. Their descriptions are doc comments, which cost a page no bytes.
import { readFileSync } from 'node:fs';
import { limits } from '../../src/core/limits.ts';
import { settleView } from '../../src/engine/settle/view.ts';
import { code, list, wrapped } from './markdown.js';

/** The name and the doc comment of each field of the block that `opening` starts. */
function commentedFields(file, opening) {
  const [block] = readFileSync(file, 'utf8').split(opening)[1].split(/^}/m);
  return [...block.matchAll(/^(?: {2}\/\*\*([\s\S]*?)\*\/\n)? {2}(\w+)\??:/gm)].map(([, comment, name]) => {
    if (!comment) throw new Error(`${name} in ${file} needs a doc comment, which is its line in docs/reference.md.`);
    return [name, comment.replace(/\s*\n\s*\*?\s*/g, ' ').trim()];
  });
}

export function limitsSection() {
  const lines = commentedFields('src/core/limits.ts', 'Object.freeze({').map(
    ([name, text]) => `${code(name)} ${limits[name].toLocaleString('en')}: ${text}`,
  );
  const preface = 'Input beyond these `limits` is rejected.';
  return ['## Limits', preface, list(lines)];
}

/** The schema says what it allows when it rejects a value. */
function allowedIn(name) {
  try {
    settleView({ [name]: Number.NaN });
  } catch ({ allowed }) {
    return allowed
      .replace(/^an object, with the fields (.*)/, (_, names) => code(`{${names}}`))
      .replace(/^one of |^an? (whole )?number /, '')
      .replace(/^true or false$/, '')
      .replace(/"(\w+)"/g, '`$1`');
  }
  throw new Error(`The view's schema does not check ${name}.`);
}

function viewLine(name, text) {
  const [allowed, usual] = [allowedIn(name), settleView({})[name]];
  const shown = typeof usual === 'object' ? Object.values(usual).join(', ') : usual;
  if (allowed.startsWith(code(usual))) return `${code(name)} (${allowed}): ${text}`;
  const facts = [allowed || (usual === undefined && 'boolean'), (shown ?? '') !== '' && `default ${code(shown)}`];
  return `${code(name)} (${facts.filter(Boolean).join('; ')}): ${text}`;
}

export function viewSection() {
  const fields = commentedFields('src/engine/settle/view.ts', 'interface ViewSettings {');
  const preface =
    "A scenario's `view` stores the workbench's settings. Every field is optional, and unknown ones are ignored. " +
    'The first choice listed is the default, unless another is named.';
  return ['## View fields', wrapped(preface), list(fields.map(([name, text]) => viewLine(name, text)))];
}
