/** How the world of one run differs from this machine's. */
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { groupBy } from '../../model/collections';
import { moduleFile } from '../../model/module-name';
import { entriesOf, isFile } from '../../system/files';
import type { Scratch } from '../../system/scratch';

export interface Alteration {
  /** The tracer refuses to load these. */
  hidden?: readonly string[];
  /**
   * No way to hide a module is perfect. A `shadow` is a file that dies, put before the real one for a child that
   * escapes the tracer. `removal` takes the file off `@INC`, for code that looks on disk before it loads.
   */
  alsoBy?: 'shadow' | 'removal';
  /** An absent module that gets a stand-in. */
  supplied?: string;
  /** Libraries to search before the installed ones. */
  libraries?: readonly string[];
}

export function shadowsOf(modules: readonly string[], scratch: Scratch): string {
  const folder = scratch.folder('shadow');
  for (const file of modules.map(moduleFile)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), `die "Can't locate ${file} in \\@INC (\\@INC contains: nothing)";\n`);
  }
  return folder;
}

/** Each library that holds one of the modules, with a folder of links to all else in it. */
export function librariesWithout(
  modules: readonly string[],
  libraries: readonly string[],
  scratch: Scratch,
): Map<string, string> {
  return new Map(
    libraries.flatMap((library) => {
      const held = modules.map(moduleFile).filter((file) => isFile(join(library, file)));
      if (held.length === 0) return [];
      const copy = scratch.name('library');
      linkAllBut(
        held.map((file) => file.split('/')),
        library,
        copy,
      );
      return [[library, copy] as const];
    }),
  );
}

function linkAllBut(paths: readonly string[][], from: string, to: string): void {
  const byFirstPart = groupBy(paths, ([first]) => first);
  mkdirSync(to);
  for (const { name } of entriesOf(from)) {
    const below = byFirstPart.get(name)?.map((parts) => parts.slice(1));
    if (!below) symlinkSync(join(from, name), join(to, name), isFile(join(from, name)) ? 'file' : 'junction');
    else if (below[0]?.length) linkAllBut(below, join(from, name), join(to, name));
  }
}
