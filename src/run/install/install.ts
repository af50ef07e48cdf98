/** `install`: the configure requirements first, and then what the build file asks for when it is run with them. */
import { AuditError } from '../../model/audit-error';
import type { FileTree } from '../../model/file-tree';
import { BUILD_FILES, type Declaration } from '../../model/manifest';
import { moduleFile } from '../../model/module-name';
import { gap } from '../../model/trace';
import type { Distribution } from '../../read/distribution';
import { lookAtInstalled } from '../../read/installed/installed';
import { seeingLibrary } from '../../read/installed/perl';
import { readBuildFile } from '../../read/manifest/build-file';
import { readCpanfile } from '../../read/manifest/cpanfile';
import { readMeta } from '../../read/manifest/meta';
import { readManifests } from '../../read/manifest/read-manifests';
import { runnerFor } from '../runner';
import { requirementsOf } from './requirements';

/** The same distribution, seen with its prerequisites installed. */
export async function withPrerequisites(distribution: Distribution): Promise<Distribution> {
  const { settings, tree } = distribution;
  if (!settings.install) return distribution;
  // What fetches and unpacks releases takes long to load.
  const { fillLibrary } = await import('./library');
  const fromOutside = (declarations: Declaration[]) =>
    requirementsOf(declarations).filter(({ module }) => !tree.has(`lib/${moduleFile(module)}`));

  const configure = await configureRequirements(tree, settings.manifest);
  const first = await fillLibrary(distribution, fromOutside(configure));
  const configurable = withLibrary(distribution, first.folder);
  const declared = await readManifests(
    configurable,
    settings.manifest,
    runnerFor(configurable)?.readers,
  ).catch((error: unknown) => {
    const [failure] = first.failures;
    if (!failure || !(error instanceof AuditError)) throw error;
    throw new AuditError(
      `The build file needs ${failure.release}, which could not be installed: ${failure.cause}`,
      'Check the mirror, or install it in an earlier step.',
    );
  });
  const all = [...configure, ...declared.manifests.flatMap(({ declarations }) => declarations)];
  const { folder, failures } = await fillLibrary(distribution, fromOutside(all), first.folder);
  const gaps = failures.map(({ release, cause }) => ({
    ...gap(`${release} could not be installed.`),
    detail: cause,
    stopsTests: true as const,
  }));
  return { ...withLibrary(distribution, folder), gaps: [...distribution.gaps, ...gaps] };
}

function withLibrary(distribution: Distribution, library: string): Distribution {
  const perl = seeingLibrary(distribution.perl, library);
  return {
    ...distribution,
    perl,
    installed: lookAtInstalled(perl, distribution.settings.root, distribution.installed.index),
  };
}

/** What must be there before a build file can run, and so can only be read. CPAN clients take it from META.json. */
export async function configureRequirements(
  tree: FileTree,
  named: string | null = null,
): Promise<Declaration[]> {
  const programs = [...BUILD_FILES, named ?? ''].filter((file) => file.endsWith('.PL') && tree.has(file));
  if (programs.length === 0) return [];
  const meta = ['META.json', 'META.yml'].find((file) => tree.has(file));
  // If it is damaged and matters, the audit will say so.
  const released = meta ? await readMeta(meta, tree.read(meta) ?? '').catch(() => null) : null;
  return [
    ...programs.flatMap((file) => readBuildFile(file, tree).written),
    ...(tree.has('cpanfile') ? readCpanfile('cpanfile', tree).manifest.declarations : []),
    ...(released?.declarations ?? []),
  ].filter(({ phase }) => phase === 'configure');
}
