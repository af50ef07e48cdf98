/** Reads a Dist::Zilla checkout as `dzil build` would, as far as its plug-ins are known. */
import type { FileTree } from '../../../model/file-tree';
import {
  listsRuntime,
  manifest,
  type Declaration,
  type Layout,
  type Manifest,
} from '../../../model/manifest';
import { moduleFile } from '../../../model/module-name';
import { matchesAny } from '../../../model/perl-pattern';
import type { SourceScan } from '../../../model/source';
import { listOf } from '../../../model/wording';
import { isGenerated } from '../build-file';
import { layoutFromName } from '../layout';
import { readMeta } from '../meta';
import { declaringText } from '../text';
import { execFolders, leftOut } from './files';
import { pluginsAmong, readIni, valuesIn, type Section } from './ini';
import { isTurnedOff, mayDealWithPrerequisites, openBundles, partOf } from './plugins';
import { isImplemented, applyPlugins, removedBy, SCANNER, statedPerl } from './prerequisites';
import { skipsOf } from './scanner';
import { DIST_INI, slotOf, writtenIn } from './written';

export interface DistZilla {
  manifest: Manifest;
  layout: Layout;
  /** It writes the release's build file, and has a source of prerequisites for it. */
  makesRelease: boolean;
  notices: string[];
}

interface Sources {
  tree: FileTree;
  scan(file: string): SourceScan | null;
  cpanfile(): Promise<Manifest>;
}

const BUNDLE = /^@/;
const BUILDER = /(?:^|::)(?:MakeMaker|ModuleBuild|DistBuild)/;
const FROM_FILE = /^(?:Prereqs::FromCPANfile|PrereqsFile)$/;

export async function readDistZilla(sources: Sources): Promise<DistZilla> {
  const { tree, scan } = sources;
  const setup = await setupOf(sources);
  const { plugins, bundles, source, scanningBundle } = setup;
  const layout = layoutOf(plugins, tree);
  const declarations = applyPlugins({
    tree,
    scan,
    plugins,
    files: tree.files.filter((file) => !matchesAny(layout.unreleased, file)),
    listed: { section: pluginsAmong(plugins, FROM_FILE)[0], declarations: source?.declarations ?? [] },
    mainModule: layout.mainModule,
    isPartlyKnown: bundles.length > 0,
    assumedAt: scanningBundle?.line ?? null,
  });
  const { released, onlyReleased, unevaluated, notices } = await whatIsUnknown(setup, declarations, tree);
  const scanners = pluginsAmong(plugins, SCANNER);
  const runtimeSection = pluginsAmong(plugins, /^Prereqs$/).find((each) => slotOf(each).phase === 'runtime');
  const removed = plugins.flatMap(removedBy).map((module) => `^${module}$`);
  return {
    manifest: {
      ...(source ?? manifest({ file: DIST_INI, kind: 'dist.ini', line: runtimeSection?.line ?? 1 })),
      declarations: [...declarations, ...released],
      onlyReleased,
      unevaluated: [...(source?.unevaluated ?? []), ...unevaluated],
      autoPrereqs:
        scanners.length > 0
          ? { isPartlyKnown: bundles.length > 0, skip: [...scanners.flatMap(skipsOf), ...removed] }
          : null,
      derivesPerl:
        pluginsAmong(plugins, /^MinimumPerl/).some((each) => !statedPerl(each)) ||
        (!!scanningBundle && !isTurnedOff('MinimumPerl', scanningBundle)),
    },
    layout,
    makesRelease: setup.makesRelease,
    notices,
  };
}

interface Setup {
  plugins: Section[];
  /** Those that are not known, and so could not be opened. */
  bundles: Section[];
  source: Manifest | null;
  /** The bundle that is assumed to have [AutoPrereqs]. */
  scanningBundle: Section | undefined;
  makesRelease: boolean;
}

async function setupOf(sources: Sources): Promise<Setup> {
  const opened = openBundles(readIni(declaringText(DIST_INI, sources.tree)));
  const bundles = pluginsAmong(opened, BUNDLE);
  const hasScanner = pluginsAmong(opened, SCANNER).length > 0;
  const declaresNothing = !hasScanner && opened.flatMap(writtenIn).every(({ phase }) => phase === 'develop');
  const source = await listingFile(sources, opened, declaresNothing);
  // Nearly every author's bundle scans the source, unless a file lists the prerequisites.
  const scanningBundle =
    hasScanner || source ? undefined : bundles.find((each) => !isTurnedOff('AutoPrereqs', each));
  const plugins = opened.flatMap((each) => (each === scanningBundle ? [each, scannerIn(each)] : each));
  const hasBuilder = bundles.length > 0 || pluginsAmong(plugins, BUILDER).length > 0;
  const makesRelease = hasBuilder && (source !== null || !!scanningBundle || !declaresNothing);
  return { plugins, bundles, source, scanningBundle, makesRelease };
}

