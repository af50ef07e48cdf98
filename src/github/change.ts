/** Finds out how the checkout stands to the change that the event is about. */
import { orReason, Unavailable, type History } from '../model/history';
import type { Git } from '../system/git';
import type { GitHubEvent } from './event';
import { holdingOf } from './holds-change';

export type Checkout =
  | {
      holdsChange: true;
      /** The commit that its files come from; null where that is not known. */
      commit: string | null;
      /** What the change was merged into. It is later than the event's base where the branch has moved. */
      mergedInto: string | null;
      /** Why it is only taken to hold the change. */
      doubt?: string;
    }
  | { holdsChange: false; reason: string };

export interface Surroundings {
  event: GitHubEvent;
  git: Git;
  history: History;
  root: string;
  prefix: string;
}

const holding = (commit: string | null, mergedInto: string | null = null): Checkout => ({
  holdsChange: true,
  commit,
  mergedInto,
});

export async function examineCheckout(surroundings: Surroundings): Promise<Checkout> {
  const { event, git, history } = surroundings;
  const { headCommit: head } = event;
  const commit = await git.commitOf('HEAD');
  if (head === null || commit === head) return holding(commit);
  if (commit === null) return withoutGit(head, surroundings);

  const [first = null, ...merged] = await history.parentsOf(commit);
  if (merged.includes(head)) return holding(commit, first);
  if (commit === event.commit && !event.isPrivileged) return holding(commit);
  if (await isOfAnotherRepository(git, event))
    return { holdsChange: true, commit, mergedInto: null, doubt: 'it is of another repository' };
  if ((await orReason(history.mergeBase(commit, head))) === head) return holding(commit);
  // A step may have rebased the change, or applied it without a commit.
  const state = await orReason(contentsAgainst(head, surroundings));
  if (state === 'same' || state === 'merged') return holding(null);
  return { holdsChange: false, reason: `it is at ${commit.slice(0, 12)}` };
}

/** actions/checkout unpacks an archive where there is no git, and leaves no word of its commit. */
async function withoutGit(head: string, surroundings: Surroundings): Promise<Checkout> {
  const { event, history } = surroundings;
  const state = await orReason(contentsAgainst(head, surroundings));
  if (state instanceof Unavailable) {
    return event.isPrivileged
      ? { holdsChange: false, reason: `nothing shows that it does (${state.message})` }
      : { holdsChange: true, commit: null, mergedInto: null, doubt: state.message };
  }
  if (state === 'lacking') return { holdsChange: false, reason: 'its files lack the edits' };
  if (event.commit === head || state === 'same') return holding(head);
  const parents = event.isPrivileged ? [] : await orReason(history.parentsOf(event.commit));
  const isMerge = !(parents instanceof Unavailable) && parents[1] === head;
  return isMerge ? holding(event.commit, parents[0]) : holding(null);
}

async function contentsAgainst(head: string, { event, history, root, prefix }: Surroundings) {
  const after = await history.extract(head, prefix);
  const earlier = event.baseCommit ?? event.earlier;
  const shared = earlier && (await history.mergeBase(head, await history.resolve(earlier)));
  const start = shared && shared !== head ? shared : (await history.parentsOf(head))[0];
  // The change may be the one that adds the folder.
  const before = start ? await orReason(history.extract(start, prefix)) : null;
  return holdingOf(root, before instanceof Unavailable ? null : before, after);
}

/** A workflow may audit a repository that it checked out beside its own. */
async function isOfAnotherRepository(git: Git, { server, repository, source }: GitHubEvent) {
  const url = ((await git.line(['config', 'remote.origin.url'])) ?? '').toLowerCase();
  const top = `${server.toLowerCase()}/`;
  const name = url.startsWith(top) ? /^([^/]+\/[^/]+?)(?:\.git)?\/?$/.exec(url.slice(top.length))?.[1] : null;
  return !!name && ![repository, source].some((each) => each?.toLowerCase() === name);
}
