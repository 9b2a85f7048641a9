// The API reference, as HTML, from the declarations and their comments.
import { basename } from 'node:path';
import { codeBlock, escaped, htmlOf } from './html.js';
import { publicNames } from './public-names.js';

const PREFACE =
  'This page is generated from the types, so your editor shows the same text. In the examples, `engine` comes from ' +
  '`createEngine`, `channel` is [a channel](library.md#the-engine), `signal` is its simulated fading, `file` is a ' +
  '`File` and `element` is an element of your page.';
const SUPPORTING = 'Supporting types';

const byName = (a, b) => a.isType - b.isType || a.name.localeCompare(b.name);
const link = (anchor, text) => `<a href="#${anchor}">${text}</a>`;
const heading = (depth, anchor, text) => `<h${depth} id="${anchor}">${text}</h${depth}>\n`;
const sectionAnchor = (title) => title.toLowerCase().replace(/\W/g, '-');

/** An anchor is the name itself, with its case. A later declaration of the same name adds that of its file. */
function anchorsOf(declarations) {
  const first = (name) => declarations.find((each) => each.name === name);
  const anchorOf = (each) => (first(each.name) === each ? each.name : `${each.name}-${basename(each.file, '.d.ts')}`);
  return new Map(declarations.map((each) => [each, anchorOf(each)]));
}

/** A class's own members, and then those that it inherits. Each has the `types` of the class that declares it. */
function membersOf({ members, base, types }) {
  const inherited = types.has(base) ? membersOf(types.get(base)) : [];
  return [
    ...members.map((member) => ({ ...member, types, text: member.text || textOf(member.name, inherited) })),
    ...inherited.filter(({ name }) => !members.some((member) => member.name === name)),
  ];
}

const textOf = (name, members) => (name !== 'constructor' && members.find((each) => each.name === name)?.text) || '';

const methodNames = (declaration) => [
  ...new Set(membersOf(declaration).flatMap(({ name, isMethod }) => (isMethod ? name : []))),
];

/** Turns a line of code into HTML, with a link on each type outside comments and strings. */
const linker = (types, anchors) => (line) =>
  /^\s*\/?\*/.test(line)
    ? escaped(line)
    : line.replace(/'[^']*'|\w+|./g, (word) =>
        types.has(word) ? link(anchors.get(types.get(word)), word) : escaped(word),
      );

function describe(declaration, anchors) {
  const { name, overloads, types } = declaration;
  const anchor = anchors.get(declaration);
  const signature = ({ code, text, examples, types: used = types }) => [
    codeBlock(code, linker(used, anchors)),
    htmlOf(text),
    ...examples.map((example) => `<div class="example">${codeBlock(example)}</div>`),
  ];
  const members = membersOf(declaration);
  const fields = members
    .filter(({ isMethod }) => !isMethod)
    .map(({ code, text, examples, types: used }) => {
      const term = code.split('\n').map(linker(used, anchors)).join('\n');
      return `<dt><code>${term}</code></dt><dd>${htmlOf(text)}${examples.map((each) => codeBlock(each)).join('')}</dd>\n`;
    });
  return [
    heading(3, anchor, name),
    ...overloads.flatMap(signature),
    fields.length > 0 ? `<dl>${fields.join('')}</dl>\n` : '',
    ...methodNames(declaration).flatMap((method) => [
      heading(4, `${anchor}.${method}`, method === 'constructor' ? `new ${name}` : `${name}.${method}`),
      // TypeScript needs the usual overload last, and a reader needs it first.
      ...members
        .filter((member) => member.name === method)
        .reverse()
        .flatMap(signature),
    ]),
  ];
}

function indexOf(declarations, anchors) {
  const row = (label, links) => (links.length > 0 ? `<dt>${label}</dt><dd>${links.join(', ')}</dd>\n` : '');
  const linkTo = (each) => link(anchors.get(each), each.name);
  const methodsOf = (each) =>
    methodNames(each)
      .filter((name) => name !== 'constructor')
      .map((name) => link(`${anchors.get(each)}.${name}`, name));
  return [
    '<dl class="index">',
    row('Values', declarations.filter(({ isType }) => !isType).map(linkTo)),
    ...declarations.map((each) => row(linkTo(each), methodsOf(each))),
    row('Types', declarations.filter(({ isType }) => isType).map(linkTo)),
    '</dl>\n',
  ];
}

export function apiPage({ entries, supporting } = publicNames()) {
  const exported = [...entries.values()].flat();
  const bare = exported.find(({ text }) => !text || /^`\w+`:/.test(text));
  if (bare) throw new Error(`The public name ${bare.name} has no sentence in a doc comment.`);
  const anchors = anchorsOf([...exported, ...supporting]);
  const sorted = [...entries].map(([entry, names]) => [entry, names.toSorted(byName)]);
  const section = (title, names, preface = '') => [
    heading(2, sectionAnchor(title), title),
    preface,
    ...names.flatMap((each) => describe(each, anchors)),
  ];
  return [
    htmlOf(`# API reference\n\n${PREFACE}\n\n## Index`),
    ...sorted.flatMap(([entry, names]) => [
      `<h3>${link(sectionAnchor(entry), entry)}</h3>`,
      ...indexOf(names, anchors),
    ]),
    ...sorted.flatMap(([entry, names]) => section(entry, names)),
    ...section(
      SUPPORTING,
      supporting.toSorted(byName),
      htmlOf('The declarations above use these, but you cannot import them.'),
    ),
  ].join('');
}
