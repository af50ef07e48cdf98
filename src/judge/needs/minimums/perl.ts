/** The perl that one file calls for. */
import { PERL_PRAGMAS } from '../../../model/perl-pragmas';
import type { PerlFeature, SourceScan } from '../../../model/source';
import { statedMinimum, type ModuleMinimum } from './stated';

export function perlMinimums(scan: SourceScan, hasStandIn: (pragma: string) => boolean): ModuleMinimum[] {
  const pragmas = scan.mentions.flatMap(({ module, via, line, context }): PerlFeature[] => {
    const version = PERL_PRAGMAS.get(module);
    return version && !hasStandIn(module) ? [{ version, what: `${via} ${module}`, line, context }] : [];
  });
  return [...scan.perlFeatures, ...pragmas]
    .filter(({ context }) => !context.guard && !context.perl && !context.conditional)
    .map(({ version, what, line, context }) => ({
      module: 'perl',
      ...statedMinimum(version, { file: scan.file, line, seen: 'scan' }, context.timing !== 'call', what),
    }));
}
