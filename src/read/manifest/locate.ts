/** Where the build file is, when it is not at the top. */
import { posix } from 'node:path';
import { unique } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';

export const DECLARING_FILES = ['Makefile.PL', 'Build.PL', 'cpanfile', 'dist.ini', 'cpm.yml'];
const HOLDS_NO_PROJECT =
  /(?:^|\/)(?:x?t|examples?|eg|demos?|docs?|corpus|share|inc|vendor|contrib|templates?|skel|\.[^/]+)\/|^lib\//;

function below(tree: FileTree): string[] {
  return DECLARING_FILES.flatMap((name) => tree.named(name)).filter(
    (file) => file.includes('/') && !HOLDS_NO_PROJECT.test(file),
  );
}

/** A tree's only build file, if that is a cpanfile. It declares, and says nothing of where the code is. */
export function onlyCpanfile(tree: FileTree): string | null {
  const [only, ...more] = below(tree);
  return only?.endsWith('/cpanfile') && more.length === 0 ? only : null;
}

export function distributionsBelow(tree: FileTree): string[] {
  return unique(below(tree).map((file) => posix.dirname(file))).sort();
}
