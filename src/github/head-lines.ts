/** GitHub shows annotations and suggestions on the head's lines, which a merge commit may number differently. */
import { join } from 'node:path';
import { diffArrays } from 'diff';
import { memoize } from '../model/collections';
import { orReason, Unavailable } from '../model/history';
import type { Place } from '../model/place';
import { readIfThere } from '../system/files';
import type { GitHubEvent } from './event';
import type { Subject } from './subject';

/** Null where the head lacks the file. A line that it lacks gives the one before. */
export type ToHead = (place: Place) => Place | null;

export const SAME_LINES: ToHead = (place) => place;
const MOST_EDITS = 5000;

export async function linesOfHead({ settings, baseSource }: Subject, event: GitHubEvent): Promise<ToHead> {
  const { history, commit, prefix } = baseSource;
  const { headCommit, pullRequest } = event;
  if (pullRequest === null || headCommit === null || commit === headCommit) return SAME_LINES;
  const head = await orReason(history.extract(headCommit, prefix));
  if (head instanceof Unavailable) return SAME_LINES;
  const renames = commit === null ? null : await orReason(history.renames(headCommit, commit));

  const fileOf = memoize((file: string) => {
    const renamed = renames instanceof Map ? renames.get(prefix + file) : undefined;
    const name = renamed?.startsWith(prefix) ? renamed.slice(prefix.length) : file;
    const [audited, shown] = [readIfThere(join(settings.root, file)), readIfThere(join(head.folder, name))];
    return shown === null ? null : { name, numbers: numbersIn(shown, audited ?? shown) };
  });
  return ({ file, line }) => {
    const found = fileOf(file);
    return found && { file: found.name, line: found.numbers[line - 1] ?? line };
  };
}

/** For each line of `audited`, its number in `shown`. */
function numbersIn(shown: string, audited: string): number[] {
  const changes = diffArrays(shown.split(/\r?\n/), audited.split(/\r?\n/), { maxEditLength: MOST_EDITS });
  let number = 0;
  return (changes ?? []).flatMap(({ value, added, removed }) => {
    if (added) return value.map(() => Math.max(1, number));
    const numbers = value.map(() => ++number);
    return removed ? [] : numbers;
  });
}
