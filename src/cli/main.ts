#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError, messageOf } from '../model/errors.js';
import { complain } from './output/text.js';
import { runProgram } from './program.js';
import { codeOf } from './system-error.js';

const FAILED = 1;
const BAD_INPUT = 2;

function exitCodeAfter(error: unknown): number {
  // A reader that has had enough, as `head` does, is no fault.
  if (codeOf(error) === 'EPIPE') return 0;
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  complain('error', messageOf(error).replace(/^error: /, ''));
  return error instanceof InputError || error instanceof CommanderError ? BAD_INPUT : FAILED;
}

process.stdout.on('error', (error) => {
  process.exitCode ||= codeOf(error) === 'EPIPE' ? 0 : FAILED;
});
// With nowhere to report it, a failure to report must not stop the work.
process.stderr.on('error', () => {});

try {
  await runProgram(process.argv.slice(2));
} catch (error) {
  process.exitCode = exitCodeAfter(error);
}
