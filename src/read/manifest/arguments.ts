/** Finds the argument list of `WriteMakefile` or of Module::Build's `new`, wherever it is written. */
import {
  constantOf,
  inside,
  isComma,
  itemsOf,
  listFrom,
  nestedItems,
  splitAtCommas,
  wordsOf,
  type Item,
} from '../syntax/expression';
import type { Token } from '../syntax/token';

const TELLING_KEYS = new Set([
  'NAME',
  'VERSION_FROM',
  'DISTNAME',
  'PREREQ_PM',
  'module_name',
  'dist_name',
  'dist_version_from',
]);

/** The key that names the distribution. Its brackets hold the arguments. */
export function findNamingKey(tokens: readonly Token[]): Token | undefined {
  const keys = tokens.filter(
    (token) => TELLING_KEYS.has(constantOf(token) ?? '') && isComma(tokens[token.index + 1]),
  );
  return keys.find((token) => constantOf(token) !== 'PREREQ_PM') ?? keys[0];
}

/** Whether the list takes in a hash or a call whose contents cannot be read from this file. */
export function hasHiddenArguments(tokens: readonly Token[], key: Token): boolean {
  const open = tokens[key.parent];
  const isAssignedHere = (variable: Token | undefined) =>
    variable?.kind === 'variable' &&
    tokens.some(
      (token) =>
        token.text.slice(1) === variable.text.slice(1) &&
        token.kind === 'variable' &&
        (tokens[token.index + 1]?.kind === 'semicolon' ||
          (tokens[token.index + 1]?.text === '=' && tokens[token.index + 2]?.kind === 'open')),
    );
  const parts = splitAtCommas(tokens, open ? inside(open) : listFrom(tokens, key.index)).slice(0, 500);
  return parts.some(({ from, to }) => {
    const [first, second] = [tokens[from], tokens[from + 1]];
    if (tokens[from - 1]?.text === '=>' || tokens[to]?.text === '=>' || !first) return false;
    const isOwnSub = () => tokens.some((token) => token.kind === 'name' && token.text === first.text);
    if (first.kind === 'word') return second?.text === '->' || (second?.text === '(' && !isOwnSub());
    return /^[%@]/.test(first.text) && !isAssignedHere(first.kind === 'cast' ? second : first);
  });
}

/** The literal values given for a key or a directive anywhere in the file. */
export function valuesOf(tokens: readonly Token[], name: RegExp): string[] {
  return tokens.flatMap((token) => {
    const isDirective = token.kind === 'word' && token.statement === token.index;
    if (!name.test(isDirective ? token.text : (constantOf(token) ?? ''))) return [];
    if (!isDirective && !isComma(tokens[token.index + 1])) return [];
    const items = itemsOf(tokens, listFrom(tokens, token.index + (isDirective ? 1 : 2)));
    const values: Item[] = isDirective ? items : (nestedItems(tokens, items[0]) ?? items.slice(0, 1));
    return values.flatMap((item) => item.value ?? computedValues(tokens, item));
  });
}

/** The two usual ways to list files: `glob 'bin/*'`, which gives its pattern, and `map "bin/$_", qw(a b)`. */
function computedValues(tokens: readonly Token[], { token, span }: Item): string[] {
  const parts = tokens.slice(span.from, span.to).filter(({ kind }) => kind !== 'open' && kind !== 'close');
  if (token.kind === 'readline' && token.text.includes('*')) return [token.text.slice(1, -1)];
  if (token.text === 'glob' && parts.length === 2) return [constantOf(parts[1]) ?? []].flat();
  const [, template, ...list] = parts.filter((part) => !isComma(part));
  const body = template?.quote?.body ?? '';
  const words = list.flatMap((part) => (part.kind === 'words' ? wordsOf(part) : constantOf(part)));
  if (token.text !== 'map' || !/^[^$@]*\$_(?!\w)[^$@]*$/.test(body) || words.includes(null)) return [];
  return words.map((word) => body.split('$_').join(word ?? ''));
}
