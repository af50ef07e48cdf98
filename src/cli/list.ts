import { listModules } from '../write/query/list';
import { LIST_FORMATS } from '../write/query/list-formats';
import { missingModules } from '../write/report/missing';
import { parseChoice } from '../settings/options';
import type { Invocation } from './command';
import { answer } from './subject';

export function list(invocation: Invocation): Promise<number> {
  const { flags, positionals } = invocation;
  const format = parseChoice(
    flags.format ?? 'text',
    ['text', 'json', 'yaml', 'cpanfile'] as const,
    '--format',
  );
  const options = {
    all: !!flags.all && !flags.missing,
    noCore: !!flags['no-core'],
    byDist: !!flags['by-dist'],
    paths: !!flags.paths,
  };
  return answer(positionals[0] ?? '.', invocation, (analysis) => {
    if (!flags.missing) return LIST_FORMATS[format](listModules(analysis, options));
    const missing = missingModules(analysis);
    if (format === 'text') return missing.map((module) => `${module}\n`).join('');
    return LIST_FORMATS[format](listModules(analysis, options, missing));
  });
}
