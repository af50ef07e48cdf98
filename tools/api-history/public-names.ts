/** The modules of the newest release, and the names that each offers. */
import { compareText } from '../../src/model/collections';
import { moduleFile } from '../../src/model/module-name';
import type { FoundRelease } from './releases';
import type { Snapshot, Source } from './snapshot';

/** Perl or an object system calls these, and every class answers to some of them. */
const IMPLICIT =
  /^(?:_.*|(?:un)?import|isa|can|DOES|VERSION|AUTOLOAD|DESTROY|CLONE(?:_SKIP)?|BEGIN|END|INIT|CHECK|BUILD(?:ARGS)?|DEMOLISH)$/;

export interface PublicName {
  name: string;
  isExported: boolean;
  isDocumented: boolean;
}

export function shippedModules({ modules }: Snapshot, mainModule: string): [string, Source][] {
  const family = (module: string) => module.split('::')[0];
  const folder = (path = '') => path.replace(/[^/]*$/, '');
  const home = folder(modules.get(mainModule)?.path);
  return [...modules]
    .filter(
      ([module, { path }]) =>
        path.endsWith(`lib/${moduleFile(module)}`) ||
        folder(path) === home ||
        family(module) === family(mainModule),
    )
    .sort(([a], [b]) => compareText(a, b));
}

/** The POD of each module, from its own file and the `.pod` of the same name. */
export function manualsOf({ repository, commit, snapshot }: FoundRelease): Map<string, string> {
  const blobs = new Map(repository.files(commit).map(({ path, blob }) => [path, blob]));
  const blobsOf = ({ path, blob }: Source) => [blob, blobs.get(path.replace(/\.pm$/, '.pod')) ?? blob];
  const texts = repository.read([...snapshot.modules.values()].flatMap(blobsOf));
  const podOf = (blob: string) => texts.get(blob)?.match(/^=[a-z][^]*?(?:^=cut|$(?![^]))/gm) ?? [];
  return new Map(
    [...snapshot.modules].map(([module, file]) => [module, blobsOf(file).flatMap(podOf).join('\n')]),
  );
}

export function publicNames(
  snapshot: Snapshot,
  module: string,
  { facts }: Source,
  manual: string,
): PublicName[] {
  const documented = new Set(manual.match(/\w+/g));
  const headings = new Set(
    manual
      .match(/^=(?:head\d|item|method|func).*/gm)
      ?.join(' ')
      .match(/\w+/g),
  );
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
