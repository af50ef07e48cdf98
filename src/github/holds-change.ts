/** Tells by their contents whether files hold a change, where no commit says so. */
import { join } from 'node:path';
import { unique } from '../model/collections';
import type { Snapshot } from '../model/history';
import { readFileTree } from '../system/file-tree';
import { readIfThere } from '../system/files';

/** `merged` has the change and more; `untouched` cannot tell, since the change does not reach the folder. */
export type Holding = 'same' | 'merged' | 'untouched' | 'lacking';

export function holdingOf(folder: string, before: Snapshot | null, after: Snapshot): Holding {
  const filesOf = (snapshot: Snapshot | null) => (snapshot ? readFileTree(snapshot.folder).files : []);
  const unarchived = new Set([...(before?.unarchived ?? []), ...after.unarchived]);
  const states = unique([...filesOf(before), ...filesOf(after)])
    .filter((file) => !unarchived.has(file))
    .map((file) => {
      const read = (from: string | undefined) =>
        (from === undefined ? null : readIfThere(join(from, file))?.replaceAll('\r\n', '\n')) ?? null;
      const [old, wanted, here] = [read(before?.folder), read(after.folder), read(folder)];
      return { isChanged: old !== wanted, isSame: here === wanted, holds: holdsEdit(old, wanted, here) };
    });
  if (states.some(({ holds }) => !holds)) return 'lacking';
  if (!states.some(({ isChanged }) => isChanged)) return 'untouched';
  const hasMore = readFileTree(folder).files.length > filesOf(after).length - after.unarchived.length;
  return !hasMore && states.every(({ isSame }) => isSame) ? 'same' : 'merged';
}

/** A merge may have changed the file further, but has the lines that came, and not those that went. */
function holdsEdit(old: string | null, wanted: string | null, here: string | null): boolean {
  if (old === wanted || here === wanted) return true;
  if (here === old || here === null || wanted === null) return false;
  const linesOf = (text: string | null) => new Set(text?.split('\n'));
  const [were, shouldBe, are] = [linesOf(old), linesOf(wanted), linesOf(here)];
  return [...were, ...shouldBe].every(
    (line) => were.has(line) === shouldBe.has(line) || are.has(line) === shouldBe.has(line),
  );
}
