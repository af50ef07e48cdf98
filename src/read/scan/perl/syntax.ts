/** Finds syntax that came after perl 5.6. */
import { mayProbe, type Context } from '../../../model/source';
import { after, inside, topLevel } from '../../syntax/expression';
import { SpellingTest } from '../../syntax/spellings';
import type { Token } from '../../syntax/token';
import type { TokenTable } from '../../syntax/token-table';
import type { Collector } from '../collector';
import type { Contexts } from '../context/contexts';
import { patternFeatures, quoteFeatures, tellingQuotes, type Found } from './patterns';
import { BUILTINS } from './pragmas';

type Reader = (token: Token, tokens: TokenTable) => Found | false | undefined;

const text = (tokens: TokenTable, token: Token, offset: number) => tokens.textAt(token.index + offset);
const always =
  (version: string, what: string): Reader =>
  () => [version, what];
const RELATIONAL = new Set(['<', '<=', '>', '>=']);

const onArray: Reader = (token, tokens) => {
  const operand = tokens.at(token.index + (text(tokens, token, 1) === '(' ? 2 : 1));
  const isWhole = operand?.kind === 'variable' && !/^[[{]/.test(text(tokens, operand, 1));
  return isWhole && operand.text.startsWith('@') && ['5.012', `${token.text} on an array`];
};

const chained: Reader = (token, tokens) =>
  RELATIONAL.has(text(tokens, token, 2)) &&
  ['variable', 'number'].includes(tokens.kindAt(token.index + 1) ?? '') &&
  ['variable', 'number', 'close'].includes(tokens.kindAt(token.index - 1) ?? '') && [
    '5.032',
    'a chained comparison',
  ];

const lexical: Reader = (token, tokens) => {
  if (tokens.kindAt(token.index + 1) === 'variable' && token.text !== 'state') return undefined;
  const next = text(tokens, token, 1);
  if (next === 'sub') return ['5.018', 'a lexical sub'];
  if (next === 'method') return ['5.042', 'a lexical method'];
  if (next === '\\') return ['5.026', 'a declared reference'];
  if (next === '(' && /^for(?:each)?$/.test(text(tokens, token, -1)))
    return ['5.036', 'a loop over several variables'];
  if (token.text !== 'state' || !/^[$@%]\w/.test(next) || token.statement !== token.index) return undefined;
  return /^[@%]/.test(next) && text(tokens, token, 2) === '='
    ? ['5.028', 'an initialised state array or hash']
    : ['5.010', 'state'];
};

const fieldAttribute =
  (version: string): Reader =>
  (token, tokens) =>
    text(tokens, token, -1) === ':' &&
    tokens.textAt(token.statement) === 'field' && [version, `a field's :${token.text}`];

/** An older perl compiles these, and only does not give them their meaning. */
const WHEN_RUN = new Map([
  ['${^HOOK}', '5.038'],
  ['${^LAST_SUCCESSFUL_PATTERN}', '5.038'],
  ['${^MAX_NESTED_EVAL_BEGIN_BLOCKS}', '5.038'],
  ['&CORE::chdir', '5.042'],
  ['%+', '5.010'],
]);

const BY_TEXT = new Map<string, Reader>([
  ['//', always('5.010', 'the // operator')],
  ['//=', always('5.010', 'the //= operator')],
  ['^^', always('5.040', 'the ^^ operator')],
  ['^^=', always('5.042', 'the ^^= operator')],
  ['<<>>', always('5.022', 'the <<>> operator')],
  ['__SUB__', always('5.016', '__SUB__')],
  ['__CLASS__', always('5.040', '__CLASS__')],
  ['CORE::fc', always('5.016', 'fc')],
  ['CORE::say', always('5.010', 'say')],
  ['~~', (token, tokens) => isTerm(tokens.at(token.index - 1)) && ['5.010', 'smartmatch']],
  ['...', (token) => token.statement === token.index && ['5.012', 'the ... statement']],
  ['UNITCHECK', (token, tokens) => text(tokens, token, 1) === '{' && ['5.010', 'UNITCHECK']],
  ['$+', (token, tokens) => text(tokens, token, 1) === '{' && ['5.010', '%+']],
  ...[...WHEN_RUN].map(([name, version]): [string, Reader] => [name, always(version, name)]),
  ['reader', fieldAttribute('5.040')],
  ['writer', fieldAttribute('5.042')],
  [
    'finally',
    (token, tokens) => {
      const block = tokens.at(tokens.at(token.index - 1)?.partner ?? -1);
      return (
        block?.text === '{' &&
        text(tokens, block, -4) === 'catch' &&
        text(tokens, block, -3) === '(' && ['5.036', 'try with finally']
      );
    },
  ],
  ['delete', (token, tokens) => text(tokens, token, 1) === 'local' && ['5.012', 'delete local']],
  [
    'isa',
    (token, tokens) =>
      isTerm(tokens.at(token.index - 1)) && text(tokens, token, 1) !== '(' && ['5.032', 'the isa operator'],
  ],
  [
    'defer',
    (token, tokens) =>
      token.statement === token.index && text(tokens, token, 1) === '{' && ['5.036', 'defer'],
  ],
  [
    'catch',
    (token, tokens) =>
      text(tokens, token, -1) === '}' &&
      text(tokens, token, 1) === '(' &&
      text(tokens, token, 4) === '{' && ['5.034', 'try and catch'],
  ],
  [
    'package',
    (token, tokens) => {
      if (token.statement !== token.index) return undefined;
      const hasVersion = tokens.kindAt(token.index + 2) === 'number';
      if (text(tokens, token, hasVersion ? 3 : 2) === '{') return ['5.014', 'a package block'];
      return hasVersion && ['5.012', 'a version in a package statement'];
    },
  ],
  ...['given', 'when'].map((word): [string, Reader] => [
    word,
    (token, tokens) => {
      const head = tokens.at(token.index + 1);
      return (
        token.statement === token.index &&
        head?.text === '(' &&
        tokens.at(after(head))?.text === '{' && ['5.010', word]
      );
    },
  ]),
  ...['keys', 'values', 'each'].map((word): [string, Reader] => [word, onArray]),
  ...['my', 'our', 'state'].map((word): [string, Reader] => [word, lexical]),
  ...[...RELATIONAL].map((operator): [string, Reader] => [operator, chained]),
]);

/** How the tokens start for which `byShape` may find something. */
const TELLING_SHAPE = /^(?:[(%]|&\w|:[^:]|@$|.#?\*$|-[a-zA-Z]|0[oO]|builtin::|prototype\()/;
const mayBeNew = new SpellingTest((spelling) => BY_TEXT.has(spelling) || TELLING_SHAPE.test(spelling));

export function readPerlSyntax(collector: Collector): void {
  const { tokens, index, contexts } = collector;
  const seen = new Set<string>();
  const add = (
    token: Token,
    [version, what]: Found,
    contextOf = (): Context => contexts.atCompileTimeOf(token),
  ) => {
    if (seen.has(what)) return;
    const context = contextOf();
    if (!context.guard && !context.perl) seen.add(what);
    // The feature made postfix dereference available two releases before it was always on.
    const isEarly = what.startsWith('postfix') && mayEnablePostderef(collector);
    collector.perlFeature(token, isEarly ? '5.020' : version, what, context);
  };

  for (const token of tellingQuotes(tokens)) {
    for (const feature of quoteFeatures(token)) add(token, feature);
    for (const feature of patternFeatures(token))
      add(token, feature, () => contextOfPattern(token, contexts));
  }
  for (const token of index.where(mayBeNew)) {
    if (token.kind === 'key' || token.kind === 'method' || token.kind === 'name') continue;
    const feature = BY_TEXT.get(token.text)?.(token, tokens) || byShape(token, tokens);
    if (!feature) continue;
    if (token.text.startsWith('builtin::')) add(token, feature, () => contexts.of(token));
    else if (WHEN_RUN.has(feature[1])) add(token, feature, () => ({ ...contexts.of(token), timing: 'call' }));
    else add(token, feature);
  }
}

function contextOfPattern(pattern: Token, contexts: Contexts): Context {
  const whenRun = /(?<!\\)[$@][\w{]/.test(pattern.quote?.body ?? '') ? contexts.of(pattern) : null;
  return whenRun && mayProbe(whenRun) ? whenRun : contexts.atCompileTimeOf(pattern);
}

function byShape(token: Token, tokens: TokenTable): Found | false {
  switch (token.kind) {
    case 'open': {
      if (token.role !== 'signature' || tokens.textAt(token.statement) === 'method') return false;
      const parts = topLevel(tokens, inside(token));
      if (parts.some((part) => part.text === '//=' || part.text === '||='))
        return ['5.038', 'a signature default with //= or ||='];
      return parts.some((part) => /^[$@%][A-Za-z]/.test(part.text)) && ['5.020', 'a signature'];
    }
    case 'cast':
      return (
        text(tokens, token, -1) === '->' &&
        /^(?:.+\*|[@%])$/.test(token.text) && ['5.024', 'postfix dereference']
      );
    case 'prototype':
      return token.text.includes('+')
        ? ['5.014', 'the + prototype']
        : token.text.includes('_') && ['5.010', 'the _ prototype'];
    case 'attribute':
      return /^:?\s*prototype\(/.test(token.text) && ['5.020', 'the prototype attribute'];
    case 'number':
      return /^0[oO]/.test(token.text) && ['5.034', 'the 0o prefix'];
    case 'variable':
      if (token.text.startsWith('&'))
        return text(tokens, token, -1) === '->' && ['5.042', 'the ->& operator'];
      return (
        /^%\w/.test(token.text) &&
        /^[[{]$/.test(text(tokens, token, 1)) &&
        tokens.at(token.index + 1)?.start === token.end && ['5.020', 'a key/value slice']
      );
    case 'operator':
      return (
        token.text[0] === '-' &&
        /^-[a-zA-Z]$/.test(token.text) &&
        /^-[a-zA-Z]$/.test(text(tokens, token, 1)) && ['5.010', 'stacked file tests']
      );
    case 'word': {
      const version =
        token.text.startsWith('builtin::') && BUILTINS.get(token.text.slice('builtin::'.length));
      return !!version && [version, token.text];
    }
    default:
      return false;
  }
}

function isTerm(token: Token | undefined): boolean {
  if (token?.kind === 'close') return token.role === 'subscript' || token.role === 'list';
  return token?.kind === 'variable' || token?.kind === 'string' || token?.kind === 'number';
}

/** Any import but the plainest may turn the feature on: `use experimental`, `use Mojo::Base`, a house style. */
function mayEnablePostderef({ found }: Collector): boolean {
  return found.mentions.some(
    ({ module, imports }) =>
      imports?.some(
        (name) => /^(?:postderef|:all$|-signatures$)/.test(name) && !/^[A-Z]\w*::Util/.test(module),
      ) ||
      /(?:^|::)(?:Sane|Setup|Policy|Pragmas?|Features?|Syntax|Modern|Prelude|Imports?)(?:::|$)/.test(module),
  );
}
