import process from 'node:process';
import { createInterface } from 'node:readline';

await import(process.argv[2]);

for await (const line of createInterface({ input: process.stdin })) console.log(await globalThis.answer(line));
process.exit(0);
