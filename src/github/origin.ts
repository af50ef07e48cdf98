/** Which job and which folder a report comes from. Each origin keeps a comment of its own. */
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { realPath } from '../system/files';
import { prefixInRepository, repositoryRoot } from '../system/git';
import type { Inputs } from './inputs';

export interface Origin {
  key: string;
  /** What a reader needs to tell this comment from the others. */
  label: string;
  /** The distribution's folder within the repository, with a trailing slash. */
  prefix: string;
}

export function originOf(inputs: Inputs, perlVersion = ''): Origin {
  const { commentKey, matrix, options } = inputs;
  const prefix = prefixOf(inputs);
  const { GITHUB_WORKFLOW, GITHUB_JOB, RUNNER_OS } = process.env;
  // The perl's version is the last resort: `latest` changes under an open pull request.
  const job =
    commentKey || [GITHUB_WORKFLOW, GITHUB_JOB, RUNNER_OS, options.perl, matrix ?? perlVersion].join('\n');
  return {
    key: createHash('sha256').update(`${prefix}\n${job}`).digest('hex').slice(0, 16),
    label: [prefix.replace(/\/$/, ''), ...(commentKey ? [commentKey] : valuesOf(matrix))]
      .filter((part, at, all) => part && all.indexOf(part) === at)
      .join(', '),
    prefix,
  };
}

function valuesOf(matrix = 'null'): string[] {
  try {
    return Object.values((JSON.parse(matrix) as object | null) ?? {})
      .filter((value) => typeof value !== 'object')
      .map(String);
  } catch {
    return [];
  }
}

function prefixOf({ folder }: Inputs): string {
  const root = realPath(resolve(folder));
  return prefixInRepository(root, repositoryRoot(root) ?? realPath(process.env.GITHUB_WORKSPACE ?? '.'));
}
