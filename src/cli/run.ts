// Runs the program, and turns its outcome into a message and an exit code.
import { CommanderError } from 'commander';
import { InputError, messageOf } from '../core/errors.js';
import { FLAGS } from './flags/flag.js';
import { closePipes } from './input/pipe.js';
import { printError, printWarnings } from './output/complaints.js';
import { runProgram } from './program.js';
import { codeOf, reasonOf } from './system-error.js';

const FAILED = 1;
const BAD_INPUT = 2;

function exitCodeAfter(error: unknown): number {
  // A reader that has had enough, as `head` does, is no fault.
  if (codeOf(error) === 'EPIPE') return 0;
  if (error instanceof CommanderError && error.exitCode === 0) return 0;
  printError(messageOf(error, FLAGS).replace(/^error: /, ''));
  return error instanceof InputError || error instanceof CommanderError ? BAD_INPUT : FAILED;
}

export async function run(words: string[]): Promise<void> {
  process.stdout.on('error', (error) => {
    if (codeOf(error) === 'EPIPE') return;
    printError(`Cannot write to standard output: ${reasonOf(error)}.`);
    process.exit(FAILED);
  });
  // With nowhere to report it, a failure to report must not stop the work.
  process.stderr.on('error', () => {});

  try {
    await runProgram(words);
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
  closePipes();
  printWarnings();
}
