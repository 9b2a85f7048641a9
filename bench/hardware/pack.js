// npm run bench:pack: puts the build, Node, Dawn and the Vulkan loader in .hardware/, for an x86-64 Linux machine that has
// a GPU and its driver, but no Node and no network. It needs tar and xz.
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const KIT = '.hardware';
const DAWN = ['package.json', 'index.js', 'dist/linux-x64'].map((name) => `node_modules/webgpu/${name}`);
const PRODUCT = ['package.json', 'dist/lib', 'dist/cli', 'bench/hardware', 'bench/report.js', 'bench/workloads.js'];

/** Under another name until it is whole, since one that exists is not made again. */
function archive(name, folder, paths) {
  const partial = join(KIT, 'partial');
  execFileSync('tar', ['-I', 'xz -2 -T0', '-cf', partial, '-C', folder, ...paths]);
  renameSync(partial, join(KIT, name));
}

function packRuntime() {
  const folder = mkdtempSync(join(tmpdir(), 'wignerscope-runtime-'));
  const copy = (from, to) => cpSync(from, join(folder, to), { recursive: true, dereference: true });
  try {
    copy(process.execPath, 'bin/node');
    for (const path of DAWN) copy(path, path);
    const installed = execFileSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).split('\n');
    const pathOf = (name) => installed.find((line) => line.includes(`\t${name} (libc6,x86-64`))?.split(' => ')[1];
    if (!pathOf('libvulkan.so.1')) throw new Error('There is no Vulkan loader to pack: install libvulkan1.');
    // NVIDIA's Vulkan driver needs the other two.
    for (const name of ['libvulkan.so.1', 'libEGL.so.1', 'libGLdispatch.so.0'].filter(pathOf))
      copy(pathOf(name), `lib/${name}`);
    archive('runtime.tar.xz', folder, ['.']);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

mkdirSync(KIT, { recursive: true });
if (!existsSync(join(KIT, 'runtime.tar.xz'))) packRuntime();
archive('product.tar.xz', '.', PRODUCT);
copyFileSync('bench/hardware/run', join(KIT, 'run'));
console.log(`Copy ${KIT} to the machine with the GPU, and there run: bash ${KIT}/run`);
