import { LIMITS, mebibytes } from '../model/limits';
import { truncate } from '../model/wording';
import type { Exit } from '../system/run';
import type { Workspace } from './workspace';

const TELLING = [
  /Can't locate \S+ in @INC/,
  /loadable library and perl binaries are mismatched|Perl API version \S+ of \S+ does not match|undefined symbol: (?:Perl|PL)_/,
  /syntax error at |undefined symbol: |: (?:fatal )?error: /,
  /^(?!#|Warning|WARNING|BEGIN failed|Compilation failed).* at \S.* line \d+/,
];

export function diedForWantOfModule(output: string): boolean {
  return TELLING.slice(0, 2).some((pattern) => pattern.test(output));
}

export function tellingLine(lines: readonly string[]): string | undefined {
  return TELLING.map((pattern) => lines.find((line) => pattern.test(line.slice(0, 2000)))).find(Boolean);
}

/** One line that says why a run failed. */
export function explainFailure(
  workspace: Pick<Workspace, 'withOwnPaths'>,
  { stopped, output, status }: Exit,
  seconds: number,
  fallback?: string | null,
): string {
  if (stopped === 'time') return `it did not end within ${seconds} seconds`;
  if (stopped === 'output') return `it printed more than ${mebibytes(LIMITS.testOutputBytes)}`;
  const lines = output.split('\n').filter((line) => line.trim() !== '');
  const telling = tellingLine(lines);
  // The last line may be what it died with, unless it is only TAP.
  const lastWords = lines.findLast((line) => !/^(?:\s*#|\s*(?:not )?ok\b|\s*1\.\.\d)/.test(line));
  const said =
    telling ??
    (fallback?.startsWith('it exited') ? lastWords : null) ??
    fallback ??
    lastWords ??
    `it exited with status ${status}`;
  const text = truncate(workspace.withOwnPaths(said.replace(/^#\s*(?:Error:\s*)?/, '')).trim(), 300);
  return TELLING[1]?.test(said)
    ? `a compiled module was built for another perl, and must be installed again (${text})`
    : text;
}
