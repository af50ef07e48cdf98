/** What the runner says about the event that started the job. */
import { readIfThere } from '../system/files';

interface Repository {
  full_name?: string;
  owner?: { login?: string };
  default_branch?: string;
}

interface Payload {
  pull_request?: {
    number?: number;
    head?: { sha?: string; repo?: Repository | null };
    base?: { sha?: string };
  };
  merge_group?: { head_sha?: string; base_sha?: string };
  workflow_run?: {
    head_sha?: string;
    head_branch?: string;
    head_repository?: Repository | null;
    pull_requests?: { base?: { sha?: string } }[];
  };
  before?: string;
  deleted?: boolean;
  repository?: Repository;
}

export interface GitHubEvent {
  name: string;
  server: string;
  /** `owner/name`. */
  repository: string;
  /** The repository that the change comes from. A fork that was deleted has none. */
  source: string | null;
  pullRequest: number | null;
  /** What actions/checkout takes by default. On `pull_request` it is a merge that GitHub made. */
  commit: string;
  /** The last commit of the change. Null for an event that is about no change, such as `schedule`. */
  headCommit: string | null;
  /** What the change is to be merged into. */
  baseCommit: string | null;
  /** For an event with no such base: where the branch stood before, or else the default branch. */
  earlier: string | null;
  /** `owner:branch`, for `workflow_run`. */
  headLabel: string | null;
  /** The job holds a write token and secrets, and its default checkout is not the change. */
  isPrivileged: boolean;
}

export function readEvent(): GitHubEvent {
  const {
    GITHUB_EVENT_NAME: name = '',
    GITHUB_EVENT_PATH: path = '',
    GITHUB_REPOSITORY: repository = '',
    GITHUB_SHA: commit = '',
  } = process.env;
  const payload = parse(readIfThere(path, Infinity));
  const { pull_request: pull, merge_group: queue, workflow_run: run, before = '' } = payload;
  const owner = run?.head_repository?.owner?.login;
  const isChange = name === 'merge_group' || (name === 'push' && !payload.deleted);
  const defaultBranch = payload.repository?.default_branch;
  return {
    name,
    server: process.env.GITHUB_SERVER_URL || 'https://github.com',
    repository,
    source: (name === 'workflow_run' ? run?.head_repository : pull?.head?.repo)?.full_name ?? null,
    pullRequest: pull?.number ?? null,
    commit,
    headCommit: pull?.head?.sha ?? run?.head_sha ?? queue?.head_sha ?? ((isChange && commit) || null),
    baseCommit: pull?.base?.sha ?? queue?.base_sha ?? run?.pull_requests?.[0]?.base?.sha ?? null,
    // A new branch has zeros before it.
    earlier: /[^0]/.test(before)
      ? before
      : name === 'push' && defaultBranch
        ? `origin/${defaultBranch}`
        : null,
    headLabel: owner && run?.head_branch ? `${owner}:${run.head_branch}` : null,
    isPrivileged: name === 'pull_request_target' || name === 'workflow_run',
  };
}

export function isFromFork({ source, repository }: GitHubEvent): boolean {
  return source?.toLowerCase() !== repository.toLowerCase();
}

function parse(text: string | null): Payload {
  try {
    return (JSON.parse(text ?? '{}') as Payload | null) ?? {};
  } catch {
    return {};
  }
}
