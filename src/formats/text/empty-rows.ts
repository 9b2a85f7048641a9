import { counted, type Report } from '../messages.js';
import type { Row } from './layout.js';
import { LINE_END } from './lines.js';

const EMPTY_CELLS = /^ *[\t,;|"][\s,;|"]*$/;

/** Follows the empty rows between samples. Each may be a lost sample, which only a time column would show. */
export class EmptyRows {
  private samples = 0;
  private between = 0;
  /** Those since the last sample, which are harmless if no sample follows. */
  private trailing = 0;
  private firstLine = 0;

  /** @param isOneColumn Then an empty cell is saved as a blank line. */
  constructor(private readonly isOneColumn: boolean) {}

  /** Takes each block of the file in turn, with its rows of data. */
  add(text: string, firstLine: number, rows: Row[]): void {
    let next = 0;
    // What follows the last line end belongs to the next block, or ends the file.
    const lines = text.split(LINE_END);
    lines.forEach((content, index) => {
      if (rows[next]?.line === firstLine + index) {
        next++;
        this.samples++;
        this.between += this.trailing;
        this.trailing = 0;
      } else if (this.samples > 0 && index < lines.length - 1 && this.isEmpty(content)) {
        this.firstLine ||= firstLine + index;
        this.trailing++;
      }
    });
  }

  warn(report: Report): void {
    const isDoubleSpaced = this.samples > 2 && this.between === this.samples - 1;
    if (this.between === 0 || isDoubleSpaced) return;
    report.warn(
      `left out ${counted(this.between, 'empty row')} between samples, first on line ${this.firstLine}; if a sample is missing there, the later ones come too early`,
    );
  }

  private isEmpty(content: string): boolean {
    return EMPTY_CELLS.test(content) || (this.isOneColumn && content.trim() === '');
  }
}
