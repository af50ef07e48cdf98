/** The functions that a piece of Perl plainly defines. */
import { argumentsOf, constantOf, inside, itemsOf, topLevel } from '../../src/read/syntax/expression';
import type { Token } from '../../src/read/syntax/token';
import { type Lists, literalsIn } from './lists';

const NAMES_AN_ACCESSOR = /^(?:reader|writer|accessor|predicate|clearer)$/;

export function namesDefinedAt(tokens: readonly Token[], token: Token, lists: Lists): string[] {
  const { kind, text, index } = token;
  const next = tokens[index + 1];
  if (kind === 'name') return [text];
  if (kind === 'variable' && text.startsWith('*') && next?.text === '=') {
    const isData = tokens[index + 2]?.text === '\\' && /^[$@%]/.test(tokens[index + 3]?.text ?? '');
    return isData || tokens[index - 1]?.text === 'local' ? [] : [text.slice(1)];
  }
  if (kind === 'key' && NAMES_AN_ACCESSOR.test(text)) return [constantOf(tokens[index + 2]) ?? ''];
  if (kind !== 'word') return [];
  if (text === 'constant' && tokens[index - 1]?.text === 'use') {
    if (next?.text !== '{') return firstArgument(tokens, token);
    return topLevel(tokens, inside(next)).flatMap((key) => (key.kind === 'key' ? [key.text] : []));
  }
  if (token.statement !== index) return [];
  if (text === 'has') return firstArgument(tokens, token);
  return text === 'for' || text === 'foreach' ? madeInLoop(tokens, token, lists) : [];
}

function firstArgument(tokens: readonly Token[], call: Token): string[] {
  const [first] = itemsOf(tokens, argumentsOf(tokens, call));
  if (first?.token.text === '[') return literalsIn(tokens, inside(first.token));
  return first?.value ? [first.value] : [];
}

/** `for my $name (qw(get put)) { *$name = … }`, and the same with a string `eval`. */
function madeInLoop(tokens: readonly Token[], loop: Token, lists: Lists): string[] {
  const [variable, list] = tokens.slice(loop.index + 2, loop.index + 4);
  if (!variable || !/^\$\w+$/.test(variable.text) || list?.text !== '(') return [];
  const block = tokens[list.partner + 1];
  if (block?.text !== '{') return [];
  const body = tokens.slice(block.index, block.partner).map(({ text, quote }) => quote?.body ?? text);
  const targets = body.join(' ').matchAll(/(?:\bsub |\* (?:\{ )?(?:\S*::)?)(\$\w+)\b(?! \.)/g);
  const defines = [...targets].some(([, target]) => target === variable.text);
  return defines ? literalsIn(tokens, inside(list), lists) : [];
}
