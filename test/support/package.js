import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { makeFolder, ROOT, removeFolder } from './command.js';

/** A user's shell has none of the settings that vitest, and the npm that started it, hand down. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|NODE_PATH|VITEST|npm_config_(local_)?prefix|npm_package|npm_lifecycle)/.test(name),
  ),
);

export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';

export const exec = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, env: USER_ENV, encoding: 'utf8', stdio: 'pipe' });

/** A folder outside the checkout that lasts for one test file. Call it at the top level. */
export function scratchFolder() {
  const folder = makeFolder();
  afterAll(() => removeFolder(folder));
  return folder;
}

/** Packs the present build. It packs a copy with no `prepare`, which would rebuild dist/ under the other tests. */
export function packBuild(folder) {
  const stage = join(folder, 'stage');
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of [...manifest.files, 'README.md', 'LICENSE']) {
    cpSync(join(ROOT, name), join(stage, name), { recursive: true });
  }
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return join(stage, JSON.parse(exec(stage, 'npm', 'pack', '--json'))[0].filename);
}

export function newProject(folder, ...installArguments) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  exec(folder, 'npm', 'install', '--no-audit', ...installArguments);
  return folder;
}

/** Stands in for `npm install NAME`, with the checkout's copy. */
export function addPackages(project, ...names) {
  for (const name of names) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
  }
}

export function snippetsIn(page, language) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const snippets = [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map((match) => match[1]);
  if (snippets.length === 0) throw new Error(`${page} has no ${language} snippet.`);
  return snippets;
}

/** The arguments of each `wignerscope` line in a page's shell snippets. A backslash continues a line. */
export const commandsIn = (page) =>
  [
    ...snippetsIn(page, 'sh')
      .join('')
      .replace(/\\\n */g, '')
      .matchAll(/^wignerscope ([^#\n]*)/gm),
  ].map((match) => match[1].trim());

/** What a snippet says that it prints, in the comments of its printing lines. */
export const promisedOutput = (snippet) =>
  [...snippet.matchAll(/^(?:console\.log|print)\(.* (?:\/\/|#) (.*)$/gm)].map((match) => `${match[1]}\n`).join('');

/** Runs the README's library snippet and its first command in a project that has the package installed. */
export function runMainJob(project) {
  const [snippet] = snippetsIn('README.md', 'js');
  writeFileSync(join(project, 'main.js'), snippet);
  exec(project, join(project, 'node_modules/.bin/wignerscope'), ...commandsIn('README.md')[0].split(' '));
  return {
    printed: exec(project, process.execPath, 'main.js'),
    promised: promisedOutput(snippet),
    figure: readFileSync(join(project, 'figure.png')),
  };
}
