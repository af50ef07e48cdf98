/** Finds the files that a user can do without. What they load is lazy at most. */
import { groupBy, memoize, once } from '../../../model/collections';
import { standsFor } from '../../../model/installed';
import { isRequired } from '../../../model/manifest';
import { liesUnder, moduleOfFile, topNamespace } from '../../../model/module-name';
import { matchesAny } from '../../../model/perl-pattern';
import { guardsModule, type Strength } from '../../../model/source';
import { bindsAtLoad, isOfAnotherSystem } from '../loads/load-strength';
import type { Graph } from '../loads/graph';
import type { Link } from '../loads/link';
import type { Project } from '../project';
import { isTestCode } from './own-code';

export interface OptionalPart {
  strength: Strength;
  reason: string;
}

/** What the signs may ask about one file. */
interface Candidate {
  file: string;
  /** The links to it from the code for users, and from the tests. */
  loaders: Link[];
  tests: Link[];
  /** The links without which it cannot load, and those of them to a module from CPAN that nothing requires. */
  needs: Link[];
  undeclared: Link[];
}

interface Surroundings extends Project {
  graph: Graph;
  parts: ReadonlyMap<string, OptionalPart>;
  isOptional(module: string): boolean;
  countPicked(folder: string): number;
}

const NAMES_A_SYSTEM =
  /(?:^|\/)(?:(?:MS)?Win32|Windows|VMS|OS2|[Cc]ygwin|[Dd]arwin|MacOSX?|Solaris|(?:Free|Open|Net)BSD)(?:\/|\.pm$)/;
const SUPPORTS_TESTS = /^(?:perl)?lib\/(?:.+\/)?(?:t|Test[s2]?|Testing)(?:\/|\.pm$)/;

/** The first that holds gives the reason. docs/verdicts.md has the same table. */
const SIGNS: (OptionalPart & { holds(part: Candidate, around: Surroundings): unknown })[] = [
  {
    reason: 'it is for another system',
    strength: 'guarded',
    holds: ({ file, loaders }) =>
      loaders.length === 0
        ? NAMES_A_SYSTEM.test(file)
        : loaders.every(({ context, sightings }) => context.guard === 'system' && sightings.length === 0),
  },
  {
    reason: 'it is loaded only behind a guard, or by other optional parts',
    strength: 'lazy',
    holds: ({ loaders }, { parts, graph }) =>
      loaders.length > 0 &&
      loaders.every((link) => parts.has(link.file) || graph.loadStrengthOf(link).strength === 'guarded'),
  },
  {
    reason: 'it is named after the module that it wraps',
    strength: 'lazy',
    holds: ({ loaders, undeclared }) => loaders.length === 0 && undeclared.some(isAdapter),
  },
  {
    reason: 'the code picks it by name, among others',
    strength: 'lazy',
    // One that a test loads as a matter of course is part of the daily work.
    holds: ({ file, loaders, tests, undeclared }, { countPicked }) =>
      loaders.length === 0 &&
      undeclared.length > 0 &&
      tests.every(({ context }) => context.guard) &&
      countPicked(folderOf(file)) >= (tests.length > 0 ? 1 : 2),
  },
  {
    reason: "it supports other people's tests",
    strength: 'lazy',
    holds: ({ file, loaders }, { roles }) =>
      [file, ...loaders.map((link) => link.file)].every((each) => SUPPORTS_TESTS.test(each)) &&
      !SUPPORTS_TESTS.test(roles.mainModule ?? ''),
  },
  {
    reason: 'it cannot load without a module that is optional elsewhere',
    strength: 'lazy',
    holds: ({ needs }, { isOptional }) =>
      needs.some(({ module, isForeign }) => isForeign && module && isOptional(module)),
  },
  {
    reason: 'its code or its manual tells the user to install a module',
    strength: 'lazy',
    holds: ({ file, undeclared }, { scan }) =>
      undeclared.some(
        ({ context, module }) => context.asksToInstall || scan(file)?.documentsAsOptional(module ?? ''),
      ),
  },
];

export function findOptionalParts(
  project: Project,
  graph: Graph,
  essential: ReadonlyMap<string, string>,
): Map<string, OptionalPart> {
  const roots = [...project.roles.roots];
  const links = roots.flatMap(([file, { phase }]) => (phase === 'develop' ? [] : graph.linksOf(file)));
  const incoming = groupBy(links, ({ file, target }) => (target === file ? null : target));
  const parts = new Map<string, OptionalPart>();
  const around = {
    ...project,
    graph,
    parts,
    isOptional: optionalModules(project, graph),
    countPicked: pickedByName(project),
  };
  const candidates = new Set(
    roots
      .filter(([, { phase, kind, isGuess }]) => phase === 'runtime' && kind === 'module' && !isGuess)
      .flatMap(([file]) => (essential.has(file) ? [] : file)),
  );
  const queue = [...candidates];
  for (const file of queue) {
    if (!candidates.has(file) || parts.has(file)) continue;
    const users = incoming.get(file) ?? [];
    const needs = graph
      .linksOf(file)
      .filter((link) => bindsAtLoad(link) && !link.context.guard && !link.context.conditional);
    const candidate = {
      file,
      loaders: users.filter((link) => !isTestCode(link.file)),
      tests: users.filter((link) => isTestCode(link.file)),
      needs,
      undeclared: needs.filter((link) => isUndeclared(link, project)),
    };
    const sign = SIGNS.find(({ holds }) => holds(candidate, around));
    if (!sign) continue;
    parts.set(file, sign);
    queue.push(...graph.linksOf(file).flatMap(({ target }) => target ?? []));
  }
  return parts;
}

