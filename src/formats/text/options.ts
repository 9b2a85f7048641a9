import type { ReportOptions } from '../messages.js';

export interface TextOptions extends ReportOptions {
  /** The code page of a file that is not Unicode, such as `windows-1251`. Default `windows-1252`. */
  encoding?: string;
  /** The decimal mark, `point` or `comma`, where the numbers leave it open. */
  decimal?: string;
}

export interface TimeOptions {
  /** The column of times: a name from the header, or a number from 1. */
  timeColumn?: string | number;
  /** Its unit: `s`, `ms`, `us`, `ns`, `min`, `h` or `d`. */
  timeUnit?: string;
  /** `dmy` or `mdy`, for dates such as 01/02/2024. */
  dateOrder?: string;
}
