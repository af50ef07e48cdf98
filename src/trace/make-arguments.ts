import type { FileTree } from '../model/distribution';

/** Copying is some twenty short perls, which mostly wait for the disk. */
const COPIES_AT_ONCE = 6;
const HAS_NO_POSTAMBLE = /^# --- MakeMaker postamble section:\s*^# End\./m;
const IS_COMPILED_OR_GENERATED = /\.(?:xs|c|cc|cpp|PL)$/;

/** The quickest call of `make` that builds all that the tests can need. */
export function makeArguments(tree: FileTree, makefile: string): string[] {
  // pure_all leaves out the manual pages, but also whatever an author has hung on `all`.
  if (/postamble|\bMY\b/.test(tree.read('Makefile.PL') ?? '')) return [];
  // An author's rules may count on their order, and other systems' makes spell the switch differently.
  const onlyCopies =
    HAS_NO_POSTAMBLE.test(makefile) &&
    !tree.files.some((file) => IS_COMPILED_OR_GENERATED.test(file) && !/^(?:Makefile|Build)\.PL$/.test(file));
  const isGnuMake = process.platform === 'linux' || process.platform === 'darwin';
  return [...(onlyCopies && isGnuMake ? [`-j${COPIES_AT_ONCE}`] : []), 'pure_all'];
}
