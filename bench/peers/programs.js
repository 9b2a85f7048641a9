// Peers that are other programs. Each gives undefined where it is not installed.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const jsonFrom = (program, ...args) =>
  JSON.parse(execFileSync(program, args.map(String), { encoding: 'utf8', maxBuffer: 1e8 }));

/** In the first Python that has the module. `PYTHON` names one to try before the usual ones. */
function runWith(module, script, ...args) {
  const python = [process.env.PYTHON, 'python3', '/usr/bin/python3', 'python'].find(
    (candidate) => candidate && spawnSync(candidate, ['-c', `import ${module}`]).status === 0,
  );
  return python && jsonFrom(python, here(script), ...args);
}

export const runPython = (script, ...args) => runWith('scipy', script, ...args);
export const runSciPy = (workload, repeats, rows) => runPython('scipy_peer.py', workload, repeats, ...rows);
export const runTorch = (script, repeats, rows) => runWith('torch', script, repeats, ...rows);

export function runItpp(scratch, name = 'itpp_peer') {
  const program = join(scratch, name);
  if (spawnSync('g++', ['-O2', here(`${name}.cpp`), '-litpp', '-o', program]).status !== 0) return undefined;
  return jsonFrom(program);
}
