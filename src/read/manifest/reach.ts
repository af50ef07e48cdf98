/** Tells the keys of a build file that go nowhere, such as those in a table of the releases that know each key. */
import { groupBy, memoize, once } from '../../model/collections';
import type { Token } from '../syntax/token';
import { findNamingKey } from './arguments';

/** `variables` has the uses of each name, without its sigil. */
export function reachTest(
  tokens: readonly Token[],
  variables: ReadonlyMap<string, Token[]>,
): (key: Token) => boolean {
  const textAt = (at: number) => tokens[at]?.text ?? '';
  const namingKey = once(() => findNamingKey(tokens));
  const words = once(() =>
    groupBy(
      tokens.flatMap(({ text }) => text.match(/\w+/g) ?? []),
      (word) => word,
    ),
  );

  const isPassedOn = memoize((holder: Token) =>
    (variables.get(holder.text.slice(1)) ?? []).some(({ index, text }) => {
      const before = textAt(index - (textAt(index - 1) === '(' ? 2 : 1));
      const subscript = index + (textAt(index + 1) === '->' ? 2 : 1);
      const isLookup =
        text.startsWith('$') && textAt(subscript) === '{' && textAt(subscript + 1).startsWith('$');
      return index !== holder.index && (isLookup ? /^(?:=>?|\|\|=|\/\/=)$/.test(before) : before !== 'keys');
    }),
  );
  const isDead = memoize((at: number): boolean => {
    const open = tokens[at];
    if (!open) return false;
    const holder = textAt(at - 1) === '=' && textAt(at - 3) === 'my' ? tokens[at - 2] : undefined;
    const isUnusedHash = holder?.kind === 'variable' && namingKey()?.parent !== at && !isPassedOn(holder);
    // The builder itself calls MY::postamble, and the methods of a subclass.
    const isUncalledSub =
      textAt(at - 2) === 'sub' && words().get(textAt(at - 1))?.length === 1 && !words().has('package');
    return isUnusedHash || isUncalledSub || isDead(open.parent);
  });
  return (key) => !isDead(key.parent);
}
