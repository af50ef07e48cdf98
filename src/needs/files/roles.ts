/** Gives each file the phase that its place in the distribution implies. */
import { memoize } from '../../model/collections';
import type { FileTree } from '../../model/distribution';
import { matchesAny, pathMatcher } from '../../model/glob';
import { BUILD_FILES, type Layout, type Manifest } from '../../model/manifest';
import { moduleOfFile } from '../../model/module-name';
import { PHASES, type Phase } from '../../model/phase';
import type { Settings } from '../../model/settings';
import type { Strength } from '../../model/source';

export interface Role {
  phase: Phase;
  kind: 'module' | 'script' | 'test' | 'build-file';
  /** The most that a load in it can mean: a test that the build does not run breaks for nobody. */
  atMost: Strength;
}

export interface Roles {
  /** The files from which needs start. Any other counts only if one of these loads it. */
  roots: Map<string, Role>;
  mainModule: string | null;
  /** The test files to run. */
  tests: string[];
  /** Submodules that are not checked out, and may hold code. */
  absentSubmodules: string[];
  /** It may supply a module, but what it loads is not the distribution's business. */
  isLeftOut(file: string): boolean;
}

const VENDORED =
  /^(?:vendor|third[-_]?party|3rd[-_]?party|bundled|inc\/(?:Module|latest|inc_[^/]*|ExtUtils|Test))(?:\/|\.pm$)/i;
const FIXTURES =
  /^x?t\/(?:.*\/)?(?:corpus|corpora|fixtures?|data|test[-_]?data|share|samples?|examples?|dists?|templates?|skel)\//;
export const NEVER_INSTALLED =
  /^(?:x?t|examples?|eg|ex|demos?|docs?|share|corpus|maint|author|tools?|devel?|utils?|inc|bench\w*|misc|contrib|\.[^/]+)\//;
const PERL_EXTENSION = /\.(?:p[lm]|psgi|t)$/;

