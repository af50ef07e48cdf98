/** Decides which files must declare the distribution's needs, and reads them. */
import { AuditError } from '../../model/audit-error';
import { once, uniqueBy } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import {
  BUILD_FILES,
  isBuildFile,
  isCpmFile,
  listsRuntime,
  manifest,
  type Layout,
  type Manifest,
} from '../../model/manifest';
import type { SourceScan } from '../../model/source';
import { gap, type Gap } from '../../model/trace';
import { isGenerated, perlStatedIn, readBuildFile, type BuildFile } from './build-file';
import { refuseIfCommaIsMissing } from './compile-fault';
import { readCpanfile } from './cpanfile';
import { readDistZilla } from './dist-zilla/read';
import { layoutFromName, NO_LAYOUT } from './layout';
import { DECLARING_FILES, onlyCpanfile } from './locate';
import { readMeta } from './meta';
import { declaringText } from './text';

export interface Manifests {
  /** Empty where no file declares anything. */
  manifests: Manifest[];
  layout: Layout;
  gaps: Gap[];
  notices: string[];
}

interface Source {
  tree: FileTree;
  scan(file: string): SourceScan | null;
}

const NOTHING: Manifests = { manifests: [], layout: NO_LAYOUT, gaps: [], notices: [] };

/** How the files that are programs get read. `run/` has readers that run them. */
export interface Readers {
  buildFile(file: string): BuildFile | Promise<BuildFile>;
  cpanfile(file: string): Promise<Manifest>;
}

function textReaders(tree: FileTree): Readers {
  return {
    buildFile(file) {
      const read = readBuildFile(file, tree);
      refuseIfCommaIsMissing(file, read.tokens);
      return read;
    },
    async cpanfile(file) {
      const { manifest, refusal } = readCpanfile(file, tree);
      if (refusal) throw refusal;
      return manifest;
    },
  };
}

/** `named` is the file that the settings name. Only the base of a change may lack it. */
export async function readManifests(
  source: Source,
  named: string | null,
  readers = textReaders(source.tree),
): Promise<Manifests> {
  const { tree } = source;
  const isUsual = named === null || !tree.has(named) || DECLARING_FILES.includes(named);
  const atTop = isUsual ? await readAtTop(source, readers) : NOTHING;
  const file = named !== null && tree.has(named) ? named : atTop.manifests.length === 0 && onlyCpanfile(tree);
  if (!file) return atTop;
  const judged = atTop.manifests.filter((each) => each.file === file || each.configures === file);
  return judged.length > 0 ? { ...atTop, manifests: judged } : readAlone(file, tree, readers, atTop.layout);
}

/** A file that is not at the top says nothing of where the code is. */
async function readAlone(file: string, tree: FileTree, readers: Readers, layout: Layout): Promise<Manifests> {
  const text = declaringText(file, tree);
  const alone = (read: Manifest, gaps: Gap[] = []) => ({ ...NOTHING, manifests: [read], layout, gaps });
  if (isBuildFile(file)) {
    const build = await readers.buildFile(file);
    return alone(usable(build), whatWasMissed(build, null));
  }
  if (file.endsWith('.ini'))
    throw new AuditError(
      `${file} says which files beside it are released.`,
      'Audit its folder, without --manifest.',
    );
  if (isCpmFile(file)) return alone(await readCpm(file, tree));
  if (!/\.(?:json|ya?ml)$/.test(file)) return alone(await readers.cpanfile(file));
  return alone(manifest({ file, kind: 'meta', declarations: (await readMeta(file, text)).declarations }));
}

