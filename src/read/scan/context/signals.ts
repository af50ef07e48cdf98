/** Finds the tokens that tell what a condition is about: the system, the perl, the environment or a probe. */
import { append, firstAtOrAfter } from '../../../model/collections';
import type { Span } from '../../syntax/expression';
import { quotesHolding } from '../../syntax/quote-search';
import { SpellingTest } from '../../syntax/spellings';
import type { Token } from '../../syntax/token';
import type { TokenIndex } from '../../syntax/token-index';
import type { TokenTable } from '../../syntax/token-table';

export type Signal = 'system' | 'perl' | 'environment' | 'author' | 'probe';

const BY_TEXT = new Map<string, Signal>([
  ['$^O', 'system'],
  ['$OSNAME', 'system'],
  ['osname', 'system'],
  ['os_is', 'system'],
  ['is_os_type', 'system'],
  ['$]', 'perl'],
  ['$^V', 'perl'],
  ['$PERL_VERSION', 'perl'],
  ['$ENV', 'environment'],
  ['$Module::Install::AUTHOR', 'author'],
  ['eval', 'probe'],
  ['try', 'probe'],
  ['$@', 'probe'],
  ['$EVAL_ERROR', 'probe'],
  ['$INC', 'probe'],
  ['can_load', 'probe'],
  ['can_use', 'probe'],
  ['check_install', 'probe'],
  ['try_load_class', 'probe'],
  ['load_optional_class', 'probe'],
  ['is_class_loaded', 'probe'],
]);
const NAMES_A_SYSTEM = /(?:^|[\W_])(?:is_?win\w*|(?:ms)?win32|windows|cygwin|vms|darwin|os2|is_?mac\w*)$/i;
const NAMES_A_PERL =
  /[a-z]_5_\d{1,3}(?:_\d+)?$|(?:^|[\W_])(?:perl_?(?:[gl][et]_?)?5\d+|(?:old|new|modern)_perl)$/i;
const NAMES_A_PROBE = /^\$?_*(?:HAS|HAVE|CAN|GOT)_[A-Z]/;
const MARKS_A_CHECKOUT =
  /^(?:\.\/)?(?:META\.(?:yml|json)|\.git|\.svn|inc\/\.author|MANIFEST\.SKIP|dist\.ini)$/;
const FILE_TESTS = ['-e', '-f', '-d'];
const QUOTED_PERL = '"$]"';
const AUTHOR_VARIABLE = /AUTHOR|RELEASE|MAINTAINER|DEVELOPER/;
const DECLARERS = new Set(['my', 'our', 'state', 'local']);

const TELLING_KINDS = new Set(['variable', 'word', 'key', 'string']);

const BY_NAME: [RegExp, Signal][] = [
  [NAMES_A_SYSTEM, 'system'],
  [NAMES_A_PERL, 'perl'],
  [NAMES_A_PROBE, 'probe'],
];
/** Far quicker than the patterns above, and matches all that they do. */
const MAY_NAME_ONE = /win|vms|os2|mac|perl|_5_|(?:has|have|can|got)_/i;

const signalByName = (name: string) =>
  MAY_NAME_ONE.test(name) ? BY_NAME.find(([pattern]) => pattern.test(name))?.[1] : undefined;
const mayBeSignal = new SpellingTest((text) => BY_TEXT.has(text) || signalByName(text) !== undefined);

/** Far above any real condition. It keeps a long chain of `or` from taking quadratic time. */
const MOST_TOKENS = 300;

interface Flag {
  source: Token;
  /** The index at which its name goes out of scope. */
  until: number;
}

export class Signals {
  private readonly tokens: TokenTable;
  /** Variables and constants that were set from a signal stand for it afterwards. */
  private readonly flags = new Map<string, Flag[]>();
  private last: (Span & { found: Map<Signal, Token> }) | undefined;

