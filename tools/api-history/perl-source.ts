/** The facts of one Perl file. */
import { isModuleName } from '../../src/model/module-name';
import { argumentsOf, itemsOf } from '../../src/read/syntax/expression';
import type { Token } from '../../src/read/syntax/token';
import { tokenize } from '../../src/read/syntax/tokenize';
import { versionAt } from './declared-version';
import { namesDefinedAt } from './definitions';
import { exportsIn } from './exports';
import { listsIn, literalsIn } from './lists';
import { addWords, mentionsIn } from './mentions';
import { define, noFacts, type SourceFacts } from './source-facts';

export function readPerl(text: string): SourceFacts {
  // AutoLoader and SelfLoader keep subs after the end of the code.
  const code = /\b(?:Auto|Self)Loader\b/.test(text) ? text.replace(/^__(?:END|DATA)__\b/gm, ';') : text;
  const { tokens, fault } = tokenize(code);
  const lists = listsIn(tokens);
  const facts: SourceFacts = {
    ...noFacts(),
    mentions: mentionsIn(tokens),
    parents: [...(lists.get('@ISA') ?? [])],
    exports: exportsIn(tokens, lists),
    keys: lists.get('@attrib_help') ?? [],
    setsInc: tokens.some((token) => setsInc(tokens, token)),
  };
  // A file that was misread could hide a name, and so date it too late.
  if (fault) addWords(facts.mentions, text);

  let scopes = [{ name: 'main', end: Infinity }];
  for (const token of tokens) {
    if (token.kind === 'close') scopes = scopes.filter(({ end }) => end > token.index);
    const [name, next] = [tokens[token.index + 1], tokens[token.index + 2]];
    if (token.kind === 'word' && token.text === 'package' && name?.kind === 'word') {
      const block = [next, tokens[token.index + 3]].find((open) => open?.text === '{' && next?.text !== ';');
      scopes.push({ name: name.text, end: (block ?? tokens[token.parent])?.partner ?? Infinity });
      if (!facts.packages.has(name.text)) facts.packages.set(name.text, new Set());
      if (next?.kind === 'number') facts.versions.set(name.text, next.text);
    }
    const current = scopes.at(-1)?.name ?? 'main';
    for (const defined of namesDefinedAt(tokens, token, lists)) define(facts, current, defined);
    noteVersion(facts, tokens, token, current);
    noteRelatives(facts, tokens, token);
  }
  facts.parents = facts.parents.filter((parent) => isModuleName(parent) && !facts.packages.has(parent));
  return facts;
}

function setsInc(tokens: readonly Token[], { text, index }: Token): boolean {
  const key = tokens[index + 1];
  if (!/^[$@](?:(?:main)?::)?INC$/.test(text) || key?.text !== '{') return false;
  return /^(?:(?:\|\||\/\/)?=|\+\+)$/.test(tokens[key.partner + 1]?.text ?? '');
}

function noteVersion(
  { versions }: SourceFacts,
  tokens: readonly Token[],
  token: Token,
  current: string,
): void {
  if (token.kind !== 'variable' || !token.text.endsWith('VERSION')) return;
  const match = /^\$(?:([\w:]+)::)?VERSION$/.exec(token.text);
  const equals = token.index + (tokens[token.index + 1]?.text === ')' ? 2 : 1);
  const owner = match?.[1] ?? current;
  if (match && tokens[equals]?.text === '=' && !versions.get(owner)) {
    versions.set(owner, versionAt(tokens, equals + 1));
  }
}

function noteRelatives({ parents, uses }: SourceFacts, tokens: readonly Token[], token: Token): void {
  if (token.kind === 'variable') parents.push(...(/^[@%]([\w:]+)::EXPORT/.exec(token.text)?.slice(1) ?? []));
  if (token.kind === 'key' && token.text === 'also') {
    const [value] = itemsOf(tokens, { from: token.index + 2, to: tokens[token.parent]?.partner ?? 0 });
    if (value) parents.push(...literalsIn(tokens, value.span));
  }
  if (token.kind !== 'word') return;
  const isUsed = tokens[token.index - 1]?.text === 'use';
  if (isUsed) uses.push(token.text);
  const inherits = isUsed
    ? /^(?:base|parent|Mojo::Base)$/.test(token.text)
    : token.statement === token.index && /^(?:extends|with)$/.test(token.text);
  if (!inherits) return;
  parents.push(...itemsOf(tokens, argumentsOf(tokens, token)).map(({ value }) => value ?? ''));
  if (token.text === 'Mojo::Base') parents.push(token.text);
}
