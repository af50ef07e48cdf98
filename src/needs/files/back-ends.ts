/** Finds the library files that a user can do without. What they load is lazy at most. */
import { append, memoize } from '../../model/collections';
import { guardsModule, type Strength } from '../../model/source';
import type { Graph } from '../loads/graph';
import type { Link } from '../loads/link';
import { isTestCode } from './own-code';
import {
  alternativeCounter,
  isAdapter,
  isTestSupport,
  isOptionalByManual,
  isLeftToUser,
  isOptionalModule,
  undeclaredModule,
} from './optional-parts';
import type { Project } from '../project';
import { bindsAtLoad } from '../loads/firmness';

const NAMES_A_SYSTEM =
  /(?:^|\/)(?:(?:MS)?Win32|Windows|VMS|OS2|Cygwin|cygwin|Darwin|darwin|MacOSX?|Solaris|(?:Free|Open|Net)BSD)(?:\/|\.pm$)/;

const FEWEST_ALTERNATIVES = 2;

export function findBackEnds(
  project: Project,
  graph: Graph,
  essential: ReadonlyMap<string, string>,
): Map<string, Strength> {
  const { roots } = project.roles;
  const incoming = new Map<string, Link[]>();
  const guarded = new Set<string>();
  for (const [file, { phase }] of roots) {
    for (const link of graph.linksOf(file)) {
      if (!link.target || link.target === file) {
        const isOnRequest = phase === 'test' && link.context.guard === 'environment';
        if (
          link.module &&
          (guardsModule(link.context.guard) || isOnRequest) &&
          link.mention?.via !== 'VERSION'
        )
          guarded.add(link.module);
      } else if (phase !== 'develop') append(incoming, link.target, link);
    }
  }
  const isOptional = memoize((module: string) => isOptionalModule(module, guarded, project));

  const alternativesTo = alternativeCounter(project);
  /** One that a test loads as a matter of course is part of the daily work. */
  const isRarelyPicked = (file: string) => {
    const tests = incoming.get(file) ?? [];
    return (
      tests.every((link) => link.context.guard !== null) &&
      graph.linksOf(file).some((link) => undeclaredModule(link, project)) &&
      alternativesTo(file) >= (tests.length > 0 ? 1 : FEWEST_ALTERNATIVES)
    );
  };

  const backEnds = new Map<string, Strength>();
  const queue = [...roots]
    .filter(
      ([file, { phase, kind, isGuess }]) =>
        phase === 'runtime' && kind === 'module' && !isGuess && !essential.has(file),
    )
    .map(([file]) => file);
  const candidates = new Set(queue);
  const judge = (file: string): Strength | null => {
    const loaders = (incoming.get(file) ?? []).filter((link) => !isTestCode(link.file));
    const isSystemOnly = (link: Link) => link.context.guard === 'system' && link.sightings.length === 0;
    if (loaders.length > 0 ? loaders.every(isSystemOnly) : NAMES_A_SYSTEM.test(file)) return 'guarded';
    const isWeak = (link: Link) => backEnds.has(link.file) || graph.firmnessOf(link).strength === 'guarded';
    if (NAMES_A_SYSTEM.test(file) || (loaders.length > 0 && loaders.every(isWeak))) return 'lazy';
    const isInUntakenBranch = (link: Link) => link.context.conditional && link.sightings.length === 0;
    if (loaders.length > 0 && incoming.get(file)?.every(isInUntakenBranch)) return 'lazy';
    if (loaders.length === 0 && graph.linksOf(file).some((link) => isAdapter(link, project))) return 'lazy';
    if (loaders.length === 0 && isRarelyPicked(file)) return 'lazy';
    if (isTestSupport(file, project) && loaders.every((link) => isTestSupport(link.file, project)))
      return 'lazy';
    if (loaders.length === 0 && incoming.get(file)?.some((link) => link.context.guard === 'optional'))
      return 'lazy';
    const hangsOnOptional = (link: Link) => {
      if (!bindsAtLoad(link) || link.context.guard || link.context.conditional) return false;
      if (link.target) return backEnds.has(link.target);
      return (
        isLeftToUser(link, project) ||
        (link.isForeign && !!link.module && isOptional(link.module)) ||
        isOptionalByManual(link, project)
      );
    };
    return graph.linksOf(file).some(hangsOnOptional) ? 'lazy' : null;
  };
  for (const file of queue) {
    const strength = backEnds.has(file) ? null : judge(file);
    if (!strength) continue;
    backEnds.set(file, strength);
    const neighbours = [
      ...graph.linksOf(file).map((link) => link.target),
      ...(incoming.get(file) ?? []).map((link) => link.file),
    ];
    queue.push(
      ...neighbours.filter(
        (other): other is string => other !== null && candidates.has(other) && !backEnds.has(other),
      ),
    );
  }
  return backEnds;
}
