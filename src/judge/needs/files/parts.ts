/** The parts of a tree that are not the distribution's own, or that its release lacks. */
import { posix } from 'node:path';
import { memoize } from '../../../model/collections';
import type { FileTree } from '../../../model/file-tree';
import { pathMatcher } from '../../../model/glob';
import { BUILD_FILES, type Layout, type Manifest } from '../../../model/manifest';
import { matchesAny } from '../../../model/perl-pattern';
import { submodulesOf } from '../../../read/scan/submodules';

export const NEVER_INSTALLED =
  /^(?:x?t|examples?|eg|ex|demos?|docs?|share|corpus|maint|author|tools?|devel?|dev[-_]\w+|utils?|inc|bench\w*|misc|contrib|\.[^/]+)\//;
const VENDORED =
  /^(?:vendor|third[-_]?party|3rd[-_]?party|bundled|inc\/(?:Module|latest|inc_[^/]*|ExtUtils|Test))(?:\/|\.pm$)/i;

export interface Parts {
  /** Why a file is not followed even where the code loads it; null where it is. */
  whyLeftOut(file: string): string | null;
  isInSubproject(file: string): boolean;
  absentSubmodules: string[];
}

/** `isAdded` tells the files that the settings give a phase. */
export function foreignParts(
  tree: FileTree,
  layout: Layout,
  manifests: readonly Manifest[],
  excluded: readonly string[],
  isAdded: (file: string) => boolean,
): Parts {
  const isExcluded = pathMatcher(excluded);
  const submodules = submodulesOf(tree);
  const isInSubmodule = pathMatcher(submodules);

  const ours = manifests.map(({ file }) => posix.dirname(file));
  const buildFiles = tree.files.filter(
    (file) =>
      /\/(?:Makefile\.PL|Build\.PL|dist\.ini|cpanfile)$/.test(file) &&
      !['lib', 't', ...ours].includes(posix.dirname(file)),
  );
  // MakeMaker builds a subfolder that has a Makefile.PL as a part of its parent, and a test may load a fixture.
  const isApart = (file: string) =>
    !/^(?:lib|x?t)\//.test(file) && !(file.endsWith('/Makefile.PL') && tree.has('Makefile.PL'));
  const isInProjectApart = pathMatcher(buildFiles.filter(isApart).map(posix.dirname));
  const installed = new Set(layout.modules);

  return {
    whyLeftOut(file) {
      if (isExcluded(file)) return 'paths.exclude names it';
      if (isAdded(file)) return null;
      if (VENDORED.test(file) || isInSubmodule(file)) return "it is a bundled copy of another project's code";
      return isInProjectApart(file) && !installed.has(file)
        ? 'it belongs to a sub-project with a build file of its own'
        : null;
    },
    isInSubproject: pathMatcher(buildFiles.map(posix.dirname)),
    absentSubmodules: submodules.filter(
      (path) => !isExcluded(path) && !tree.files.some((file) => file.startsWith(`${path}/`)),
    ),
  };
}

function listedIn(list: 'MANIFEST' | 'MANIFEST.SKIP', tree: FileTree): string[] {
  return (tree.read(list)?.match(/^[^#\s]\S*/gm) ?? []).map((entry) => entry.replace(/^\.\//, ''));
}

/** A MANIFEST that lists modules is kept up, so what it lacks is not released. */
const keptManifest = memoize((tree: FileTree) => {
  const listed = listedIn('MANIFEST', tree);
  return listed.some((file) => file.endsWith('.pm')) ? new Set(listed) : null;
});

export function isReleased(file: string, tree: FileTree): boolean {
  return keptManifest(tree)?.has(file) ?? true;
}

/** A MANIFEST may lag behind a new file, so its silence counts only where it has no test at all. */
export function unshippedFiles(tree: FileTree, { unreleased }: Layout): (file: string) => boolean {
  const skipped = listedIn('MANIFEST.SKIP', tree);
  const listed = new Set(listedIn('MANIFEST', tree));
  const shipsNoTests =
    BUILD_FILES.some((file) => listed.has(file)) && ![...listed].some((file) => file.startsWith('t/'));
  return (file) =>
    matchesAny(unreleased, file) ||
    (!listed.has(file) && ((shipsNoTests && file.startsWith('t/')) || matchesAny(skipped, file)));
}
