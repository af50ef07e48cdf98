/** Tells when a module's compiled part was built for another perl. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../../model/collections';
import { perlName, versionParts } from '../../model/version';
import { isFile } from '../../system/files';
import type { Perl } from './perl';

function libraryOf(module: string, perl: Perl): string {
  const parts = module.split('::');
  return join('auto', ...parts, `${parts.at(-1)}.${perl.libraryExtension}`);
}

/** XS code carries the API version that it checks at start-up, as text such as `v5.36.0`. */
export function binaryFault(module: string, folder: string, perl: Perl): string | null {
  const library = join(folder, libraryOf(module, perl));
  if (perl.ownLibraries.includes(folder) || !isFile(library)) return null;
  const built = [...readFileSync(library, 'latin1').matchAll(/\0v5\.(\d+)\.0(?=\0)/g)].map((match) =>
    Number(match[1]),
  );
  const [first] = built;
  if (first === undefined || built.includes(versionParts(perl.version)[1] ?? 0)) return null;
  return `it was built for perl 5.${first}, and this is perl ${perlName(perl.version)}`;
}

const NAMES_A_BUILD = /^(?:5\.\d+\.\d+$|\w+-(?:linux|freebsd|netbsd|openbsd)|darwin-|MSWin32-)/;

/** After a change of perl, a cached `local/` keeps compiled modules in a folder that is no longer searched. */
export function strandedFinder(
  inc: readonly string[],
  perl: Perl,
  namesIn: (folder: string) => string[],
): (file: string) => { path: string; fault: string } | null {
  const builds = once(() =>
    inc.flatMap((folder) =>
      namesIn(folder)
        .filter((name) => name !== perl.archname && NAMES_A_BUILD.test(name))
        .map((name) => ({ folder, name })),
    ),
  );
  return (file) => {
    for (const { folder, name } of builds()) {
      const path = [join(folder, name, file), join(folder, name, perl.archname, file)].find(isFile);
      if (path)
        return {
          path,
          fault: `it was built for another perl (${name}), and this is perl ${perlName(perl.version)} (${perl.archname})`,
        };
    }
    return null;
  };
}
