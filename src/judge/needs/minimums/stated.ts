/** The versions that one file states. */
import type { Floor } from '../../../model/need';
import { mayProbe, type Context } from '../../../model/source';
import { isZero } from '../../../model/version';
import type { Link } from '../loads/link';
import type { Project } from '../project';

export interface ModuleFloor extends Floor {
  module: string;
}

export function alwaysRuns({ guard, conditional }: Context): boolean {
  return guard === null && !conditional;
}

export function statedFloor(
  version: string,
  evidence: Floor['evidence'],
  isSure: boolean,
  symbol: string | null = null,
): Floor {
  return { version, basis: 'stated', symbol, mainVersion: null, date: null, isSure, evidence };
}

export function statedFloors(
  file: string,
  links: readonly Link[],
  project: Project,
  traced: readonly { module: string; version: string; line: number }[],
): ModuleFloor[] {
  const floors = links.flatMap(({ module, mention, context, line, sightings, isForeign }): ModuleFloor[] => {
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
        ...statedFloor(
          mention.version,
          { file, line, seen: isSeen ? 'trace' : 'scan' },
          isSeen || alwaysRuns(context),
        ),
      },
    ];
  });
  const isWritten = (module: string, line: number) =>
    links.some(
      ({ mention }) =>
        mention?.module === module && mention.version && line >= mention.lines[0] && line <= mention.lines[1],
    );
  for (const { module, version, line } of traced) {
    const context = isWritten(module, line) || isZero(version) ? null : project.scan(file)?.contextAt(line);
    if (context && !mayProbe(context))
      floors.push({ module, ...statedFloor(version, { file, line, seen: 'trace' }, true) });
  }
  return floors;
}
