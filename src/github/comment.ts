/** The one comment that a job keeps on a pull request. */
import { once } from '../model/collections';
import type { Api } from './api';

interface Comment {
  id: number;
  body?: string;
  user: { login: string; type: string } | null;
}

export interface PullRequest {
  /** `/repos/OWNER/NAME`. */
  repository: string;
  number: number;
}

/** GitHub's limit, less room for the marker. */
export const COMMENT_LIMIT = 65_000;

/** Updates the job's comment. Without one, it writes one only if `mayCreate`. */
export async function keepComment(
  api: Api,
  { repository, number }: PullRequest,
  key: string,
  text: string,
  mayCreate: boolean,
): Promise<void> {
  const marker = `<!-- prereq-audit:${key} -->`;
  const body = `${text}\n${marker}`;
  const path = `${repository}/issues/${number}/comments`;
  // A workflow's own token belongs to no user, and is refused here.
  const login = once(() =>
    api.get<{ login: string }>('/user').then(
      (user) => user.login,
      () => null,
    ),
  );
  const findOwn = async () => {
    const marked = (await api.list<Comment>(path)).filter(
      (comment) => comment.body?.startsWith('### ') && comment.body.trimEnd().endsWith(marker),
    );
    const byWorkflow = marked.find(({ user }) => user?.login === 'github-actions[bot]');
    if (byWorkflow || marked.length === 0) return byWorkflow;
    const self = await login();
    return marked.find(({ user }) => (self === null ? user?.type === 'Bot' : user?.login === self));
  };

  const own = await findOwn();
  if (own && own.body !== body) await api.update(`${repository}/issues/comments/${own.id}`, { body });
  else if (!own && mayCreate) await api.create(path, { body }, async () => (await findOwn()) !== undefined);
}
