/** The modules of the newest release, and the names that each offers. */
import { compareText } from '../../src/model/collections';
import { moduleFile } from '../../src/model/module-name';
import { baseName } from './layout';
import type { Manual } from './manual';
import type { Snapshot, Source } from './snapshot';

/** Perl or an object system calls these, and every class answers to some of them. */
const IMPLICIT =
  /^(?:_.*|(?:un)?import|isa|can|DOES|VERSION|AUTOLOAD|DESTROY|CLONE(?:_SKIP)?|BEGIN|END|INIT|CHECK|BUILD(?:ARGS)?|DEMOLISH)$/;

export interface PublicName {
  name: string;
  isExported: boolean;
  isDocumented: boolean;
}

export function shippedModules({ modules }: Snapshot, mainModule: string): Map<string, Source> {
  const family = (module: string) => module.split('::')[0];
  // The distribution's top folder may hold modules too, as it holds Cwd.pm.
  const folder = (path = '') => path.replace(/(?<=^|\/)lib\/.*|[^/]*$/, '');
  const home = folder(modules.get(mainModule)?.path);
  const shipped = [...modules]
    .filter(
      ([module, { path }]) =>
        path.endsWith(`lib/${moduleFile(module)}`) ||
        path === `${home}${baseName(module)}.pm` ||
        family(module) === family(mainModule),
    )
    .sort(([a], [b]) => compareText(a, b));
  return new Map(shipped);
}

export function publicNames(
  snapshot: Snapshot,
  module: string,
  { facts }: Source,
  { headings, documented }: Manual,
): PublicName[] {
  const own = (snapshot.packages.get(module) ?? []).flatMap((source) => [
    ...(source.facts.packages.get(module) ?? []),
  ]);
  // A class without a file of its own, such as DBI's handles, is known by the module that documents it.
  const inner = [...facts.packages].flatMap(([owner, names]) =>
    snapshot.modules.has(owner) ? [] : [...names].filter((name) => headings.has(name)),
  );
  return [...new Set([...own, ...inner, ...facts.exports.all])]
    .filter((name) => !IMPLICIT.test(name))
    .sort(compareText)
    .map((name) => ({ name, isExported: facts.exports.all.has(name), isDocumented: documented.has(name) }));
}
