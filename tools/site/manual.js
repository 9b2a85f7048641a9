// Adds the manual to the built page: the README, docs/ and the API reference, as HTML.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { apiPage } from './api-page.js';
import { ELSEWHERE, htmlOf } from './html.js';
import { linkFaults } from './link-faults.js';

const FOLDER = 'dist/page/manual';

function pageOf(name, pages) {
  const links = pages.map(
    (page) => `<a href="${page.name}.html"${page.name === name ? ' aria-current="page"' : ''}>${page.title}</a>`,
  );
  const { title, body } = pages.find((page) => page.name === name);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · wignerscope</title>
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="site.css">
<nav aria-label="Manual"><a class="home" href="../index.html">wignerscope</a><a href="../examples/index.html">Examples</a><hr>${links.join('')}</nav>
<main>${body()}</main>
`;
}

/** What makes each of the manual's files, by its path in the manual's folder. */
export function manualFiles(api = apiPage) {
  // The README's table gives the pages and their order.
  const listed = [...readFileSync('README.md', 'utf8').matchAll(/^\| \[(.+?)\]\(docs\/([\w-]+)\.md\)/gm)];
  const bodyOf = (path) => () => htmlOf(readFileSync(path, 'utf8'));
  const pages = [
    { name: 'README', title: 'Overview', body: bodyOf('README.md') },
    ...listed.map(([, title, name]) => ({ name, title, body: bodyOf(`docs/${name}.md`) })),
    { name: 'api', title: 'API reference', body: api },
  ];
  const copies = [
    ...readdirSync('docs/figures').map((name) => [`figures/${name}`, `docs/figures/${name}`]),
    ...['demo/icon.svg', 'demo/styles/site.css', 'demo/styles/theme.css'].map((file) => [basename(file), file]),
    ...['LICENSE', 'CITATION.cff', 'python/examples/prediction.ipynb'].map((file) => [ELSEWHERE[file], file]),
  ];
  return new Map([
    ...pages.map(({ name }) => [`${name}.html`, () => pageOf(name, pages)]),
    ...copies.map(([name, file]) => [name, () => readFileSync(file)]),
  ]);
}

export function buildManual() {
  mkdirSync(`${FOLDER}/figures`, { recursive: true });
  const files = new Map([...manualFiles()].map(([name, make]) => [name, make()]));
  for (const [name, contents] of files) writeFileSync(`${FOLDER}/${name}`, contents);
  const faults = linkFaults(files);
  if (faults.length > 0) throw new Error(`The manual has faulty links:\n${faults.join('\n')}`);
}
