import { Worker } from 'node:worker_threads';
import { frameWriter, readFrames } from '../rpc/frames.js';
import { Server } from '../rpc/server.js';
import type { CommandSpec } from './command.js';

/**
 * The end of the input stops the command, but a long sum on the main thread would not hear it. So a thread of its own
 * looks for the parent, and gives the main thread a second to leave in good order.
 */
const WATCHDOG = `
const parent = process.ppid;
const isAlive = () => { try { return process.kill(parent, 0); } catch ({ code }) { return code === 'EPERM'; } };
setInterval(() => {
  if (process.ppid !== parent || !isAlive()) setTimeout(() => process.kill(process.pid, 'SIGKILL'), 1000);
}, 250);`;

export const rpc: CommandSpec = {
  name: 'rpc',
  summary: 'serve the library to another program, such as the Python package, over standard input and output',
  groups: {},
  examples: ['rpc'],
  async run() {
    // Only frames may go to standard output.
    console.log = console.info = console.error;
    new Worker(WATCHDOG, { eval: true }).unref();
    const server = new Server(frameWriter(process.stdout));
    for await (const message of readFrames(process.stdin)) server.receive(message);
    process.exit();
  },
};