/** What shows that the author knows of the module, and leaves it to those who want this part. */
export function whyLeftToUser(link: Link, { roles, scan }: Project): string | null {
  if (link.context.asksToInstall) return 'The code tells its user to install it.';
  if (
    [link.file, roles.mainModule].some((file) => file && scan(file)?.documentsAsOptional(link.module ?? ''))
  )
    return 'The manual calls it optional.';
  const isTriedElsewhere = (file: string) =>
    scan(file)?.mentions.some(({ module, context }) => module === link.module && guardsModule(context.guard));
  if (
    link.mention?.via === 'https' &&
    [...roles.roots].some(([file, { phase }]) => phase === 'runtime' && isTriedElsewhere(file))
  )
    return 'Elsewhere the code does without it.';
  if (isAdapter(link)) return 'The file is named after it, so it looks like an optional back end.';
  const isForTests = SUPPORTS_TESTS.test(link.file) && !SUPPORTS_TESTS.test(roles.mainModule ?? '');
  return isForTests ? "The file only helps other people's tests." : null;
}

/** A script that asks its user to install a module, that no test runs, and that is no front to the library. */
export function isExtraScript(links: readonly Link[], project: Project): boolean {
  return (
    links.some((link) => link.context.asksToInstall && bindsAtLoad(link) && isUndeclared(link, project)) &&
    links.every(({ target, sightings }) => !target && sightings.length === 0)
  );
}

function isUndeclared({ module, isForeign }: Link, project: Project): boolean {
  return !!module && isForeign && !project.installed.core(module) && !isRequiredAtRuntime(module, project);
}

function isRequiredAtRuntime(module: string, { manifests, installed }: Project): boolean {
  return manifests
    .flatMap(({ declarations }) => declarations)
    .some(
      (each) => each.phase === 'runtime' && isRequired(each) && standsFor(each.module, module, installed),
    );
}

/** Store/DBI.pm for DBI, or `corostream` for Coro. A first word such as File or Text would say nothing. */
function isAdapter({ file, module }: Link): boolean {
  const name = /^lib\/.+\/.+\/(\w+)\.pm$/.exec(file)?.[1];
  const words = module?.split('::') ?? [];
  return words.some(
    (word, at) =>
      name === words.slice(0, at + 1).join('') ||
      (at === 0 && word.length > 3 && name?.startsWith(word.toLowerCase())),
  );
}

const folderOf = (file: string) => file.slice(0, file.lastIndexOf('/'));

/** How many modules a folder has, if the code makes up names under it or hands its name to a helper. */
function pickedByName({ scan, roles }: Project): (folder: string) => number {
  const library = once(() =>
    [...roles.roots].flatMap(([file, { phase, kind }]) =>
      phase === 'runtime' && kind === 'module' ? file : [],
    ),
  );
  return memoize((folder) => {
    const namespace = moduleOfFile(`${folder.replace(/^lib\//, '')}.pm`) ?? '';
    const pickers = library().flatMap((file) =>
      scan(file)?.picksUnder(namespace) ? (scan(file) ?? []) : [],
    );
    // Code that loads in an `eval` has one more choice: to do without.
    const mayDoWithout = pickers.some(({ usage }) => usage.evaluates);
    return pickers.length > 0
      ? library().filter((file) => folderOf(file) === folder).length + Number(mayDoWithout)
      : 0;
  });
}

/** Tells whether a module is guarded somewhere, listed as optional, or comes with one that is. */
function optionalModules(project: Project, graph: Graph): (module: string) => boolean {
  const { manifests, installed, roles } = project;
  const isGuard = ({ target, context: { guard }, file, mention }: Link) =>
    !target &&
    mention?.via !== 'VERSION' &&
    (guardsModule(guard) || (guard === 'environment' && roles.roots.get(file)?.phase === 'test'));
  const optional = once(() =>
    [
      ...[...roles.roots.keys()].flatMap(graph.linksOf).filter(isGuard),
      ...manifests.flatMap(({ declarations }) =>
        declarations.filter((each) => !isRequired(each) && each.phase !== 'develop'),
      ),
    ].flatMap(({ module }) => (module && !isRequiredAtRuntime(module, project) ? module : [])),
  );
  // As in `eval "require $_" for @extras`.
  const isTriedByName = (module: string) =>
    [...roles.roots].some(([file, { phase }]) => {
      const source = phase === 'runtime' ? project.scan(file) : null;
      return source?.usage.evaluates && source.linesNaming(module, false).length > 0;
    });
  const comesWith = (other: string, module: string) =>
    other === module ||
    (topNamespace(other) === topNamespace(module) &&
      (installed.shipTogether(other, module) ?? liesUnder(module, other)));
  return memoize(
    (module) =>
      !installed.isInCore(module) &&
      !isRequiredAtRuntime(module, project) &&
      (isOfAnotherSystem(module) ||
        manifests.some(({ autoPrereqs }) => matchesAny(autoPrereqs?.skip ?? [], module)) ||
        isTriedByName(module) ||
        optional().some((other) => comesWith(other, module))),
  );
}
