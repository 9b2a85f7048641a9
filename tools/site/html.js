// Markdown and code as the manual's HTML.
import { basename } from 'node:path';
import { Marked } from 'marked';

/** Where links to what is not a page of the manual lead. */
export const ELSEWHERE = {
  'demo/examples': '../examples/index.html',
  'python/examples/prediction.ipynb': 'prediction.ipynb',
  LICENSE: 'LICENSE.txt',
  'CITATION.cff': 'CITATION.txt',
};

export const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** What may scroll sideways must be within the keyboard's reach. */
const pre = (html) => `<pre tabindex="0"><code>${html}</code></pre>\n`;

/** Each line is an element that knows its indent, so that a long one wraps under itself. `mark` turns a line into HTML. */
export function codeBlock(code, mark = escaped) {
  const lines = code
    .split('\n')
    .map((line) => `<span class="line" style="--indent:${line.search(/\S|$/)}ch">${mark(line)}\n</span>`);
  return pre(lines.join(''));
}

/** A browser would break `--max-lag 63` at a hyphen, or between the flag and its value. */
const withWholeFlags = (line) =>
  escaped(line).replace(/--[\w-]+( (?!--)\S{1,24}(?!\S))?/g, '<span class="whole">$&</span>');

/** As GitHub makes them, so that one link serves in both. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

function addressOf(href) {
  const path = href.replace(/^(\.\.|docs)\//, '');
  if (path.startsWith('demo/examples/')) return `${ELSEWHERE['demo/examples']}?name=${basename(path)}`;
  return /^\w+:/.test(href) ? href : (ELSEWHERE[path] ?? path.replace(/\.md(?=#|$)/, '.html'));
}

const markdown = new Marked({
  walkTokens(token) {
    if (token.href) token.href = addressOf(token.href);
  },
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    code({ text, lang }) {
      if (lang === 'sh') return codeBlock(text, withWholeFlags);
      // Printed output and diagrams keep their columns, and scroll.
      return lang && lang !== 'text' ? codeBlock(text) : pre(escaped(text));
    },
    codespan: ({ text }) => `<code>${withWholeFlags(text)}</code>`,
  },
});

export const htmlOf = (text) => markdown.parse(text).replaceAll('<table>', '<table tabindex="0">');
