/** Which files belong to which phase. */
import { groupBy, reachable } from '../../../model/collections';
import { PHASES, type Phase } from '../../../model/phase';
import { isTesting } from '../../../model/trace';
import { languageIn } from '../../../read/scan/languages';
import type { Graph } from '../loads/graph';
import type { Link } from '../loads/link';
import { findOptionalParts, isExtraScript } from './optional-parts';
import { NEVER_INSTALLED } from './parts';
import { isTestCode } from './own-code';
import type { Project } from '../project';
import type { Role } from './roles';
import { bindsAtLoad, CERTAIN, UP_TO_CALLER, type LoadStrength } from '../loads/load-strength';

/** The files of one phase; for `configure`, those of one build file. */
export interface Scope {
  phase: Phase;
  buildFile: string | null;
  files: Map<string, LoadStrength>;
  /** File to the test, script, build file or main module that cannot load without it. */
  essential: Map<string, string>;
}

/** A link without which its file cannot load. */
export function isBinding(link: Link, graph: Graph): boolean {
  if (!bindsAtLoad(link)) return false;
  // A test that computes which back ends to load may well have asked which of them can.
  if (!link.mention && link.module && link.target && isTestCode(link.file) && !isTestCode(link.target)) {
    return link.sightings.some(({ load }) => load.result === 'fatal');
  }
  // A test that survives the failure of the main module does not make that module work.
  const isPlain =
    !link.context.guard &&
    !link.context.conditional &&
    link.mention?.atMost === 'certain' &&
    !isTestCode(link.file);
  return graph.loadStrengthOf(link).strength === 'certain' || (isPlain && link.sightings.length > 0);
}

/** Who loads a module overrules its place: one that only a build file loads is none of the installed code's roots. */
function rootsByLoaders({ roles: { roots, mainModule } }: Project, graph: Graph): Map<string, Role> {
  const targetsOf = (file: string) => graph.linksOf(file).flatMap(({ target }) => target ?? []);
  const loadedFrom = (test: (file: string, role: Role) => boolean) =>
    reachable(
      [...roots].filter(([file, role]) => test(file, role)).map(([file]) => file),
      targetsOf,
    );
  const byBuild = loadedFrom((_, { phase }) => phase === 'configure');
  const byTests = loadedFrom((_, { phase }) => phase === 'test');
  const mayMove = (file: string, { phase, kind, isGuess }: Role) =>
    phase === 'runtime' &&
    kind === 'module' &&
    file !== mainModule &&
    (byTests.has(file) ? !!isGuess : byBuild.has(file));
  const byUsers = loadedFrom((file, role) => role.phase === 'runtime' && !mayMove(file, role));
  return new Map([...roots].filter(([file, role]) => !mayMove(file, role) || byUsers.has(file)));
}

