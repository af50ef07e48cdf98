/** Finds the loads that the tables in `idioms/` describe. */
import { groupBy } from '../model/collections';
import { weaker, withGuard, type Strength } from '../model/source';
import { argumentsOf, itemsOf, listFrom, type Item } from '../syntax/expression';
import type { Token } from '../syntax/token';
import type { Collector } from './collector';
import type { Idiom } from './idioms/idiom';
import { IDIOMS, namedBy } from './idioms/match';

const USE_IDIOMS = IDIOMS.filter((idiom) => idiom.use);
const byWord = (wordsOf: (idiom: Idiom) => string[] | undefined) =>
  groupBy(
    IDIOMS.flatMap((idiom) => (wordsOf(idiom) ?? []).map((word) => ({ idiom, word }))),
    ({ word }) => word.replace(/^.*->|^-/, ''),
  );
const CALL_IDIOMS = byWord((idiom) => idiom.calls);
const KEY_IDIOMS = byWord((idiom) => idiom.keys);

export function readUseIdioms(collector: Collector, keyword: Token, module: string, items: Item[]): void {
  for (const idiom of USE_IDIOMS)
    if (idiom.use?.test(module)) record(collector, idiom, keyword, module, items);
}

/** Call after every `use` has been read: an idiom may depend on them. */
export function readCallIdioms(collector: Collector, definedHere: ReadonlySet<string>): void {
  const { tokens } = collector;
  const used = [...new Set(collector.found.mentions.map((mention) => mention.module))];
  const inForce = new Map<Idiom, boolean>();
  const isInForce = (idiom: Idiom) => {
    if (!inForce.has(idiom))
      inForce.set(idiom, !idiom.given || used.some((module) => idiom.given?.test(module)));
    return inForce.get(idiom);
  };

  for (const token of tokens) {
    if (token.kind === 'variable' || token.kind === 'open' || token.kind === 'close') continue;
    if (token.kind === 'key') {
      const entry = KEY_IDIOMS.get(token.text)?.[0];
      if (!entry || !isInForce(entry.idiom) || tokens[token.index + 1]?.text !== '=>') continue;
      record(
        collector,
        entry.idiom,
        token,
        token.text,
        itemsOf(tokens, listFrom(tokens, token.index + 2)).slice(0, 1),
      );
    } else if (token.text === '->' && tokens[token.index + 1]?.text === '(') {
      // Code that extends another package calls its sugar by reference: `$with->('Role')`.
      const name = tokens[token.index - 1]?.text.slice(1) ?? '';
      const idiom = CALL_IDIOMS.get(name)?.find((entry) => entry.idiom.orDoubtful)?.idiom;
      if (idiom)
        record(
          collector,
          { ...idiom, autoDetected: false },
          token,
          name,
          itemsOf(tokens, argumentsOf(tokens, token)),
          'lazy',
        );
    } else if (token.kind === 'word' || token.kind === 'method') {
      const split = token.text.includes(':') ? token.text.lastIndexOf('::') : -1;
      const name = split < 0 ? token.text : token.text.slice(split + 2);
      const entries = CALL_IDIOMS.get(name);
      if (!entries) continue;
      for (const { idiom, word } of entries) {
        if (word.includes('->') && word !== `${tokens[token.index - 2]?.text}->${name}`) continue;
        if (split < 0 && token.kind === 'word' && definedHere.has(name)) continue;
        const isSure = split < 0 ? isInForce(idiom) : (idiom.given?.test(token.text.slice(0, split)) ?? true);
        if (!isSure && !(idiom.orDoubtful && token.statement === token.index)) continue;
        // Sugar such as `with` and `load` is a function; a method of that name is somebody else's.
        if (token.kind === 'method' && /^(?:with|extends|inherit|apply|load|autoload|enable|set)$/.test(word))
          continue;
        const items = itemsOf(tokens, argumentsOf(tokens, token));
        record(collector, idiom, token, name, items, isSure ? idiom.atMost : 'lazy');
      }
    }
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
  const { acceptsInline = false, autoDetected = false } = idiom;
  for (const { module, ...fields } of named) {
    collector.mention(token, module, {
      ...fields,
      via,
      context,
      atMost: guesses.length > 0 && !idiom.calls?.includes('use_ok') ? weaker(atMost, 'lazy') : atMost,
      acceptsInline,
      autoDetected,
    });
  }
}
