/** The floor of one module, and of each of its functions and keys. */
import { compareText } from '../../src/model/collections';
import type { Dating } from './dating';
import type { Manual } from './manual';
import { publicNames } from './public-names';
import type { FoundRelease } from './releases';
import type { Snapshot, Source } from './snapshot';

export type Floors = [name: string, floor: FoundRelease | null][];

export interface ModuleFloors {
  module: string;
  added: FoundRelease | null;
  exports: string[];
  functions: Floors;
  keys: Floors;
}

export function minimumsOf(
  dating: Dating,
  newest: Snapshot,
  module: string,
  file: Source,
  manual: Manual,
): ModuleFloors {
  const functions: Floors = publicNames(newest, module, file, manual).map(
    ({ name, isExported, isDocumented }) => {
      // An internal sub gets no floor, since a call by that name is likelier meant for another class.
      const floor = isExported || isDocumented ? dating.ofFunction(module, name, isExported) : null;
      const stated = manual.since.get(name);
      return [name, floor && stated ? dating.asStated(floor, stated) : floor];
    },
  );
  // Every exporter has an `import`. Its row says since when that can itself be imported.
  const exportsImport = ({ modules }: Snapshot) =>
    modules.get(module)?.facts.exports.all.has('import') ?? false;
  if (exportsImport(newest)) functions.push(['import', dating.first(module, 'import', exportsImport)]);

  // Any part of MakeMaker may have obeyed a key before the list of known keys had it.
  const keys: Floors = file.facts.keys
    .toSorted(compareText)
    .map((key) => [
      key,
      dating.first(module, key, ({ sources }) =>
        sources.some(({ path, facts }) => path.endsWith('.pm') && facts.mentions.words.has(key)),
      ),
    ]);
  const exports = [...file.facts.exports.byDefault].sort(compareText);
  return { module, added: dating.ofModule(module), exports, functions, keys };
}
