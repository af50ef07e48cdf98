/** The folders that the environment puts in front of perl's own on `@INC`. */
import { delimiter, join, resolve } from 'node:path';
import { versionParts } from '../../model/version';
import { isFolder } from '../../system/files';

/** Where Carton, Carmel and cpm install. */
export const LOCAL_LIBRARY = 'local/lib/perl5';

/** The folders of a library that an installer filled, for `@INC`. */
export function librariesIn(top: string, { archname }: { archname: string }): string[] {
  return [join(top, 'lib/perl5', archname), join(top, 'lib/perl5')];
}

/** As written: a relative one counts from the distribution. */
export function addedLibraries(): string[] {
  const { PERL5OPT = '', PERL5LIB, PERLLIB = '' } = process.env;
  const switched = PERL5OPT.split(/\s+/).flatMap(
    (word) => /^-?I(.+)/.exec(word)?.[1] ?? /^-?Mlib=(.+)/.exec(word)?.[1]?.split(',') ?? [],
  );
  return [...switched, ...(PERL5LIB ?? PERLLIB).split(delimiter)].filter(Boolean);
}

/** Perl also searches a folder's parts for its own version and architecture, and those first. */
export function withSubfolders(
  folder: string,
  root: string,
  { version, archname }: { version: string; archname: string },
): string[] {
  const [major, minor = 0, patch = 0] = versionParts(version);
  const release = `${major}.${minor}.${patch}`;
  const parts = [join(release, archname), release, archname].map((part) => join(folder, part));
  return [...parts.filter((part) => isFolder(resolve(root, part))), folder];
}
