/** Turns the arguments of an idiom into the modules that they name. */
import { isModuleName, moduleOfFile } from '../../../model/module-name';
import { isVersion } from '../../../model/version';
import { nestedItems, versionText, type Item } from '../../syntax/expression';
import type { TokenTable } from '../../syntax/token-table';
import { FRAMEWORKS } from './frameworks';
import type { Idiom } from './idiom';
import { LOADERS } from './loaders';
import { OBJECT_SYSTEMS } from './object-systems';
import { PRAGMAS } from './pragmas';
import { TESTING } from './testing';

export const IDIOMS: Idiom[] = [...PRAGMAS, ...OBJECT_SYSTEMS, ...LOADERS, ...TESTING, ...FRAMEWORKS];

export interface Named {
  module: string;
  short: string | null;
  version: string | null;
  line: number;
}

export function namedBy(idiom: Idiom, tokens: TokenTable, allItems: Item[]): Named[] {
  if (allItems.some((item) => item.value === idiom.unless)) return [];
  const items = candidates(idiom, tokens, allItems);
  const limit = idiom.takes === 'first' || idiom.takes === 'after-condition' ? 1 : items.length;
  return items.slice(0, limit).flatMap((item, position) => {
    const module = item.value === null ? null : fullName(idiom, item.value);
    if (!module || !isModuleName(module) || /^(?:v\d+$|__)/.test(module)) return [];
    const short = idiom.searchesOwn ? item.value : null;
    return [{ module, short, version: versionIn(tokens, items[position + 1]), line: lineOf(tokens, item) }];
  });
}

function candidates({ takes }: Idiom, tokens: TokenTable, items: Item[]): Item[] {
  if (takes === 'first') return items;
  if (takes === 'values')
    return items.length === 1 ? items : items.filter((_, position) => position % 2 === 1);
  if (takes === 'after-condition') return items.slice(1);
  if (takes === 'all') {
    // A hash after a name holds that name's options; one that stands alone holds names and versions.
    return items.flatMap((item, position) => {
      const holdsOptions = item.token.text === '{' && position > 0 && items[position - 1]?.value !== null;
      return (holdsOptions ? null : nestedItems(tokens, item)) ?? [item];
    });
  }
  return items.flatMap((item, position) =>
    takes.after.includes(items[position - 1]?.value ?? '') ? (nestedItems(tokens, item) ?? [item]) : [],
  );
}

function fullName({ prefix, rename }: Idiom, name: string): string | null {
  if (rename) return rename(name);
  if (!prefix) return moduleOfFile(name) ?? name;
  if (name.startsWith('+')) return name.slice(1);
  return name.startsWith(`${prefix}::`) ? name : `${prefix}::${name}`;
}

/** The version in what follows a name: `1.2`, or `{ -version => 1.2 }`. */
function versionIn(tokens: TokenTable, item: Item | undefined): string | null {
  const options = nestedItems(tokens, item);
  const stated = options ? options.find((_, position) => options[position - 1]?.value === '-version') : item;
  if (!stated?.value) return null;
  const version = versionText(stated.token, stated.value);
  return isVersion(version) ? version : null;
}

/** A word of a `qw` list may stand on a later line than the list's start. */
function lineOf(tokens: TokenTable, { token, value }: Item): number {
  if (token.kind !== 'words' || !token.quote || token.text.length > 20_000) return token.line;
  const lines = token.quote.body.split('\n');
  return (
    tokens.lines.at(token.quote.start) +
    Math.max(
      0,
      lines.findIndex((line) => line.split(/\s+/).includes(value ?? '')),
    )
  );
}
