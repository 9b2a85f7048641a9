const BAR_CELLS = 30;
const QUIET_START_MS = 300;
const REDRAW_MS = 100;
export const CLEAR_LINE = '\r\x1b[K';

interface ProgressStream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

/** On a terminal, one line that is redrawn and then wiped. In a log, a line for each tenth of a long job. */
export class ProgressBar {
  private readonly startedAt = Date.now();
  private drawnAt = 0;
  private tenths = 0;

  constructor(
    private readonly label: string,
    private readonly stream: ProgressStream = process.stderr,
  ) {}

  readonly update = (fraction: number): void => {
    const now = Date.now();
    const elapsed = now - this.startedAt;
    if (this.stream.isTTY) {
      if (elapsed < QUIET_START_MS || now - this.drawnAt < REDRAW_MS) return;
      // A line that wrapped could not be wiped.
      this.stream.write(CLEAR_LINE + this.line(fraction, elapsed).slice(0, (this.stream.columns || 80) - 1));
    } else {
      const tenths = Math.floor(fraction * 10);
      if (elapsed < 1000 || tenths <= this.tenths || (tenths === 10 && this.drawnAt === 0)) return;
      this.tenths = tenths;
      this.stream.write(`${this.line(fraction, elapsed)}\n`);
    }
    this.drawnAt = now;
  };

  clear(): void {
    if (this.stream.isTTY && this.drawnAt > 0) this.stream.write(CLEAR_LINE);
  }

  private line(fraction: number, elapsed: number): string {
    const bar = '#'.repeat(Math.floor(fraction * BAR_CELLS)).padEnd(BAR_CELLS, '-');
    const percent = `${Math.floor(fraction * 100)}%`.padStart(4);
    const secondsLeft = Math.ceil((elapsed * (1 - fraction)) / fraction / 1000);
    return `${this.label} [${bar}] ${percent}${fraction > 0 && fraction < 1 ? `  ${secondsLeft} s left` : ''}`;
  }
}

export async function withProgress<Result>(
  label: string,
  { quiet }: { quiet?: boolean },
  work: (onProgress: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  const bar = new ProgressBar(label);
  try {
    return await work(quiet ? () => {} : bar.update);
  } finally {
    bar.clear();
  }
}
