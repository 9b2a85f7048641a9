import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { ISOLATION_HEADERS } from './src/cli/commands/isolation.js';
import { inlinePlugins } from './tools/inline-plugins.js';
import { manualPlugin } from './tools/manual-plugin.js';
import { noticesPlugin } from './tools/notices-plugin.js';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

const entries = {
  index: path('src/index.ts'),
  view: path('src/view/index.ts'),
  formats: path('src/formats/index.ts'),
  auto: path('src/auto.ts'),
};
const optionalPeers = [/^three(\/|$)/, /^gpu\.js(\/|$)/, /^webgpu$/];
const pngRenderer = {
  'resvg.wasm': '@resvg/resvg-wasm/index_bg.wasm',
  'DejaVuSans.ttf': 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf',
};
const EVERY_BACKEND = 'test/**/*.each.test.ts';
const SYSTEM = 'test/system/**/*.test.ts';
const STUDIES = 'test/studies/**/*.test.ts';
/** What `npm test` leaves to `npm run test:long`, to stay under four minutes on two slow cores. */
const LONG = [
  'test/page/**/*.test.ts',
  'test/package/{installed,vite-app}.test.ts',
  'test/backends/{gpu-faults,gpu-work.each}.test.ts',
  'test/analysis/{reassigned,stream}.test.ts',
  'test/cli/{ambiguity,automatic,bad-input,documentation,figure,model-grids,pipes,safe-output,statistics}.test.ts',
  'test/estimate/{estimate-motion,not-fading,ridges}.test.ts',
  'test/channel/closed-form.test.ts',
  'test/fading/gaussian.test.ts',
  'test/engine/extending-gpu.test.ts',
  'test/formats/{mutation,text-signal}.test.ts',
];

const testing = (include: string[], exclude: string[] = []): ViteUserConfig => ({
  test: {
    include,
    exclude,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // The library then loads, and warms up, once for each worker and not once for each file.
    isolate: false,
    globalSetup: 'test/support/hosts/setup.js',
  },
});
// The plugins compile WebAssembly, which Rolldown would call slow on every build.
const checks = { bundlerTimings: false };
/** The LGPL asks that a user can replace these, so each is a file with none of our code, and its exports keep their names. */
const replaceable = {
  minifyInternalExports: false,
  codeSplitting: {
    // A group takes its dependencies with it, so what the decoders share is claimed first.
    groups: [
      { name: 'audio-common', test: /node_modules.(@wasm-audio-decoders.common|simple-yenc|@eshaz.web-worker)/ },
      { name: 'codec-parser', test: /node_modules.codec-parser/ },
      { name: 'mpg123-decoder', test: /node_modules.mpg123-decoder/ },
    ],
  },
};

/** Each file costs Node about a millisecond, so the command has one for what most runs need, with all that this imports. */
const everyRun = {
  name: 'common',
  test: /src.(cli.(run|scenario.(grid|load)|output.grid|engine)|backends.cpu.cpu-backend)\.ts$/,
};

/**
 * An app's bundler keeps a chunk in one piece. So what a first spectrum needs is kept apart from the rest of what the
 * entries export, such as the filters and the estimator. Each group takes all that it imports.
 */
const firstSpectrum = [
  { name: 'engine', test: /src.engine.create-engine\.ts$/ },
  { name: 'wasm-heap', test: /src.core.wasm-heap\.ts$/ },
  { name: 'correlation', test: /src.channel.scattering.correlation-table\.ts$/ },
];

const modes: Record<string, ViteUserConfig> = {
  lib: {
    build: {
      outDir: 'dist/lib',
      lib: { entry: entries, formats: ['es'] },
      rolldownOptions: {
        checks,
        output: {
          ...replaceable,
          codeSplitting: { groups: [...replaceable.codeSplitting.groups, ...firstSpectrum] },
          // Line breaks stay, since Node prints the whole line of an uncaught error. An app's bundler removes them.
          minify: { compress: true, mangle: true, codegen: { removeWhitespace: false } },
          comments: { annotation: true, legal: true },
        },
        external: optionalPeers,
      },
    },
  },
  cli: {
    ssr: { noExternal: true },
    build: {
      outDir: 'dist/cli',
      ssr: true,
      ssrEmitAssets: true,
      rolldownOptions: {
        // Some of what the library loads on demand is in that file.
        checks: { ...checks, ineffectiveDynamicImport: false },
        input: { wignerscope: path('src/cli/main.ts'), 'verify-process': path('src/cli/commands/verify-process.ts') },
        external: [...optionalPeers, ...builtinModules],
        // packagePath() counts on every chunk lying beside the entry.
        output: {
          ...replaceable,
          codeSplitting: { groups: [...replaceable.codeSplitting.groups, everyRun] },
          chunkFileNames: '[name]-[hash].js',
          minify: true,
        },
      },
    },
  },
  // anywidget takes its module as text, so this is one file, with three.js inside. It goes in the Python package alone.
  notebook: {
    build: {
      outDir: 'python/src/wignerscope/_js/notebook',
      lib: { entry: { widget: path('src/notebook/browser/widget.ts') }, formats: ['es'] },
      rolldownOptions: { checks, output: { codeSplitting: false, minify: true, comments: { legal: true } } },
    },
  },
  // Vitest's default mode, in which any file but a system test or a study can be run by its name.
  test: testing(['test/**/*.test.ts'], [SYSTEM, STUDIES]),
  quick: testing(['test/**/*.test.ts'], [SYSTEM, STUDIES, ...LONG]),
  long: testing([...LONG, EVERY_BACKEND]),
  // These need more than Node and Chrome: Python with NumPy, Deno, or the registry.
  system: testing([SYSTEM, EVERY_BACKEND]),
  // These measure the manual's tables of accuracy again. Like the benchmark, they take too long for every change.
  studies: testing([STUDIES]),
};

const page: ViteUserConfig = {
  root: 'demo',
  base: './',
  server: { host: '127.0.0.1', headers: ISOLATION_HEADERS },
  build: {
    outDir: '../dist/page',
    emptyOutDir: true,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: {
      checks,
      input: [path('demo/index.html'), path('demo/examples/index.html')],
      output: replaceable,
    },
  },
};

export default defineConfig(({ mode }) => ({
  plugins: [...inlinePlugins(), manualPlugin(), noticesPlugin(mode === 'cli' ? pngRenderer : {})],
  resolve: {
    alias: [
      { find: /^wignerscope$/, replacement: entries.index },
      { find: 'wignerscope/view', replacement: entries.view },
      { find: 'wignerscope/formats', replacement: entries.formats },
      { find: 'wignerscope/auto', replacement: entries.auto },
    ],
  },
  ...(modes[mode] ?? page),
}));
