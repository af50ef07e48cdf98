/** Decides which file declares a Dist::Zilla checkout's prerequisites. */
import type { FileTree } from '../model/distribution';
import { manifest, type Layout, type Manifest } from '../model/manifest';
import { isGenerated } from './build-file';
import { readDistIni, slotOf } from './dist-ini';
import { valuesIn } from './ini';
import { layoutFromName } from './layout';
import { readMeta } from './meta';

export interface DistZilla {
  manifest: Manifest;
  layout: Layout;
  /** It writes the release's build file, and has a source of prerequisites for it. */
  makesRelease: boolean;
  notices: string[];
}

export function listsRuntime({ declarations }: Manifest): boolean {
  return declarations.some(
    ({ phase, module, relationship }) =>
      phase === 'runtime' && relationship === 'requires' && module !== 'perl',
  );
}

export async function readDistZilla(tree: FileTree, cpanfile: () => Promise<Manifest>): Promise<DistZilla> {
  const ini = readDistIni(tree.read('dist.ini') ?? '');
  const hasOwnCpanfile =
    tree.has('cpanfile') && !isGenerated(tree.read('cpanfile') ?? '') && !ini.uses(/^CPANFile$/);
  const prereqsFile = ['prereqs.yml', 'prereqs.json'].find((file) => tree.has(file));
  const hasScanner = ini.uses(/^AutoPrereqs?(?:::\w+)?$/);
  const declaresNothing = !hasScanner && ini.declarations.every(({ phase }) => phase === 'develop');

  let source: Manifest | null = null;
  if (tree.has('cpanfile') && ini.uses(/^Prereqs::FromCPANfile$/)) source = await cpanfile();
  else if (prereqsFile) {
    source = manifest({
      file: prereqsFile,
      kind: 'meta',
      declarations: (await readMeta(prereqsFile, tree.read(prereqsFile) ?? '')).declarations,
    });
  } else if (hasOwnCpanfile && (ini.unknownBundle || declaresNothing)) {
    const candidate = await cpanfile();
    if (listsRuntime(candidate) || (declaresNothing && !ini.unknownBundle)) source = candidate;
  }

  const assumed = !hasScanner && !source && ini.unknownBundle !== null && !ini.removes(/^AutoPrereqs?$/);
  const runtimeSection = ini.sections.find(
    (section) => section.plugin === 'Prereqs' && slotOf(section).phase === 'runtime',
  );
  const base = source ?? manifest({ file: 'dist.ini', kind: 'dist.ini', line: runtimeSection?.line ?? 1 });
  // What an unknown bundle adds shows in the last release's metadata, and stays true until the next.
  const released =
    ini.unknownBundle && (assumed || hasScanner) && tree.has('META.json')
      ? (await readMeta('META.json', tree.read('META.json') ?? '')).declarations
      : [];
  const root = ini.sections.slice(0, 1);
  const layout = layoutFromName(valuesIn(root, /^name$/)[0], tree);
  const scriptFolders = valuesIn(
    ini.sections.filter(({ plugin }) => plugin === 'ExecDir'),
    /^dir$/,
  );
  // Milla and Module::Build::Tiny install script/, and an unknown bundle may install either.
  const installsBin = ini.unknownBundle === null && ini.uses(/^MakeMaker/) && !ini.uses(/^ModuleBuildTiny/);
  if (scriptFolders.length === 0 && installsBin) scriptFolders.push('bin');
  return {
    manifest: {
      ...base,
      declarations: [
        ...base.declarations,
        ...ini.declarations,
        ...released.map((each) => ({ ...each, place: null })),
      ],
      autoPrereqs:
        hasScanner || assumed ? { isPartlyKnown: ini.unknownBundle !== null, skip: ini.skip } : null,
      derivesPerl: ini.uses(/^MinimumPerl/) || (assumed && !ini.removes(/^MinimumPerl/)),
    },
    layout: {
      ...layout,
      mainModule: valuesIn(root, /^main_module$/).find((file) => tree.has(file)) ?? layout.mainModule,
      scripts: scriptFolders.map((folder) => `${folder}/**`),
    },
    makesRelease:
      (ini.unknownBundle !== null || ini.uses(/(?:^|::)(?:MakeMaker|ModuleBuild|DistBuild)/)) &&
      (source !== null || assumed || !declaresNothing),
    notices: assumed
      ? [
          `dist.ini uses the bundle ${ini.unknownBundle}, which may hide [AutoPrereqs]. It is assumed to be on, so every module that its scanner sees counts as declared.`,
        ]
      : [],
  };
}
