/** Gets the distribution as it was where a change started. */
import { orReason, Unavailable, type History } from '../../model/history';
import { prefixInRepository } from '../../system/checkout';
import { Git } from '../../system/git';
import { GitHistory } from '../../system/git-history';
import type { Distribution } from '../distribution';

interface FoundBase {
  commit: string;
  folder: string;
  /** Today's path to the path at the base, for each renamed file. */
  renames: Map<string, string>;
  notices: string[];
}

/** What is being audited, and where to ask about its past. */
export interface BaseSource {
  history: History;
  /** The commit that the audited files come from. Null where that is not known. */
  commit: string | null;
  /** The distribution's folder within the repository, with a trailing slash. */
  prefix: string;
}

export async function baseSourceOf({ settings: { root }, scratch }: Distribution): Promise<BaseSource> {
  const git = new Git(root);
  return {
    history: new GitHistory(git, scratch),
    commit: await git.commitOf('HEAD'),
    prefix: prefixInRepository(root),
  };
}

/** The last commit that the revision and the audited one share: what came to the revision later is not the change's doing. */
export async function findBase(
  ref: string,
  { history, commit: audited, prefix }: BaseSource,
): Promise<FoundBase> {
  const tip = await history.resolve(ref);
  const shared = audited === null ? tip : await orReason(history.mergeBase(audited, tip));
  const commit = shared instanceof Unavailable ? tip : shared;
  const notices =
    shared instanceof Unavailable
      ? [`The merge base with ${ref} could not be had (${shared.message}), so its newest commit was used.`]
      : [];

  const found = await orReason(history.renames(commit, audited ?? commit));
  const { renamed, isCutOff } =
    found instanceof Unavailable ? { renamed: new Map<string, string>(), isCutOff: false } : found;
  if (isCutOff)
    notices.push(
      "GitHub's API lists only the first 300 changed files, so a file that was renamed and edited may count as new.",
    );
  const inPlace = await orReason(history.extract(commit, prefix));
  const former = inPlace instanceof Unavailable ? formerName(prefix, renamed) : prefix;
  if (former === undefined) throw inPlace;
  const { folder } = inPlace instanceof Unavailable ? await history.extract(commit, former) : inPlace;
  const renames = [...renamed]
    .filter(([now, then]) => now.startsWith(prefix) && then.startsWith(former))
    .map(([now, then]) => [now.slice(prefix.length), then.slice(former.length)] as const);
  return { commit, folder, renames: new Map(renames), notices };
}

/** Where a folder was, by a file that moved with it. */
function formerName(prefix: string, renames: ReadonlyMap<string, string>): string | undefined {
  const moved = [...renames].find(
    ([now, then]) => now.startsWith(prefix) && `/${then}`.endsWith(`/${now.slice(prefix.length)}`),
  );
  return moved?.[1].slice(0, prefix.length - moved[0].length);
}