export function assignRoles(
  tree: FileTree,
  layout: Layout,
  manifests: readonly Manifest[],
  paths: Settings['paths'],
): Roles {
  const isExcluded = pathMatcher(paths.exclude ?? []);
  const extra = PHASES.map((phase) => ({ phase, holds: pathMatcher(paths[phase] ?? []) }));
  const isListedScript = pathMatcher(layout.scripts);
  const isListedTest = pathMatcher(layout.tests);
  const installedModules = new Set(layout.modules);
  const isApplication = !['Makefile.PL', 'Build.PL', 'dist.ini', 'minil.toml'].some((file) => tree.has(file));
  const isUnshipped = isApplication ? () => false : unshippedFiles(tree);
  const hasLibrary = tree.files.some((file) => file.startsWith('lib/'));
  const isPerl = (file: string) =>
    PERL_EXTENSION.test(file) || (/(?:^|\/)[^./]+$|\.f?cgi$/.test(file) && tree.isPerlScript(file));
  const hasTestList =
    layout.tests.length > 0 && tree.files.some((file) => file.endsWith('.t') && isListedTest(file));
  // A folder with a build file of its own is another distribution, or a fixture that imitates one.
  const nested = tree.files
    .flatMap((file) => /^(.+\/)(?:Makefile\.PL|Build\.PL|dist\.ini|cpanfile)$/.exec(file)?.[1] ?? [])
    .filter((folder) => !/^(?:lib|t)\/$/.test(folder));

  const roleOf = (file: string): Role | null => {
    const role = (phase: Phase, kind: Role['kind'], atMost: Strength = 'certain') => ({
      phase,
      kind,
      atMost,
    });
    const added = extra.find(({ holds }) => holds(file))?.phase;
    if (added)
      return isPerl(file)
        ? role(added, file.endsWith('.t') ? 'test' : file.endsWith('.pm') ? 'module' : 'script')
        : null;
    if (manifests.some((manifest) => manifest.configures === file)) return role('configure', 'build-file');
    if (file.startsWith('lib/') && /\.p[lm]$/.test(file))
      return role(file !== layout.mainModule && isUnshipped(file) ? 'develop' : 'runtime', 'module');
    if (isListedScript(file) && (isPerl(file) || tree.isPerlScript(file)))
      return role('runtime', 'script', layout.scriptsAreOptional ? 'lazy' : 'certain');
    if (file.endsWith('.t') && hasTestList && isListedTest(file) && !file.startsWith('xt/'))
      return role('test', 'test');
    if (nested.some((folder) => file.startsWith(folder)) || FIXTURES.test(file)) return null;
    if (/^(?:xt|t\/(?:author|release))\/.*\.t$/.test(file)) return role('develop', 'test');
    if (/^t\/.*\.t$/s.test(file)) return role('test', 'test', hasTestList ? 'lazy' : 'certain');
    if (file === 'test.pl') return role('test', 'test');
    if (NEVER_INSTALLED.test(file)) return null;
    if (file.endsWith('.PL'))
      return /(?:^|\/)(?:Makefile|Build)\.PL$/.test(file) ? null : role('build', 'build-file');
    if (file.endsWith('.pm') && (!file.includes('/') || installedModules.has(file)))
      return role('runtime', 'module');
    if (/^[^/]+\.psgi$/.test(file)) return role('runtime', 'script');
    if (/^(?:bin|scripts?|cgi-bin)\//.test(file)) {
      if (!isPerl(file)) return null;
      if (layout.scripts.length > 0 || isUnshipped(file)) return role('develop', 'script');
      // Tools for one task gather in scripts/ and in subfolders.
      return role(
        'runtime',
        'script',
        /^scripts\/|^(?:bin|script)\/.*\//.test(file) ||
          (layout.scriptsAreOptional && !file.endsWith('.psgi'))
          ? 'lazy'
          : 'certain',
      );
    }
    if (!isApplication) return null;
    if (/(?:^|\/)(?:lib|perllib)\/.*\.pm$/.test(file)) return role('runtime', 'module');
    if (/\.(?:psgi|f?cgi)$|(?:^|\/)(?:bin|script|cgi-bin)\//.test(file))
      return isPerl(file) ? role('runtime', 'script') : null;
    // Beside a library, a script at the top is as likely a developer's tool as the program.
    return /^[^/]+\.pl$/.test(file) ? role('runtime', 'script', hasLibrary ? 'lazy' : 'certain') : null;
  };

  const submodules = [...(tree.read('.gitmodules')?.matchAll(/^[ \t]*path[ \t]*=[ \t]*(.*\S)/gm) ?? [])].map(
    ([, path = '']) => path,
  );
  const isInSubmodule = pathMatcher(submodules);
  const isLeftOut = (file: string) => isExcluded(file) || VENDORED.test(file) || isInSubmodule(file);
  const roots = new Map<string, Role>();
  for (const file of tree.files) {
    const role = isLeftOut(file) ? null : roleOf(file);
    if (role) roots.set(file, role);
  }
  const filesThat = (test: (role: Role) => boolean) =>
    [...roots].filter(([, role]) => test(role)).map(([file]) => file);
  const tests = filesThat(
    ({ phase, kind, atMost }) => phase === 'test' && kind === 'test' && atMost === 'certain',
  );
  // A test that is left out of the release still runs in a checkout, but on no user's machine.
  for (const file of tests.filter(isUnshipped))
    roots.set(file, { phase: 'develop', kind: 'test', atMost: 'certain' });
  return {
    roots,
    mainModule:
      layout.mainModule ??
      shallowest(filesThat(({ phase, kind }) => phase === 'runtime' && kind === 'module')),
    tests,
    absentSubmodules: submodules.filter(
      (path) =>
        !NEVER_INSTALLED.test(`${path}/`) &&
        !isExcluded(path) &&
        !tree.files.some((file) => file.startsWith(`${path}/`)),
    ),
    isLeftOut,
  };
}

/** A MANIFEST may lag behind a new file, so its silence counts only where it has no test at all. */
function unshippedFiles(tree: FileTree): (file: string) => boolean {
  const entriesOf = (list: string): string[] => tree.read(list)?.match(/^[^#\s]\S*/gm) ?? [];
  const skipped = entriesOf('MANIFEST.SKIP');
  const listed = new Set(entriesOf('MANIFEST').map((file) => file.replace(/^\.\//, '')));
  const shipsNoTests =
    BUILD_FILES.some((file) => listed.has(file)) && ![...listed].some((file) => file.startsWith('t/'));
  return (file) =>
    !listed.has(file) && ((shipsNoTests && file.startsWith('t/')) || matchesAny(skipped, file));
}

export function mainModuleName({ mainModule }: Roles): string | null {
  return moduleOfFile(mainModule?.replace(/^lib\//, '') ?? '');
}

/** Dist::Zilla guesses the main module the same way. */
function shallowest(files: string[]): string | null {
  const depth = memoize((file: string) => file.split('/').length);
  return (
    files
      .filter((file) => file.endsWith('.pm'))
      .sort((a, b) => depth(a) - depth(b) || a.length - b.length)[0] ?? null
  );
}
