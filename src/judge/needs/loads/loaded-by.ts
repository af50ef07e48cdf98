import { append, memoize } from '../../../model/collections';
import type { Recording } from '../../../model/trace';

/** Module to the dependencies that loaded it for themselves. */
export const dependenciesLoading = memoize((recordings: readonly Recording[]) => {
  const askers = new Map<string, string[]>();
  for (const { module, by, asker, result } of recordings.flatMap(({ loads }) => loads)) {
    if (module && by && asker === 'dependency' && result === 'loaded') append(askers, module, by);
  }
  return askers;
});
