import { getInput } from '@actions/core';
import { AuditError } from '../model/audit-error';
import type { Options } from '../model/settings';
import type { Shard } from '../model/trace';
import { OPTIONS, parseChoice, parseOption, parseShard } from '../settings/options';

/** What it takes to say that an audit failed. Reading it cannot fail. */
export interface Delivery {
  folder: string;
  token: string;
  comment: string;
  commentKey: string;
  /** The job's matrix as JSON; undefined where the runner did not say. */
  matrix: string | undefined;
  perl: string | undefined;
  traceFile: string | undefined;
  postReport: string | undefined;
}

export interface Inputs extends Delivery {
  config: string | undefined;
  options: Partial<Options>;
  sarifFile: string | undefined;
  shard: Shard | undefined;
}

const optional = (name: string) => getInput(name) || undefined;

export function readDelivery(): Delivery {
  return {
    folder: optional('working-directory') ?? '.',
    token: getInput('github-token'),
    comment: optional('comment') ?? 'on-findings',
    commentKey: getInput('comment-key'),
    matrix: optional('matrix')?.startsWith('${{') ? undefined : optional('matrix'),
    perl: optional('perl'),
    traceFile: optional('trace-file'),
    postReport: optional('post-report'),
  };
}

export function readInputs(delivery: Delivery): Inputs {
  const { traceFile, comment } = delivery;
  parseChoice(comment, ['on-findings', 'always', 'never'], 'The input comment');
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
    ...delivery,
    config: optional('config'),
    options,
    sarifFile: optional('sarif-file'),
    shard: shard ? parseShard(shard, 'The input shard') : undefined,
  };
}
