#!/usr/bin/env node
import module from 'node:module';

// From Node 22.1. It keeps the compiled code of only those modules that load after it.
(module as { enableCompileCache?(): unknown }).enableCompileCache?.();
await (await import('./run.js')).run(process.argv.slice(2));
