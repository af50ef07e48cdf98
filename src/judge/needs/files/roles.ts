/** Gives each Perl file its phase, or the reason why it has none. What loads a file may overrule this: see `scopes.ts`. */
import { posix } from 'node:path';
import { memoize, once } from '../../../model/collections';
import type { FileTree } from '../../../model/file-tree';
import { pathMatcher } from '../../../model/glob';
import { isBuildFile, type Layout, type Manifest } from '../../../model/manifest';
import { moduleOfFile } from '../../../model/module-name';
import { matchesAny } from '../../../model/perl-pattern';
import { PHASES, type Phase } from '../../../model/phase';
import type { Settings } from '../../../model/settings';
import type { SourceScan, Strength } from '../../../model/source';
import { languageIn } from '../../../read/scan/languages';
import { foreignParts, isReleased, NEVER_INSTALLED, unshippedFiles } from './parts';

export interface Role {
  phase: Phase;
  kind: 'module' | 'script' | 'test' | 'build-file';
  /** The most that a load in it can mean: a test that the build does not run breaks for nobody. */
  atMost: Strength;
  /** Nothing but its place says that users run it. */
  isGuess?: true;
}

export interface Roles {
  /** The files from which needs start. Any other counts only if one of these loads it. */
  roots: Map<string, Role>;
  /** The other Perl files, each with the reason. */
  others: Map<string, string>;
  mainModule: string | null;
  /** The test files to run. */
  tests: string[];
  /** Submodules that are not checked out. */
  absentSubmodules: string[];
  /** It is run from its folder, and no installer picks among its files. */
  isApplication: boolean;
  /** It may supply a module, but what it loads is not the distribution's business. */
  isLeftOut(file: string): boolean;
  /** The release lacks it. */
  isUnshipped(file: string): boolean;
}

interface Sources {
  tree: FileTree;
  layout: Layout;
  manifests: readonly Manifest[];
  scan(file: string): SourceScan | null;
}

const FIXTURES =
  /^x?t\/(?:.*\/)?(?:corpus|corpora|fixtures?|data|test[-_]?data|share|samples?|examples?|dists?|templates?|skel)\//;
const IN_SCRIPT_FOLDER = /^(?:bin|scripts?|cgi-bin)\//;
const SERVES = /\.(?:psgi|f?cgi)(?:\.in)?$/;
/** What a deployment takes, whatever the build file installs. */
const DEPLOYED = /^(?:plugins|extensions|sbin|libexec|cgi|www|web|htdocs|html)\//;
const NOT_INSTALLED = 'the build file does not install it';

const role = (phase: Phase, kind: Role['kind'], atMost: Strength = 'certain'): Role => ({
  phase,
  kind,
  atMost,
});
const kindOf = (file: string) => (/\.pm(?:\.in)?$/.test(file) ? 'module' : 'script');
const guess = (file: string): Role => ({ ...role('runtime', kindOf(file), 'lazy'), isGuess: true });