  constructor(index: TokenIndex) {
    this.tokens = index.tokens;
    const strings = [
      ...quotesHolding(this.tokens, '$]').filter(({ text }) => text === QUOTED_PERL),
      ...index.anyOf(FILE_TESTS).flatMap((test) => this.tokens.at(test.index + 1) ?? []),
    ].filter((each) => each.quote && this.signalOfString(each));
    for (const source of index.where(mayBeSignal, strings)) {
      const flag = this.signalOf(source) && this.flagSetBy(source);
      if (flag) append(this.flags, flag.text, { source, until: this.endOfScope(flag) });
    }
  }

  has(signal: Signal, span: Span): boolean {
    return this.first(signal, span) !== undefined;
  }

  first(signal: Signal, { from, to }: Span): Token | undefined {
    // Each condition is asked several questions in a row.
    if (this.last?.from !== from || this.last.to !== to) {
      this.last = { from, to, found: new Map() };
      for (const token of this.tokens.slice(from, Math.min(to, from + MOST_TOKENS)).reverse()) {
        const own = this.signalOf(token) ?? this.signalOf(this.sourceOf(token));
        if (own) this.last.found.set(own, token);
      }
    }
    return this.last.found.get(signal);
  }

  /** The token that a flag was last set from. */
  sourceOf(flag: Token): Token | undefined {
    const flags = this.flags.get(flag.text);
    const latest = flags?.[firstAtOrAfter(flags, flag.index, ({ source }) => source.index) - 1];
    return latest && flag.index < latest.until ? latest.source : undefined;
  }

  private endOfScope({ index, parent }: Token): number {
    const block = this.tokens.at(parent);
    return this.tokens.textAt(index - 1) === 'my' && block?.text === '{' ? block.partner : Infinity;
  }

  private signalOf(token: Token | undefined): Signal | undefined {
    if (!token || !TELLING_KINDS.has(token.kind)) return undefined;
    const { kind, text } = token;
    if (token.quote) return this.signalOfString(token);
    if (text === '$ENV' && AUTHOR_VARIABLE.test(this.tokens.textAt(token.index + 2))) return 'author';
    if (text === 'try' && kind !== 'word') return undefined;
    const known = BY_TEXT.get(text);
    if (known || kind === 'key') return known;
    return signalByName(text);
  }

  private signalOfString({ text, index, quote }: Token): Signal | undefined {
    if (text === QUOTED_PERL) return 'perl';
    const isFileTest = FILE_TESTS.includes(this.tokens.textAt(index - 1));
    return isFileTest && MARKS_A_CHECKOUT.test(quote?.body ?? '') ? 'author' : undefined;
  }

  private flagSetBy(source: Token): Token | undefined {
    let token: Token | undefined = source.text === '$@' ? undefined : source;
    for (let depth = 0; token && depth < 3; depth++, token = this.tokens.at(token.parent)) {
      const name = this.assignedName(token);
      if (name && name !== source) return name;
    }
    return undefined;
  }

  /** `$x` in `my $x = …`, and `X` in `use constant X => …`, `use constant { X => … }` or `sub X () { … }`. */
  private assignedName(member: Token): Token | undefined {
    const { tokens } = this;
    const at = member.statement;
    const [first, second, third] = [tokens.at(at), tokens.at(at + 1), tokens.at(at + 2)];
    if (first?.text === 'use' && second?.text === 'constant')
      return third?.kind === 'key' ? third : undefined;
    if (first?.text === 'sub' && third?.kind === 'prototype') return second;
    if (tokens.textAt(member.parent - 1) === 'constant') {
      return tokens
        .slice(Math.max(member.parent, member.index - 8), member.index)
        .findLast((t) => t.kind === 'key');
    }
    const [name, operator] = DECLARERS.has(first?.text ?? '') ? [second, third] : [first, second];
    return name?.kind === 'variable' && operator?.text === '=' ? name : undefined;
  }
}
