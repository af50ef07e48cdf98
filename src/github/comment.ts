/** The one comment that a job keeps on a pull request. */
import { once } from '../model/collections';
import type { Api } from './api';
import type { Call, Origin } from './origin';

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

/** GitHub's limit, less room for the markers. */
export const COMMENT_LIMIT = 65_000;

/** Updates the job's comment. Without one, it writes one only if `mayCreate`. */
export async function keepComment(
  api: Api,
  { repository, number }: PullRequest,
  { key, call }: Origin,
  text: string,
  mayCreate: boolean,
): Promise<void> {
  const marker = `<!-- prereq-audit:${key} -->`;
  const body = `${text}\n${call ? stampOf(call) : ''}${marker}`;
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
    const byWorkflow = marked.filter(({ user }) => user?.login === 'github-actions[bot]');
    if (byWorkflow.length > 0 || marked.length === 0) return ofCall(byWorkflow, call);
    const self = await login();
    const byToken = marked.filter(({ user }) =>
      self === null ? user?.type === 'Bot' : user?.login === self,
    );
    return ofCall(byToken, call);
  };

  const own = await findOwn();
  if (own && own.body !== body) await api.update(`${repository}/issues/comments/${own.id}`, { body });
  else if (!own && mayCreate) await api.create(path, { body }, async () => (await findOwn()) !== undefined);
}

function stampOf({ run, attempt, runner, inputs, perl }: Call): string {
  return `<!-- prereq-audit-call:${[run, attempt, runner, inputs, perl].join(',')} -->\n`;
}

function callIn({ body = '' }: Comment): Call | null {
  const stamp = /<!-- prereq-audit-call:([\w,]*) -->\r?\n.*\s*$/.exec(body)?.[1];
  const [run = '', attempt = '', runner = '', inputs = '', perl = ''] = stamp?.split(',') ?? [];
  return stamp ? { run, attempt, runner, inputs, perl } : null;
}

/** The comment of a call like this one; else one from an earlier run, whose inputs may have been edited since. */
function ofCall(comments: readonly Comment[], call: Call | undefined): Comment | undefined {
  if (!call) return comments[0];
  const isAlike = (other: Call | null) =>
    other?.inputs === call.inputs &&
    (other.perl === call.perl || !other.perl || !call.perl) &&
    (other.run !== call.run || other.attempt !== call.attempt || other.runner === call.runner);
  return (
    comments.find((each) => isAlike(callIn(each))) ?? comments.find((each) => callIn(each)?.run !== call.run)
  );
}
