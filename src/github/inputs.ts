import { getInput } from '@actions/core';
import { AuditError } from '../model/audit-error';
import type { Options } from '../model/settings';
import type { Shard } from '../model/trace';
import { OPTIONS, parseChoice, parseOption, parseShard } from '../settings/options';

export interface Inputs {
  folder: string;
  config: string | undefined;
  options: Partial<Options>;
  token: string;
  comment: 'on-findings' | 'always' | 'never';
  commentKey: string;
  /** The job's matrix as JSON; undefined where the runner did not say. */
  matrix: string | undefined;
  sarifFile: string | undefined;
  traceFile: string | undefined;
  shard: Shard | undefined;
  postReport: string | undefined;
}

const optional = (name: string) => getInput(name) || undefined;

export function readInputs(): Inputs {
  const options: Partial<Options> = {};
  for (const [name, spec] of Object.entries(OPTIONS)) {
    const text = getInput(name);
    const values =
      spec.type === 'paths'
        ? text
            .split('\n')
            .map((line) => line.trim())
            .filter(Boolean)
        : [text];
    if (text) Object.assign(options, parseOption(spec, values, `The input ${name}`));
  }
  const shard = optional('shard');
  const traceFile = optional('trace-file');
  if (shard && !traceFile) {
    throw new AuditError(
      'The input shard needs trace-file: one shard is too little to judge by.',
      'Set trace-file, and judge all shards in a later job with traces.',
    );
  }
  if (traceFile && (options.static || options.traces)) {
    throw new AuditError(
      'The input trace-file runs the tests, which static and traces rule out.',
      'Leave one of them out.',
    );
  }
  return {
    folder: optional('working-directory') ?? '.',
    config: optional('config'),
    options,
    token: getInput('github-token'),
    comment: parseChoice(
      optional('comment') ?? 'on-findings',
      ['on-findings', 'always', 'never'] as const,
      'The input comment',
    ),
    commentKey: getInput('comment-key'),
    matrix: optional('matrix')?.startsWith('${{') ? undefined : optional('matrix'),
    sarifFile: optional('sarif-file'),
    traceFile,
    shard: shard ? parseShard(shard, 'The input shard') : undefined,
    postReport: optional('post-report'),
  };
}
