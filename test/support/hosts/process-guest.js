import process from 'node:process';
import { createInterface } from 'node:readline';
import './guest.js';

for await (const line of createInterface({ input: process.stdin })) console.log(await globalThis.answer(line));
process.exit(0);
