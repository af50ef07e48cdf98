/** What the runner says about the event that started the job. */
import { readIfThere } from '../system/files';

interface Repository {
  full_name?: string;
  owner?: { login?: string };
}

interface Payload {
  pull_request?: {
    number?: number;
    head?: { sha?: string; repo?: Repository | null };
    base?: { sha?: string };
  };
  merge_group?: { base_sha?: string };
  workflow_run?: { head_sha?: string; head_branch?: string; head_repository?: Repository | null };
}

export interface GitHubEvent {
  name: string;
  /** `owner/name`. */
  repository: string;
  pullRequest: number | null;
  /** The commit that is checked out. On a pull request it is a merge that GitHub made. */
  commit: string;
  headCommit: string | null;
  baseCommit: string | null;
  /** `owner:branch`, for `workflow_run`. */
  headLabel: string | null;
  /** The job holds a write token and secrets, while the code under review comes from another repository. */
  isPrivilegedForFork: boolean;
}

export function readEvent(): GitHubEvent {
  const {
    GITHUB_EVENT_NAME: name = '',
    GITHUB_EVENT_PATH: path = '',
    GITHUB_REPOSITORY: repository = '',
    GITHUB_SHA: commit = '',
  } = process.env;
  const { pull_request: pull, merge_group: queue, workflow_run: run } = parse(readIfThere(path, Infinity));
  // A fork that was deleted has no repository at all.
  const source = (name === 'workflow_run' ? run?.head_repository : pull?.head?.repo)?.full_name;
  const owner = run?.head_repository?.owner?.login;
  return {
    name,
    repository,
    pullRequest: pull?.number ?? null,
    commit,
    headCommit: pull?.head?.sha ?? run?.head_sha ?? null,
    baseCommit: pull?.base?.sha ?? queue?.base_sha ?? null,
    headLabel: owner && run?.head_branch ? `${owner}:${run.head_branch}` : null,
    isPrivilegedForFork:
      (name === 'pull_request_target' || name === 'workflow_run') &&
      source?.toLowerCase() !== repository.toLowerCase(),
  };
}

function parse(text: string | null): Payload {
  try {
    return (JSON.parse(text ?? '{}') as Payload | null) ?? {};
  } catch {
    return {};
  }
}
