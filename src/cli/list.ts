import { cycloneDx } from '../write/query/cyclonedx';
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
    ['text', 'json', 'yaml', 'cpanfile', 'cyclonedx'] as const,
    '--format',
  );
  const options = {
    all: !!flags.all && !flags.missing,
    noCore: !!flags['no-core'],
    byDist: !!flags['by-dist'],
    paths: !!flags.paths,
  };
  return answer(positionals[0] ?? '.', invocation, (analysis, name) => {
    const missing = flags.missing ? missingModules(analysis) : undefined;
    if (missing && format === 'text') return missing.map((module) => `${module}\n`).join('');
    if (format !== 'cyclonedx') return LIST_FORMATS[format](listModules(analysis, options, missing));
    return cycloneDx(
      name,
      listModules(analysis, { ...options, byDist: false }, missing),
      analysis,
      options.noCore,
    );
  });
}
