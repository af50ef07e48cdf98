/** Finds the loads that the tables in `idioms/` describe. */
import { groupBy, memoize, unique } from '../../model/collections';
import { lastName } from '../../model/module-name';
import { weaker, withGuard, type Strength } from '../../model/source';
import { argumentsOf, itemsOf, listFrom, type Item } from '../syntax/expression';
import { SpellingTest } from '../syntax/spellings';
import type { Token } from '../syntax/token';
import type { Collector } from './collector';
import type { Idiom } from './idioms/idiom';
import { IDIOMS, namedBy } from './idioms/match';

const idiomsOfUse = memoize((module: string) => IDIOMS.filter((idiom) => idiom.use?.test(module)));
const byWord = (wordsOf: (idiom: Idiom) => string[] | undefined) =>
  groupBy(
    IDIOMS.flatMap((idiom) => (wordsOf(idiom) ?? []).map((word) => ({ idiom, word }))),
    ({ word }) => word.replace(/^.*->|^-/, ''),
  );
const CALL_IDIOMS = byWord((idiom) => idiom.calls);
const KEY_IDIOMS = byWord((idiom) => idiom.keys);

export function readUseIdioms(collector: Collector, keyword: Token, module: string, items: Item[]): void {
  for (const idiom of idiomsOfUse(module)) record(collector, idiom, keyword, module, items);
}

const WORDS = new Set([
  ...KEY_IDIOMS.keys(),
  ...[...CALL_IDIOMS.keys()].flatMap((name) => [name, `$${name}`]),
]);
const mayBeIdiom = new SpellingTest(
  (text) => WORDS.has(text) || (text.includes('::') && CALL_IDIOMS.has(lastName(text))),
);
/** Such sugar is a function; a method of that name is somebody else's. */
const NEVER_A_METHOD = /^(?:with|extends|inherit|apply|load|autoload|enable|set)$/;

/** Call after every `use` has been read: an idiom may depend on them. */
export function readCallIdioms(collector: Collector, definedHere: ReadonlySet<string>): void {
  const used = unique(collector.found.mentions.map((mention) => mention.module));
  const isInForce = memoize(({ given }: Idiom) => !given || used.some((module) => given.test(module)));
  for (const token of collector.index.where(mayBeIdiom)) {
    if (token.kind === 'key') readKey(collector, token, isInForce);
    else if (token.kind === 'variable') readCallByReference(collector, token);
    else if (token.kind === 'method' || (token.kind === 'word' && !definedHere.has(token.text)))
      readCall(collector, token, isInForce);
  }
}

function readKey(collector: Collector, key: Token, isInForce: (idiom: Idiom) => boolean): void {
  const { tokens } = collector;
  const idiom = KEY_IDIOMS.get(key.text)?.[0]?.idiom;
  if (!idiom || !isInForce(idiom) || tokens.textAt(key.index + 1) !== '=>') return;
  record(collector, idiom, key, key.text, itemsOf(tokens, listFrom(tokens, key.index + 2)).slice(0, 1));
}

/** Code that extends another package calls its sugar by reference: `$with->('Role')`. */
function readCallByReference(collector: Collector, variable: Token): void {
  const { tokens } = collector;
  const name = variable.text.slice(1);
  const idiom = CALL_IDIOMS.get(name)?.find((entry) => entry.idiom.orDoubtful)?.idiom;
  const arrow = tokens.at(variable.index + 1);
  if (!idiom || arrow?.text !== '->' || tokens.textAt(arrow.index + 1) !== '(') return;
  const items = itemsOf(tokens, argumentsOf(tokens, arrow));
  record(collector, { ...idiom, autoDetected: false }, arrow, name, items, 'lazy');
}

function readCall(collector: Collector, token: Token, isInForce: (idiom: Idiom) => boolean): void {
  const { tokens } = collector;
  const name = lastName(token.text);
  const owner = name === token.text ? null : token.text.slice(0, -name.length - 2);
  for (const { idiom, word } of CALL_IDIOMS.get(name) ?? []) {
    if (word.includes('->') && word !== `${tokens.at(token.index - 2)?.text}->${name}`) continue;
    if (token.kind === 'method' && NEVER_A_METHOD.test(word)) continue;
    const isSure = owner === null ? isInForce(idiom) : (idiom.given?.test(owner) ?? true);
    if (!isSure && !(idiom.orDoubtful && token.statement === token.index)) continue;
    const items = itemsOf(tokens, argumentsOf(tokens, token));
    record(collector, idiom, token, name, items, isSure ? idiom.atMost : 'lazy');
  }
}

function record(
  collector: Collector,
  idiom: Idiom,
  token: Token,
  via: string,
  items: Item[],
  atMost: Strength = idiom.atMost ?? 'certain',
): void {
  const [first, ...rest] = items;
  // A name may stand one step away, in a variable, a constant or a loop's list.
  const isIndirect = idiom.calls && first?.value === null && first.span.to === first.span.from + 1;
  const guesses = isIndirect
    ? collector.constants.valuesOf(first.token.text, token).map((value) => [{ ...first, value }, ...rest])
    : [];
  const named = (guesses.length > 0 ? guesses : [items]).flatMap((each) =>
    namedBy(idiom, collector.tokens, each),
  );
  if (named.length === 0) return;
  const { contexts } = collector;
  let context =
    idiom.guard === 'eval' ? contexts.within(token) : withGuard(contexts.of(token), idiom.guard ?? null);
  if (idiom.deferred) context = { ...context, timing: 'call' };
  const [condition] = items;
  if (idiom.loadsWhen !== undefined && condition && condition.value !== '1') {
    context = collector.contexts.under(context, { ...condition.span, holds: idiom.loadsWhen });
  }
  // A lone bareword, as in `with Keeper`, is as likely a function that gives the name.
  const isGuess = (module: string) =>
    (guesses.length > 0 && !idiom.calls?.includes('use_ok')) ||
    (!!idiom.calls &&
      !module.includes('::') &&
      items.some(({ token: each }) => each.kind === 'word' && each.text === module));
  const { acceptsInline = false, autoDetected = false } = idiom;
  for (const { module, ...fields } of named) {
    collector.mention(token, module, {
      ...fields,
      via,
      context,
      atMost: isGuess(module) ? weaker(atMost, 'lazy') : atMost,
      acceptsInline,
      autoDetected,
    });
  }
}