export function findScopes(project: Project, graph: Graph): Scope[] {
  const { mainModule } = project.roles;
  const roots = rootsByLoaders(project, graph);
  const rootsThat = (test: (role: Role) => boolean) => [...roots].filter(([, role]) => test(role));
  const start = ([file, { atMost }]: [string, Role]): [string, LoadStrength] => [
    file,
    { strength: atMost, open: null },
  ];
  const essentialTo = (starts: [string, Role][], first: string[] = []) =>
    graph.loadedBy(
      [...first, ...starts.filter(([, role]) => role.atMost === 'certain').map(([file]) => file)],
      (link) => isBinding(link, graph),
    );
  const isNoRoot = (_: Link, target: string) => !roots.has(target) || !!roots.get(target)?.isGuess;

  const runtimeRoots = rootsThat(({ phase }) => phase === 'runtime').map(([file, role]): [string, Role] => {
    const isExtra = role.kind === 'script' && isExtraScript(graph.linksOf(file), project);
    return [file, isExtra ? { ...role, atMost: 'lazy' } : role];
  });
  const essential = essentialTo(
    runtimeRoots.filter(([, { kind }]) => kind === 'script'),
    mainModule ? [mainModule] : [],
  );
  const optionalParts = findOptionalParts(project, graph, essential);
  const runtimeStarts = runtimeRoots.map(([file, role]) =>
    start([file, { ...role, atMost: optionalParts.get(file)?.strength ?? role.atMost }]),
  );
  const runtime = graph.reach(runtimeStarts, (link, target) => isNoRoot(link, target) && !isTestCode(target));

  const scopeOf = (phase: Phase, starts: [string, Role][], buildFile: string | null = null): Scope => {
    const runsEarly = phase === 'configure' || phase === 'build';
    const follows = (link: Link, target: string) =>
      runsEarly
        ? link.sightings.length > 0 || !runtime.has(link.file) || bindsAtLoad(link)
        : isNoRoot(link, target) && !runtime.has(target);
    return {
      phase,
      buildFile,
      files: graph.reach(starts.map(start), follows),
      essential: essentialTo(starts),
    };
  };
  const others = PHASES.flatMap((phase) => {
    const starts = rootsThat((role) => role.phase === phase);
    if (phase !== 'configure') return phase === 'runtime' ? [] : [scopeOf(phase, starts)];
    // The Makefile.PL at the top answers for those that it runs.
    const buildFileOf = ([file, { kind }]: [string, Role]) =>
      kind !== 'build-file'
        ? null
        : project.manifests.some(({ configures }) => configures === file)
          ? file
          : 'Makefile.PL';
    return [...groupBy(starts, buildFileOf)].map(([buildFile, group]) => scopeOf(phase, group, buildFile));
  });
  const scopes = [{ phase: 'runtime' as const, buildFile: null, files: runtime, essential }, ...others];
  addRenderedTemplates(scopes, project, graph);
  addProgramsRunByTests(scopes, project, graph);
  return scopes;
}

/** A template is code of the phase that renders it, though only a test was seen to get there. */
function addRenderedTemplates(scopes: Scope[], { recordings, roles, tree }: Project, graph: Graph): void {
  const language = languageIn(tree);
  const isPlaced = (file: string) => scopes.some(({ files }) => files.has(file));
  for (const { stack } of recordings.flatMap(({ loads }) => loads)) {
    const template = stack[0]?.file;
    if (!template || /^perl$|^$/.test(language(template) ?? '') || roles.isLeftOut(template)) continue;
    const renderer = stack.find(({ file }) => language(file) === 'perl')?.file ?? '';
    // A `use` in a template has no caller. Those among the installed files are the library's.
    const isForUsers = template.startsWith('share/') || !NEVER_INSTALLED.test(template);
    const isRenderer = ({ files }: Scope) => !renderer || files.has(renderer);
    const scope = scopes.find((each) => (isForUsers ? isRenderer(each) : each.phase === 'test'));
    if (!scope || isPlaced(template)) continue;
    const start = new Map([[template, scope.files.get(renderer) ?? CERTAIN]]);
    for (const [file, strength] of graph.reach(start, (_, target) => !isPlaced(target)))
      scope.files.set(file, strength);
  }
}

/** A test may start a perl on a file that nothing loads. Whether it minds a failure there is open. */
function addProgramsRunByTests(scopes: Scope[], { recordings, roles, tree }: Project, graph: Graph): void {
  const tests = scopes.find(({ phase }) => phase === 'test');
  // A helper that the scan only saw being started is lazy, and still open to what the trace says.
  const isSure = ({ phase, files }: Scope, file: string) =>
    files.has(file) && (phase !== 'test' || files.get(file)?.strength !== 'lazy');
  const isPlaced = (file: string) =>
    roles.roots.has(file) || scopes.some((scope) => scope.phase !== 'develop' && isSure(scope, file));
  const starts = new Map<string, LoadStrength>();
  for (const { loads, runs } of recordings) {
    for (const load of loads) {
      const isOfTests = load.runs.some((index) => isTesting(runs[index]));
      for (const { file } of isOfTests ? load.stack : []) {
        // A template engine names its templates in `#line`.
        if (languageIn(tree)(file) !== 'perl') continue;
        if (isPlaced(file) || roles.isLeftOut(file) || starts.get(file) === CERTAIN) continue;
        starts.set(file, load.result === 'fatal' ? CERTAIN : UP_TO_CALLER);
      }
    }
  }
  for (const [file, loadStrength] of graph.reach(starts, (_, target) => !isPlaced(target)))
    tests?.files.set(file, loadStrength);
}