/** What the plug-ins and bundles that are not known may add. */
async function whatIsUnknown(
  { plugins, bundles, scanningBundle }: Setup,
  known: Declaration[],
  tree: FileTree,
) {
  const hasScanner = pluginsAmong(plugins, SCANNER).length > 0;
  // What an unknown bundle adds shows in the last release's metadata, and stays true until the next.
  const released =
    bundles.length > 0 && tree.has('META.json')
      ? (await readMeta('META.json', declaringText('META.json', tree))).declarations
      : null;
  const listed = new Set(known.map(({ module }) => module));
  const addsNothing = released?.every(
    (each) => each.phase !== 'runtime' || each.module === 'perl' || listed.has(each.module),
  );
  const mayScan = (bundle: Section) => !hasScanner && !addsNothing && !isTurnedOff('AutoPrereqs', bundle);
  const unknown = [...bundles.filter(mayScan), ...plugins.filter((section) => mayDeclare(section, tree))];
  const names = unknown.length > 0 ? [listOf(unknown.map(({ plugin }) => `[${plugin}]`))] : [];
  const assumption = ({ plugin }: Section) =>
    `The bundle ${plugin} in dist.ini is not known. It is assumed to ${plugin === scanningBundle?.plugin ? 'have [AutoPrereqs]' : 'declare nothing itself'}.`;
  const added = ((hasScanner && released) || []).map((each) => ({ ...each, place: null }));
  // Bundles seldom add to the runtime, so there an entry may as well be left from a line that is gone.
  const mayBeStale = ({ phase, module }: Declaration) =>
    phase === 'runtime' && module !== 'perl' && !listed.has(module);
  return {
    released: added.filter((each) => !mayBeStale(each)),
    onlyReleased: added.filter(mayBeStale).map(({ module }) => module),
    unevaluated: names.map((each) => ({
      doubt: `${each} in dist.ini may declare it.`,
      words: new Map(),
      isOpenEnded: true,
    })),
    notices: [
      ...bundles.filter((bundle) => !mayScan(bundle)).map(assumption),
      ...names.map(
        (each) =>
          `It is not known what ${each} in dist.ini would declare, so a missing entry does not block.`,
      ),
    ],
  };
}

/** The file that lists the prerequisites in place of dist.ini. */
async function listingFile(
  { tree, cpanfile }: Sources,
  plugins: readonly Section[],
  declaresNothing: boolean,
): Promise<Manifest | null> {
  const uses = (plugin: RegExp) => pluginsAmong(plugins, plugin).length > 0;
  if (tree.has('cpanfile') && uses(/^Prereqs::FromCPANfile$/)) return cpanfile();
  const named = valuesIn(pluginsAmong(plugins, /^PrereqsFile$/), /^filename$/);
  const file =
    uses(/^@|^PrereqsFile$/) && [...named, 'prereqs.yml', 'prereqs.json'].find((each) => tree.has(each));
  if (file)
    return manifest({
      file,
      kind: 'meta',
      declarations: (await readMeta(file, declaringText(file, tree))).declarations,
    });

  const isOwn = tree.has('cpanfile') && !isGenerated(tree.read('cpanfile') ?? '') && !uses(/^CPANFile$/);
  // A builder's plug-in takes no notice of a cpanfile, unless another plug-in reads it.
  const mayBeRead = !uses(BUILDER) || plugins.some((section) => mayDeclare(section, tree));
  if (!isOwn || !(uses(BUNDLE) || (declaresNothing && mayBeRead))) return null;
  return !uses(BUNDLE) || listsRuntime(await cpanfile()) ? cpanfile() : null;
}

function scannerIn(bundle: Section): Section {
  const scanner = partOf(bundle, 'AutoPrereqs');
  const skips = bundle.settings.filter(({ key }) => /^(?:(?:auto_?)?prereqs?_skip|skip_prereqs?)/.test(key));
  return { ...scanner, settings: [...scanner.settings, ...skips.map((each) => ({ ...each, key: 'skip' }))] };
}

/** A plug-in that the repository holds itself can at least be searched. */
function mayDeclare(section: Section, tree: FileTree): boolean {
  const { plugin } = section;
  const wanted = moduleFile(plugin.slice(1));
  const source = plugin.startsWith('=') && tree.files.find((file) => `/${file}`.endsWith(`/${wanted}`));
  if (source) return /prereq|requires/i.test(tree.read(source) ?? 'prereq');
  return (
    !BUNDLE.test(plugin) &&
    !FROM_FILE.test(plugin) &&
    !isImplemented(section) &&
    mayDealWithPrerequisites(section)
  );
}

function layoutOf(plugins: readonly Section[], tree: FileTree): Layout {
  const root = plugins.slice(0, 1);
  const layout = layoutFromName(valuesIn(root, /^name$/)[0], tree);
  // Module::Build::Tiny installs script/ unasked.
  const folders = [
    ...execFolders(plugins),
    ...pluginsAmong(plugins, /^(?:ModuleBuildTiny|DistBuild)/).map(() => 'script'),
  ];
  return {
    ...layout,
    mainModule: valuesIn(root, /^main_module$/).find((file) => tree.has(file)) ?? layout.mainModule,
    scripts: [
      ...folders.map((folder) => `${folder}/**`),
      ...valuesIn(pluginsAmong(plugins, /^MakeMaker::Awesome$/), /^exe_file$/),
    ],
    installsNoScript: folders.length === 0 && pluginsAmong(plugins, /^[@=]/).length === 0,
    unreleased: leftOut(plugins),
  };
}
