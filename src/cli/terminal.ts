/** Standard output holds the report alone. All else goes to standard error. */
import type { Progress } from '../model/progress';
import type { TestFailure } from '../model/report';
import { plain, transcriptOf } from '../write/report/phrases';
import { progressTo } from '../write/report/progress';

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

export function progressLine(): Progress {
  const { isTTY, columns } = process.stderr;
  const isTerminal = isTTY && process.env.TERM !== 'dumb';
  return progressTo((text) => process.stderr.write(text), isTerminal ? columns || 80 : null);
}
