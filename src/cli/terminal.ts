/** Standard output holds the report alone. All else goes to standard error. */
import type { TestFailure } from '../model/report';
import { truncate } from '../model/wording';
import { plain, transcriptOf } from '../write/report/phrases';
import type { Progress } from '../run/trace/suite';

export function tell(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}

export function showFailures(failures: readonly TestFailure[]): void {
  for (const failure of failures.filter(({ output }) => output))
    process.stderr.write(`${[plain(`Output of ${failure.name}:`), ...transcriptOf(failure)].join('\n')}\n\n`);
}

export function outputStyle(): { colour: boolean; width: number } {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = !!FORCE_COLOR && FORCE_COLOR !== '0';
  const { isTTY, columns } = process.stdout;
  return {
    colour: !NO_COLOR && (isForced || (isTTY === true && TERM !== 'dumb')),
    width: isTTY ? Math.min(columns, 120) : 0,
  };
}

const QUIET_MS = 10_000;

/** On a terminal, one line that is redrawn. In a log, a line now and then. */
export function progressLine(
  write: (text: string) => void = (text) => process.stderr.write(text),
  isTerminal = process.stderr.isTTY && process.env.TERM !== 'dumb',
): Progress {
  let lastShown = Date.now();
  return (done, total, subject, activity = 'Running tests') => {
    const text = `${activity}: ${done > 0 ? `${done}/${total} ` : ''}${plain(subject)}`;
    if (isTerminal)
      write(`\r\u001b[K${done < total ? truncate(text, (process.stderr.columns || 80) - 1) : ''}`);
    else if (Date.now() - lastShown >= QUIET_MS) {
      lastShown = Date.now();
      write(`${text}\n`);
    }
  };
}