async function readAtTop({ tree, scan }: Source, readers: Readers): Promise<Manifests> {
  const cpanfile = once(() => readers.cpanfile('cpanfile'));
  const present = BUILD_FILES.filter((file) => tree.has(file));
  const handWritten = present.filter((file) => !isGenerated(declaringText(file, tree)));

  // Dist::Inkt's dist.ini has no sections, and says nothing of prerequisites.
  if (/^[ \t]*\[/m.test(declaringText('dist.ini', tree))) {
    const { manifest, layout, makesRelease, notices } = await readDistZilla({ tree, scan, cpanfile });
    if (makesRelease || handWritten.length === 0) return { manifests: [manifest], layout, gaps: [], notices };
  }
  if (handWritten.length > 0) return readHandWritten(handWritten, tree, readers, cpanfile);
  if (tree.has('cpm.yml')) {
    // cpm takes it first, and every other installer takes the cpanfile.
    const others = tree.has('cpanfile') && listsRuntime(await cpanfile()) ? [await cpanfile()] : [];
    return {
      ...NOTHING,
      manifests: [await readCpm('cpm.yml', tree), ...others],
      layout: layoutFromName(tree.name, tree),
    };
  }
  if (tree.has('cpanfile')) {
    const name = /^name\s*=\s*["']([^"']+)/m.exec(tree.read('minil.toml') ?? '')?.[1];
    const layout = layoutFromName(name ?? tree.name, tree);
    const read = await cpanfile();
    const perl = tree.has('minil.toml') ? perlStatedIn(layout.mainModule, tree) : [];
    return { ...NOTHING, manifests: [{ ...read, declarations: [...read.declarations, ...perl] }], layout };
  }
  return (
    (await fromMeta(tree)) ??
    (present.length > 0 ? readHandWritten(present, tree, readers, cpanfile) : NOTHING)
  );
}

/** Most audits need not wait for the YAML library. */
async function readCpm(file: string, tree: FileTree): Promise<Manifest> {
  return (await import('./cpm-file')).readCpmFile(file, declaringText(file, tree));
}

async function fromMeta(tree: FileTree): Promise<Manifests | null> {
  const file = ['META.json', 'META.yml'].find((candidate) => tree.has(candidate));
  if (!file) return null;
  const { name, declarations } = await readMeta(file, declaringText(file, tree));
  return {
    ...NOTHING,
    manifests: [manifest({ file, kind: 'meta', declarations })],
    layout: layoutFromName(name, tree),
  };
}

async function readHandWritten(
  files: string[],
  tree: FileTree,
  readers: Readers,
  cpanfile: () => Promise<Manifest>,
): Promise<Manifests> {
  const declared: Manifests = { manifests: [], layout: NO_LAYOUT, gaps: [], notices: [] };
  for (const file of files) {
    const build = await readers.buildFile(file);
    const delegates = build.readsCpanfile || build.readsMeta;
    const meta = (delegates && !build.readsCpanfile) || !build.isKnown ? await fromMeta(tree) : null;
    declared.layout = build.readsMeta ? (meta?.layout ?? layoutFromName(tree.name, tree)) : build.layout;
    if (delegates && tree.has('cpanfile')) declared.manifests.push(throughCpanfile(await cpanfile(), build));
    else {
      // Module::Build::Tiny passes META.json on as it is, so that must declare the builder too.
      const configures = build.readsMeta ? file : null;
      declared.manifests.push(
        ...(meta?.manifests.map((each) => ({ ...each, configures })) ?? [usable(build)]),
      );
      if (!build.readsMeta) declared.gaps.push(...whatWasMissed(build, meta));
    }
  }
  if (tree.has('cpanfile') && listsRuntime(await cpanfile())) declared.manifests.push(await cpanfile());
  return { ...declared, manifests: uniqueBy(declared.manifests, (each) => each.file) };
}

/** The cpanfile is the place to fix, and the build file may add to it. */
function throughCpanfile(cpanfile: Manifest, { manifest: build, readsMeta }: BuildFile): Manifest {
  const isListed = (module: string) => cpanfile.declarations.some((each) => each.module === module);
  // A run of Module::Build::Tiny shows only the last release's META.json.
  const more = readsMeta
    ? []
    : build.declarations.filter(({ place, module }) => place !== null || !isListed(module));
  return {
    ...cpanfile,
    declarations: [...cpanfile.declarations, ...more],
    configures: readsMeta ? null : build.file,
  };
}

function usable({ manifest, isKnown, fault }: BuildFile): Manifest {
  if (isKnown || !fault) return manifest;
  throw new AuditError(
    `${manifest.file} does not run, and its prerequisites cannot be read from its text: ${fault}`,
    `Fix it until \`perl ${manifest.file}\` works, or list the prerequisites in a literal table.`,
  );
}

function whatWasMissed({ manifest: { file, complete }, fault }: BuildFile, meta: Manifests | null): Gap[] {
  const instead = meta ? `${meta.manifests[0]?.file} was read instead` : 'its text was read instead';
  if (fault) return [gap(`${file} did not run, so ${instead}: ${fault}`, file)];
  return meta && !complete ? [{ ...gap(`${file} was not run, so ${instead}.`, file), isHarmless: true }] : [];
}
