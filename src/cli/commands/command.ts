import type { FlagTable } from '../flags/flag.js';

export interface CommandSpec {
  name: string;
  summary: string;
  /** The description of its file argument, if it takes one. */
  file?: string;
  isFileOptional?: boolean;
  /** Flags by their heading in the help. */
  groups: Record<string, FlagTable>;
  /** Command lines, less the program's name. */
  examples: string[];
  run(flags: object, file: string): Promise<void>;
}
