/** Follows the literal lists that a file builds up in variables, without evaluating anything. */
import {
  after,
  constantOf,
  inside,
  itemsOf,
  listFrom,
  type Span,
  wordsOf,
} from '../../src/read/syntax/expression';
import type { Token } from '../../src/read/syntax/token';

/** By `@name`, `%name`, `keys %name` or `name{key}`, without the package. */
export type Lists = Map<string, string[]>;

export function listsIn(tokens: readonly Token[]): Lists {
  const lists: Lists = new Map();
  const add = (name: string, span: Span) =>
    lists.set(name, [...new Set([...(lists.get(name) ?? []), ...literalsIn(tokens, span, lists)])]);
  for (const token of tokens) {
    const name = listName(tokens, token);
    if (!name) continue;
    const subscript = tokens[token.index + 1];
    const end = subscript && name.endsWith('}') ? after(subscript) : token.index + 1;
    const lead = tokens
      .slice(Math.max(token.index - 4, token.statement), token.index)
      .map(({ text }) => text);
    if (
      tokens[end]?.text !== '=' &&
      !/^(?:push|unshift)$/.test(lead.findLast((text) => !/^(?:\(|our)$/.test(text)) ?? '')
    )
      continue;
    const value = listFrom(tokens, end + 1);
    add(name, value);
    if (!name.startsWith('%')) continue;
    const items = itemsOf(tokens, value);
    lists.set(
      `keys ${name}`,
      items.flatMap((item) => (tokens[item.span.to]?.text === '=>' && item.value) || []),
    );
    items.forEach(({ value: key }, index) => {
      const next = items[index + 1];
      if (key && next?.token.text === '[') add(`${name.slice(1)}{${key}}`, next.span);
    });
  }
  return lists;
}

/** The strings of a span, and of the lists that it names. Hash keys and the blocks of `map` are no values. */
export function literalsIn(tokens: readonly Token[], span: Span, lists: Lists = new Map()): string[] {
  const found: string[] = [];
  for (let token = tokens[span.from]; token && token.index < span.to; token = tokens[after(token)]) {
    const previous = tokens[token.index - 1];
    if (token.kind === 'words') found.push(...wordsOf(token));
    else if (token.kind === 'string' && tokens[token.index + 1]?.text !== '=>')
      found.push(constantOf(token) ?? '');
    else if (previous?.text === 'keys') found.push(...(lists.get(`keys ${token.text}`) ?? []));
    else if (token.kind !== 'open') found.push(...(lists.get(listName(tokens, token) ?? '') ?? []));
    else if (token.text !== '{' || previous?.kind === 'cast')
      found.push(...literalsIn(tokens, inside(token), lists));
  }
  return found.filter(Boolean);
}

function listName(tokens: readonly Token[], { kind, text, index }: Token): string | null {
  if (kind !== 'variable') return null;
  const name = text.slice(1).replace(/.*::/, '');
  if (tokens[index + 1]?.role !== 'subscript') return /^[@%]/.test(text) ? text.charAt(0) + name : null;
  const key = constantOf(tokens[index + 2]);
  return key && tokens[index + 1]?.text === '{' ? `${name}{${key}}` : null;
}
