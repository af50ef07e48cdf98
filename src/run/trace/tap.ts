import type { Outcome } from '../../model/trace';

/** Judges a test's TAP as a harness would. Subtests are indented, and speak through their parent's line. */
export class TapReader {
  /** The first thing that went wrong. */
  private fault: string | null = null;
  private planned: number | null = null;
  private seen = 0;
  passes = 0;

  readonly read = (line: string): void => {
    if (/^ok\b/.test(line)) {
      this.seen++;
      if (!/(?<!\\)#\s*skip/i.test(line)) this.passes++;
    } else if (/^not ok\b/.test(line)) {
      this.seen++;
      if (!/(?<!\\)#\s*TODO\b/i.test(line)) this.fault ??= line;
    } else if (/^\s*Bail out!/.test(line)) this.fault ??= line;
    else if (/^1\.\.\d+\s*(?:#|$|todo)/.test(line)) this.planned = parseInt(line.slice(3), 10);
  };

  /** `make test` runs test.pl without a harness, so there its exit status is all that counts. */
  verdict(status: number | null, isBare: boolean): { outcome: Outcome; fault: string | null } {
    const fault = isBare && status === 0 ? null : (this.fault ?? this.faultAtEnd(status));
    return { outcome: fault ? 'failed' : this.planned === 0 ? 'skipped' : 'passed', fault };
  }

  private faultAtEnd(status: number | null): string | null {
    if (status !== 0)
      return status === null ? 'it was killed by a signal' : `it exited with status ${status}`;
    if (this.planned === null) return 'it printed no plan';
    return this.planned === this.seen ? null : `it planned ${this.planned} tests and ran ${this.seen}`;
  }
}
