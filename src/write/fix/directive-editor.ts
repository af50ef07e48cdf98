/** Edits a cpanfile or a Module::Install Makefile.PL, where each declaration is a statement. */
import {
  KEYWORD_OF,
  readDirectives,
  type Dialect,
  type Directive,
  type Directives,
} from '../../read/manifest/directives';
import { groupBy, memoize, once } from '../../model/collections';
import { isUnconditional, type Declaration } from '../../model/manifest';
import type { Phase } from '../../model/phase';
import { statementOf } from '../../read/syntax/expression';
import type { Token } from '../../read/syntax/token';
import { tokenize } from '../../read/syntax/tokenize';
import { finderOf, type Addition, type Draft } from './editor';
import { commentsAbove, pairWriter, pieceBetween, quoteOf, raiseEntry, separatorAmong } from './perl-entries';
import { bySuccessor, commented } from './style';
import {
  endsLine,
  indentAt,
  insert,
  linesAfter,
  linesAtEnd,
  linesBefore,
  NoSafeEdit,
  startsLine,
  type Edit,
  type Piece,
} from './text';

export class DirectiveDraft implements Draft {
  readonly declarations: Declaration[];
  readonly isBroken: boolean;
  private readonly tokens: readonly Token[];
  private readonly read: Directives;
  private readonly entryOf: (target: Declaration) => Directive;
  private readonly separator: string;

  constructor(
    file: string,
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    const tokenized = tokenize(text);
    this.tokens = tokenized.tokens;
    this.isBroken = tokenized.fault !== null;
    this.read = readDirectives(file, tokenized, dialect);
    this.declarations = this.read.entries.map((entry) => entry.declaration);
    this.entryOf = finderOf(this.read.entries);
    this.separator = dialect === 'cpanfile' ? ', ' : ' => ';
  }

  private readonly separatorIn = memoize((block: number) =>
    separatorAmong(this.text, this.byBlock().get(block) ?? [], this.separator),
  );
  private readonly byBlock = once(() => groupBy(this.read.entries, ({ keyword }) => keyword.parent));

  raise(target: Declaration, version: string): Edit[] {
    const entry = this.entryOf(target);
    return raiseEntry(this.text, entry, version, this.separatorIn(entry.keyword.parent));
  }

  pieceOf(target: Declaration): Piece {
    const { tokens } = this;
    const { own, keyword } = this.entryOf(target);
    const last = own && (tokens[own.to]?.kind === 'semicolon' ? tokens[own.to] : tokens[own.to - 1]);
    if (!last) throw new NoSafeEdit('its statement declares more than this');
    return pieceBetween(this.text, tokens, keyword, last);
  }

  add(additions: readonly Addition[], phase: Phase): Edit[] {
    const { text } = this;
    const plain = this.read.entries.filter(
      ({ declaration, keyword }) => isUnconditional(declaration) && keyword.text !== 'perl_version',
    );
    const inPhase = plain.filter(
      (entry) =>
        entry.declaration.phase === phase &&
        entry.declaration.relationship === 'requires' &&
        this.isOnItsOwnLine(entry),
    );
    const peers = inPhase.filter(({ keyword }) => keyword.parent === inPhase[0]?.keyword.parent);
    const last = peers.at(-1);
    if (!last)
      return this.dialect === 'cpanfile'
        ? this.startPhase(additions, phase, plain)
        : this.startKeyword(additions, phase, plain);

    const write = this.writer(last.keyword.text, peers);
    return [...bySuccessor(peers, ({ declaration }) => declaration.module, additions)].map(
      ([next, group]) => {
        const lines = group.flatMap((each) =>
          commented(indentAt(text, last.keyword.start), write(each), each),
        );
        return next
          ? linesBefore(text, next.keyword.start, lines)
          : linesAfter(text, this.endOf(last)?.end ?? 0, lines);
      },
    );
  }

  private endOf({ keyword }: Directive): Token | undefined {
    return this.tokens[statementOf(this.tokens, keyword).to];
  }

  private isOnItsOwnLine(entry: Directive): boolean {
    const { keyword } = entry;
    const end = this.endOf(entry);
    return (
      keyword.index === keyword.statement &&
      end?.kind === 'semicolon' &&
      startsLine(this.text, keyword.start) &&
      endsLine(this.text, end.end)
    );
  }

  /** Where the names stand in a column apart from their keywords, the new one does too. */
  private writer(keyword: string, neighbours: readonly Directive[]): (addition: Addition) => string {
    const model = neighbours.at(-1);
    const gap = model ? this.text.slice(model.keyword.end, model.name.start) : '';
    const width = /^[ \t]{2,}$|^\t$/.test(gap) && model ? model.keyword.text.length + gap.length : 0;
    const lead = (word: string) =>
      width > 0 && word === model?.keyword.text ? word + gap : `${word} `.padEnd(width);
    const pair = pairWriter(this.text, neighbours, this.separator, false);
    return (addition) =>
      this.dialect === 'module-install' && addition.module === 'perl'
        ? `${lead('perl_version')}'${addition.version}';`
        : `${lead(keyword)}${pair(addition)};`;
  }

  private startKeyword(additions: readonly Addition[], phase: Phase, plain: readonly Directive[]): Edit[] {
    const write = this.writer(KEYWORD_OF[phase], plain.slice(-1));
    const lines = additions.flatMap((each) => commented('', write(each), each));
    const anchor = plain.findLast((entry) => entry.keyword.parent < 0 && this.isOnItsOwnLine(entry));
    if (anchor) return [linesAfter(this.text, this.endOf(anchor)?.end ?? 0, lines)];
    const finale = this.tokens.find(
      (token) => token.parent < 0 && /^&?(?:auto_install\w*|auto_include\w*|WriteAll)$/.test(token.text),
    );
    if (finale && startsLine(this.text, finale.start)) return [linesBefore(this.text, finale.start, lines)];
    throw new NoSafeEdit('it has no WriteAll on a line of its own');
  }

  private startPhase(additions: readonly Addition[], phase: Phase, plain: readonly Directive[]): Edit[] {
    const { text, tokens } = this;
    const write = this.writer('requires', plain.slice(-1));
    const lines = (indent: string) => additions.flatMap((each) => commented(indent, write(each), each));
    const unit = /^[ \t]+(?=\w)/m.exec(text)?.[0] ?? '    ';
    const open = this.read.blocks.find((block) => block.phase === phase)?.open;
    if (open && endsLine(text, open.end))
      return [linesAfter(text, open.end, lines(indentAt(text, open.start) + unit))];
    if (open)
      return [
        commentsAbove(text, tokens[open.statement] ?? open, additions),
        insert(open.end, ` ${additions.map(write).join(' ')}${text[open.end] === '}' ? ' ' : ''}`),
      ];

    const [first] = tokens;
    if (phase === 'runtime' && first && first.text !== 'use')
      return [linesBefore(text, first.start, [...lines(''), ...(first.text === 'requires' ? [] : [''])])];
    // The last statement of a file may lack its semicolon.
    const last = tokens.at(-1);
    const closing =
      !last || last.kind === 'semicolon' || last.role === 'block' ? [] : [insert(last.end, ';')];
    if (phase === 'runtime') return [...closing, linesAtEnd(text, lines(''), false)];
    const model = tokens.find((_, at) => tokens[at - 1]?.text === 'on');
    const quote = model?.kind === 'key' ? '' : quoteOf(model);
    return [
      ...closing,
      linesAtEnd(text, [`on ${quote}${phase}${quote} => sub {`, ...lines(unit), '};'], true),
    ];
  }
}
