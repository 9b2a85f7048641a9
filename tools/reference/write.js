// Writes docs/reference.md. Vite loads the page's maker, since that imports the TypeScript source.
import { writeFileSync } from 'node:fs';
import { createServer } from 'vite';

const server = await createServer({
  mode: 'test',
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
try {
  const { referencePage } = await server.ssrLoadModule('/tools/reference/page.js');
  writeFileSync('docs/reference.md', await referencePage());
} finally {
  await server.close();
}
