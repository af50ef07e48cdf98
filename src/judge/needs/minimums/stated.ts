/** The versions that one file states. */
import type { Minimum } from '../../../model/need';
import { mayProbe, type Context } from '../../../model/source';
import { isZero } from '../../../model/version';
import type { Link } from '../loads/link';
import type { Project } from '../project';

export interface ModuleMinimum extends Minimum {
  module: string;
}

export function alwaysRuns({ guard, conditional }: Context): boolean {
  return guard === null && !conditional;
}

export function statedMinimum(
  version: string,
  evidence: Minimum['evidence'],
  isSure: boolean,
  symbol: string | null = null,
): Minimum {
  return { version, basis: 'stated', symbol, mainVersion: null, date: null, isSure, evidence };
}

export function statedMinimums(
  file: string,
  links: readonly Link[],
  project: Project,
  traced: readonly { module: string; version: string; line: number }[],
): ModuleMinimum[] {
  const minimums = links.flatMap(
    ({ module, mention, context, line, sightings, isForeign }): ModuleMinimum[] => {
      if (
        !module ||
        !isForeign ||
        !mention?.version ||
        (isZero(mention.version) && /^[\dv.]+$/.test(mention.version)) ||
        mayProbe(context)
      )
        return [];
      const isSeen =
        sightings.length > 0 || traced.some((check) => check.module === module && check.line === line);
      return [
        {
          module,
          ...statedMinimum(
            mention.version,
            { file, line, seen: isSeen ? 'trace' : 'scan' },
            isSeen || alwaysRuns(context),
          ),
        },
      ];
    },
  );
  const isWritten = (module: string, line: number) =>
    links.some(
      ({ mention }) =>
        mention?.module === module && mention.version && line >= mention.lines[0] && line <= mention.lines[1],
    );
  for (const { module, version, line } of traced) {
    const context = isWritten(module, line) || isZero(version) ? null : project.scan(file)?.contextAt(line);
    if (context && !mayProbe(context))
      minimums.push({ module, ...statedMinimum(version, { file, line, seen: 'trace' }, true) });
  }
  return minimums;
}