export function assignRoles(sources: Sources, paths: Settings['paths']): Roles {
  const { tree, layout, manifests } = sources;
  const language = languageIn(tree);
  const extra = PHASES.map((phase) => ({ phase, holds: pathMatcher(paths[phase] ?? []) }));
  const addedTo = (file: string) => extra.find(({ holds }) => holds(file))?.phase;
  const parts = foreignParts(
    tree,
    layout,
    manifests,
    paths.exclude ?? [],
    (file) => addedTo(file) !== undefined,
  );
  const isListedScript = pathMatcher(layout.scripts);
  const isListedTest = pathMatcher(layout.tests);
  const installedModules = new Set(layout.modules);
  const hasBuilder = ['Makefile.PL', 'Build.PL', 'dist.ini', 'minil.toml'].some((file) => tree.has(file));
  const isApplication = !hasBuilder || tree.files.some((file) => /^[^/]+\.f?cgi$/.test(file));
  const isUnshipped = hasBuilder ? unshippedFiles(tree, layout) : () => false;
  const hasLibrary = tree.files.some(
    (file) => /(?:^|\/)lib\/.*\.pm$/.test(file) && !NEVER_INSTALLED.test(file),
  );
  const hasTestList =
    layout.tests.length > 0 && tree.files.some((file) => file.endsWith('.t') && isListedTest(file));

  const subfolders = layout.subfolders.filter(
    (folder) => isReleased(`${folder}/Makefile.PL`, tree) && !isUnshipped(`${folder}/Makefile.PL`),
  );

  /** By what the settings and the build file say, and by the conventions that every builder keeps. */
  const stated = (file: string): Role | undefined => {
    const added = addedTo(file);
    if (added) return role(added, file.endsWith('.t') ? 'test' : kindOf(file));
    if (manifests.some((manifest) => manifest.configures === file)) return role('configure', 'build-file');
    const subfolder = subfolders.findLast((folder) => file.startsWith(`${folder}/`));
    if (file === `${subfolder}/Makefile.PL`) return role('configure', 'build-file');
    if (
      subfolder &&
      !NEVER_INSTALLED.test(file) &&
      /^\/(?:lib\/.*|[^/]*)\.pm$/.test(file.slice(subfolder.length))
    )
      return role('runtime', 'module');
    if (/^lib\/.*\.p[lm](?:\.in)?$/.test(file))
      return role(file !== layout.mainModule && isUnshipped(file) ? 'develop' : 'runtime', 'module');
    if (isListedScript(file) && !matchesAny(layout.unreleased, file))
      return role('runtime', 'script', layout.scriptsAreOptional ? 'lazy' : 'certain');
    const isRun = file.endsWith('.t') && hasTestList && isListedTest(file) && !file.startsWith('xt/');
    return isRun ? role('test', 'test') : undefined;
  };

  const amongTests = (file: string): Role | string => {
    if (FIXTURES.test(file)) return 'it is a fixture that no test loads';
    if (/^(?:xt|t\/(?:author|release))\/.*\.t$/.test(file)) return role('develop', 'test');
    if (/^t\/.*\.t$/s.test(file)) return role('test', 'test', hasTestList ? 'lazy' : 'certain');
    // Automake runs tests of any name.
    const isTest =
      isApplication &&
      /^t\/[^/]*\.pl(?:\.in)?$/.test(file) &&
      sources.scan(file)?.mentions.some(({ module }) => module === 'Test::More');
    return isTest ? role('test', 'test', 'lazy') : 'no test loads it';
  };

  const inScriptFolder = (file: string): Role | string => {
    if (layout.scripts.length > 0 || isUnshipped(file)) return role('develop', 'script');
    if (layout.installsNoScript && !isApplication && !SERVES.test(file)) return role('develop', 'script');
    // Tools for one task gather in scripts/ and in subfolders.
    const mayBeTool =
      /^scripts\/|^(?:bin|script)\/.*\//.test(file) || (layout.scriptsAreOptional && !file.endsWith('.psgi'));
    return mayBeTool ? guess(file) : role('runtime', 'script');
  };

  const inApplication = (file: string): Role => {
    if (hasBuilder || language(file) !== 'perl') return guess(file);
    if (/(?:^|\/)(?:lib|perllib)\/.*\.pm$/.test(file)) return role('runtime', 'module');
    if (SERVES.test(file) || /\/(?:bin|script|cgi-bin)\//.test(file)) return role('runtime', 'script');
    // Beside a library, a script at the top is as likely a developer's tool as the program.
    return /^[^/]+\.(?:pl|in)$/.test(file) && !hasLibrary ? role('runtime', 'script') : guess(file);
  };

  const byPlace = (file: string): Role | string => {
    if (parts.isInSubproject(file)) return 'it belongs to a sub-project with a build file of its own';
    if (/^x?t\//.test(file)) return amongTests(file);
    if (file === 'test.pl') return role('test', 'test');
    if (isBuildFile(file)) return 'it is a build file that is generated, or that the top one does not run';
    if (language(file) !== 'perl' && /^(?:share|lib)\//.test(file) && isApplication) return guess(file);
    if (NEVER_INSTALLED.test(file))
      return `nothing loads it, and ${file.split('/')[0]}/ is not for users to run`;
    if (/\.t$|\/x?t\//.test(file)) return 'it lies among tests that are not run';
    if (file.endsWith('.PL')) return role('build', 'build-file');
    if (file.endsWith('.pm') && (!file.includes('/') || installedModules.has(file)))
      return role('runtime', 'module');
    if (/^[^/]+\.psgi$/.test(file)) return role('runtime', 'script');
    if (IN_SCRIPT_FOLDER.test(file) && language(file) === 'perl') return inScriptFolder(file);
    if (isApplication) return inApplication(file);
    return DEPLOYED.test(file) || SERVES.test(file) || file.startsWith('lib/') ? guess(file) : NOT_INSTALLED;
  };

  const roots = new Map<string, Role>();
  const others = new Map<string, string>();
  // A harness runs a test in any language.
  for (const file of tree.files.filter((each) => language(each) || /^t\/.*\.t$/s.test(each))) {
    const placed = parts.whyLeftOut(file) ?? stated(file) ?? byPlace(file);
    if (typeof placed === 'string') others.set(file, placed);
    else roots.set(file, placed);
  }
  const filesThat = (test: (each: Role) => boolean) =>
    [...roots].filter(([, each]) => test(each)).map(([file]) => file);
  const isOnPath = once(() =>
    pathMatcher(
      librariesOf(
        filesThat(({ phase }) => phase === 'runtime'),
        sources,
      ),
    ),
  );
  for (const [file, reason] of others) {
    if (reason !== NOT_INSTALLED || !file.endsWith('.pm') || !isOnPath()(file)) continue;
    roots.set(file, guess(file));
    others.delete(file);
  }

  const tests = filesThat(
    ({ phase, kind, atMost }) => phase === 'test' && kind === 'test' && atMost === 'certain',
  );
  // A test that is left out of the release still runs in a checkout, but on no user's machine.
  for (const file of tests.filter(isUnshipped)) roots.set(file, role('develop', 'test'));
  return {
    roots,
    others,
    mainModule:
      layout.mainModule ??
      likeliestMain(
        tree.name,
        filesThat(({ phase, kind, isGuess }) => phase === 'runtime' && kind === 'module' && !isGuess),
      ),
    tests,
    absentSubmodules: parts.absentSubmodules,
    isApplication,
    isUnshipped,
    isLeftOut: (file) => parts.whyLeftOut(file) !== null,
  };
}

/** The folders that these files put on `@INC`. */
function librariesOf(files: readonly string[], { scan }: Sources): string[] {
  return files.flatMap((file) => scan(file)?.libraries.map((folder) => libraryFolder(folder, file)) ?? []);
}

/** The argument of a `use lib`, from the distribution's folder. */
export function libraryFolder(written: string, file: string): string {
  return posix.normalize(written.replace(/^\$\{?(?:FindBin::)?(?:Real)?Bin\}?/, posix.dirname(file)) || '/');
}

export function mainModuleName({ mainModule }: Roles): string | null {
  return moduleOfFile(mainModule?.replace(/^(?:.*\/)?lib\//, '') ?? '');
}

/** Among the shallowest, the one that is named like the folder, stands alone, or has others below it. */
function likeliestMain(name: string, files: string[]): string | null {
  const depth = memoize((file: string) => file.split('/').length);
  const modules = files
    .filter((file) => file.endsWith('.pm'))
    .sort((a, b) => depth(a) - depth(b) || a.length - b.length);
  const top = modules.filter((file) => depth(file) === depth(modules[0] ?? ''));
  const isNamesake = (file: string) => posix.basename(file, '.pm').toLowerCase() === name.toLowerCase();
  const folders = new Set(modules.map((file) => `${posix.dirname(file)}.pm`));
  return top.find(isNamesake) ?? top.find((file) => top.length === 1 || folders.has(file)) ?? null;
}
