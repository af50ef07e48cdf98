/** Which job and which folder a report comes from. Each origin keeps a comment of its own. */
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { prefixInRepository, repositoryRoot } from '../system/checkout';
import { realPath } from '../system/files';
import type { Delivery } from './inputs';

export interface Origin {
  key: string;
  /** What a reader needs to tell this comment from the others. */
  label: string;
  /** The distribution's folder within the repository, with a trailing slash. */
  prefix: string;
  /** The commit whose lines the report counts. */
  commit?: string;
  call?: Call;
}

/** Two calls of one reusable workflow share a key. These digests tell them apart. */
export interface Call {
  run: string;
  attempt: string;
  runner: string;
  inputs: string;
  /** Empty where the audit did not get that far. */
  perl: string;
}

const digest = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);
/** The inputs that change what is found, and not only what is done about it. */
const TELLING_INPUTS = /^INPUT_(?:CONFIG|MANIFEST|STATIC|STRICT|OLDEST-PERL|FLOORS|TEST-COMMAND|TRACES)$/;

export function originOf({ folder, commentKey, matrix, perl }: Delivery, perlVersion = ''): Origin {
  const prefix = prefixOf(folder);
  const { GITHUB_WORKFLOW, GITHUB_JOB, RUNNER_OS } = process.env;
  // The perl's version is the last resort: `latest` changes under an open pull request.
  const job = commentKey || [GITHUB_WORKFLOW, GITHUB_JOB, RUNNER_OS, perl, matrix ?? perlVersion].join('\n');
  return {
    key: digest(`${prefix}\n${job}`),
    label: [prefix.replace(/\/$/, ''), ...(commentKey ? [commentKey] : valuesOf(matrix))]
      .filter((part, at, all) => part && all.indexOf(part) === at)
      .join(', '),
    prefix,
    ...(commentKey ? {} : { call: callOf(perlVersion) }),
  };
}

function callOf(perlVersion: string): Call {
  const { GITHUB_RUN_ID = '', GITHUB_RUN_ATTEMPT = '', RUNNER_NAME = '' } = process.env;
  const inputs = Object.entries(process.env).filter(([name, value]) => value && TELLING_INPUTS.test(name));
  return {
    run: digest(GITHUB_RUN_ID),
    attempt: digest(GITHUB_RUN_ATTEMPT),
    runner: digest(RUNNER_NAME),
    inputs: digest(inputs.sort().join('\n')),
    perl: perlVersion && digest(perlVersion),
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

export function prefixOf(folder: string): string {
  const root = realPath(resolve(folder));
  return prefixInRepository(root, repositoryRoot(root) ?? realPath(process.env.GITHUB_WORKSPACE ?? '.'));
}
