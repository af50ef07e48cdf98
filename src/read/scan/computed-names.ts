import { quotesHolding } from '../syntax/quote-search';
import { inOrder, type TokenIndex } from '../syntax/token-index';

const PREFIX = /^([A-Z][\w:]{0,200})::(?:\$|$)/;

/** These take a class for itself. */
const TAKES_A_CLASS =
  /isa|does|bless|can|new|throw|^(?:use|with|extends|has|plugin)$|Of$|_to$|_one$|_many$|might_have/i;

/** The packages under which the code may pick modules by name. */
export function findNamespaces(index: TokenIndex): string[] {
  return [...findComputedPrefixes(index), ...findHandedOver(index)];
}

/** As in `find_part($name, 'Demo::Writer')` or `search_path => ['Demo::Writer']`. */
function findHandedOver({ tokens }: TokenIndex): string[] {
  return quotesHolding(tokens, '::').flatMap(({ kind, quote, index, parent }) => {
    const key = tokens.textAt(index - (tokens.textAt(index - 1) === '[' ? 3 : 2));
    const isArgument =
      tokens.textAt(parent) === '(' &&
      /^(?:word|method)$/.test(tokens.kindAt(parent - 1) ?? '') &&
      !TAKES_A_CLASS.test(tokens.textAt(parent - 1)) &&
      [index - 1, index + 1].some((at) => tokens.textAt(at) === ',');
    return kind !== 'regex' && (isArgument || /search_path|namespace|prefix/i.test(key))
      ? (quote?.body ?? [])
      : [];
  });
}

/** As in `"Mail::Mailer::$type"` or `'Mail::Mailer::' . $type`. */
function findComputedPrefixes(index: TokenIndex): string[] {
  const { tokens } = index;
  const candidates = quotesHolding(tokens, '::$').filter(
    ({ quote, index: at }) => quote?.interpolates || tokens.textAt(at + 1) === '.',
  );
  for (let dot = index.first('.'); dot >= 0; dot = index.next(dot)) {
    const isPrefix = tokens.kindAt(dot - 1) === 'string' && /^[^$]*::$/.test(tokens.bodyAt(dot - 1));
    if (isPrefix) candidates.push(...tokens.slice(dot - 1, dot));
  }
  // A string in braces names a symbol, not a module.
  return inOrder(candidates)
    .filter(({ kind, index: at }) => kind === 'string' && tokens.textAt(at - 1) !== '{')
    .flatMap(({ quote }) => PREFIX.exec(quote?.body ?? '')?.[1] ?? []);
}
