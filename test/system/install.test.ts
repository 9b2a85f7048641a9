import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { exec, newProject, runMainJob, scratchFolder } from '../support/package.js';

const SLOW = 600_000;
const scratch = scratchFolder();
const clone = join(scratch, 'clone');
let tarball: string;

// A repository of the working tree as it stands, committed or not, with nothing installed or built.
beforeAll(() => {
  const files = exec(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
  exec(clone, 'git', 'init');
  exec(clone, 'git', 'add', '--all');
  exec(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Snapshot');
  tarball = join(clone, JSON.parse(exec(clone, 'npm', 'pack', '--json'))[0].filename);
}, SLOW);

test.each([
  ['npm pack in a bare clone', () => tarball],
  ['a git URL', () => `git+${pathToFileURL(clone)}`],
])(
  'installed from %s, the command and the library run the main job',
  (name, source) => {
    const { printed, promised, figure } = runMainJob(newProject(join(scratch, name), source()));
    expect(printed).toBe(promised);
    expect(figure.toString('latin1', 1, 4)).toBe('PNG');
  },
  SLOW,
);

test(
  "the README's global install gives a working command, which a later build leaves working",
  () => {
    const prefix = join(scratch, 'global');
    exec(clone, 'npm', 'install', '--global', '--prefix', prefix, '.');
    expect(exec(scratch, join(prefix, 'bin/wignerscope'), 'spectrum')).toMatch(/256 rows/);
    exec(clone, 'npm', 'run', 'build', 'cli');
    expect(exec(scratch, join(prefix, 'bin/wignerscope'), 'spectrum')).toMatch(/256 rows/);
  },
  SLOW,
);

test(
  "what npm start does first is enough for the gallery's examples in Node",
  () => {
    rmSync(join(clone, 'dist'), { recursive: true });
    exec(clone, 'npm', 'run', 'prestart');
    expect(exec(clone, process.execPath, 'demo/examples/find-the-speed.node.js')).toMatch(/^30 dB: 1[34]\.\d+ ±/);
  },
  SLOW,
);

test.each([
  ['which knows nothing of WebGPU', []],
  ['beside @webgpu/types', ['@webgpu/types']],
])('the types hold under TypeScript 5, %s', (name, types) => {
  const project = newProject(join(scratch, name), tarball, 'typescript@5', ...types);
  const entries = ['wignerscope', 'wignerscope/view', 'wignerscope/formats', 'wignerscope/auto'];
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2022',
    strict: true,
    noEmit: true,
    skipLibCheck: false,
    types,
  };
  writeFileSync(
    join(project, 'typed.ts'),
    entries.map((entry, at) => `export * as entry${at} from '${entry}';`).join('\n'),
  );
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const { status, stdout } = spawnSync(join(project, 'node_modules/.bin/tsc'), { cwd: project, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
