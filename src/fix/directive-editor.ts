/** Edits a cpanfile or a Module::Install Makefile.PL, where each declaration is a statement. */
import { readDirectives, type Dialect, type Directive } from '../manifest/directives';
import type { Mend } from '../model/finding';
import { isUnconditional } from '../model/manifest';
import type { Phase } from '../model/phase';
import { statementOf } from '../syntax/expression';
import type { Token } from '../syntax/token';
import { tokenize } from '../syntax/tokenize';
import type { Editor } from './editor';
import { formatPair, raiseEntry, targetIn } from './perl-entries';
import {
  addLinesAfter,
  addLinesBefore,
  appendLines,
  cut,
  endsLine,
  indentAt,
  NoSafeEdit,
  quoteOf,
  splice,
  startsLine,
  successorIn,
} from './text';

const KEYWORD_OF: Record<Phase, string> = {
  runtime: 'requires',
  configure: 'configure_requires',
  build: 'build_requires',
  test: 'test_requires',
  develop: 'author_requires',
};

export function directiveEditor(file: string, dialect: Dialect): Editor {
  const separator = dialect === 'cpanfile' ? ', ' : ' => ';
  const parse = (text: string) => {
    const tokenized = tokenize(text);
    return { tokens: tokenized.tokens, ...readDirectives(file, tokenized, dialect) };
  };
  const statement = (text: string, keyword: string, neighbours: readonly Directive[], mend: Mend) =>
    dialect === 'module-install' && mend.module === 'perl'
      ? `perl_version '${mend.version}';`
      : `${keyword} ${formatPair(text, neighbours, mend, separator, false)};`;

  return {
    read: (text) => parse(text).entries.map((entry) => entry.declaration),
    raise: (text, mend) => raiseEntry(text, targetIn(parse(text).entries, mend), mend, separator),

    remove(text, mend) {
      const { tokens, entries } = parse(text);
      const { own, keyword } = targetIn(entries, mend);
      const last = own && (tokens[own.to]?.kind === 'semicolon' ? tokens[own.to] : tokens[own.to - 1]);
      if (!last) throw new NoSafeEdit('its statement declares more than this');
      return cut(text, keyword.start, last.end);
    },

    add(text, mend, comment) {
      const { tokens, entries, blocks } = parse(text);
      const plain = entries.filter(
        ({ declaration, keyword }) => isUnconditional(declaration) && keyword.text !== 'perl_version',
      );
      const isOnItsOwnLine = ({ keyword }: Directive) => {
        const end = tokens[statementOf(tokens, keyword).to];
        return (
          keyword.index === keyword.statement &&
          startsLine(text, keyword.start) &&
          end?.kind === 'semicolon' &&
          endsLine(text, end.end)
        );
      };
      const inPhase = plain.filter(
        (entry) =>
          entry.declaration.phase === mend.phase &&
          entry.declaration.relationship === 'requires' &&
          isOnItsOwnLine(entry),
      );
      const peers = inPhase.filter(({ keyword }) => keyword.parent === inPhase[0]?.keyword.parent);
      const last = peers.at(-1);
      if (last) {
        const line =
          indentAt(text, last.keyword.start) + statement(text, last.keyword.text, peers, mend) + comment;
        const next = successorIn(peers, ({ declaration }) => declaration.module, mend.module);
        const end = tokens[statementOf(tokens, last.keyword).to]?.end ?? 0;
        return next ? addLinesBefore(text, next.keyword.start, [line]) : addLinesAfter(text, end, [line]);
      }

      // There is no line to follow, so only the quoting and the separator are taken from the rest.
      const write = (keyword: string) => statement(text, keyword, plain.slice(-1), mend) + comment;
      if (dialect === 'module-install') {
        const finale = tokens.find(
          (token) => token.parent < 0 && /^&?(?:auto_install\w*|auto_include\w*|WriteAll)$/.test(token.text),
        );
        const anchor = plain.filter((entry) => entry.keyword.parent < 0 && isOnItsOwnLine(entry)).at(-1);
        if (anchor)
          return addLinesAfter(text, tokens[statementOf(tokens, anchor.keyword).to]?.end ?? 0, [
            write(KEYWORD_OF[mend.phase]),
          ]);
        if (finale && startsLine(text, finale.start))
          return addLinesBefore(text, finale.start, [write(KEYWORD_OF[mend.phase])]);
        throw new NoSafeEdit('it has no WriteAll on a line of its own');
      }
      const block = blocks.find(({ phase }) => phase === mend.phase);
      if (block) return addToBlock(text, block.open, write('requires'), indentUnit(text));
      const [first] = tokens;
      if (mend.phase === 'runtime' && first && first.text !== 'use') {
        return first.text === 'requires'
          ? addLinesBefore(text, first.start, [write('requires')])
          : addLinesBefore(text, first.start, [write('requires'), '']);
      }
      if (mend.phase === 'runtime') return appendLines(closed(text, tokens), [write('requires')], false);
      const model = tokens.find((_, at) => tokens[at - 1]?.text === 'on');
      const quote = model?.kind === 'key' ? '' : quoteOf(model);
      return appendLines(
        closed(text, tokens),
        [`on ${quote}${mend.phase}${quote} => sub {`, indentUnit(text) + write('requires'), '};'],
        true,
      );
    },

    paste(mend) {
      const relationship =
        mend.action === 'raise' && mend.from?.relationship !== 'requires'
          ? mend.from?.relationship
          : undefined;
      if (dialect === 'module-install')
        return statement('', relationship ?? KEYWORD_OF[mend.phase], [], mend);
      const line = statement('', relationship ?? 'requires', [], mend);
      return mend.phase === 'runtime' ? line : `on ${mend.phase} => sub { ${line} };`;
    },
  };
}

function indentUnit(text: string): string {
  return /^[ \t]+(?=\w)/m.exec(text)?.[0] ?? '    ';
}

function addToBlock(text: string, open: Token, line: string, unit: string): string {
  if (endsLine(text, open.end))
    return addLinesAfter(text, open.end, [indentAt(text, open.start) + unit + line]);
  return splice(
    text,
    open.end,
    open.end,
    ` ${line.replace(/;\s*#.*/, ';')}${text[open.end] === '}' ? ' ' : ''}`,
  );
}

/** The last statement of a file may lack its semicolon. */
function closed(text: string, tokens: readonly Token[]): string {
  const last = tokens.at(-1);
  return !last || last.kind === 'semicolon' || last.role === 'block'
    ? text
    : splice(text, last.end, last.end, ';');
}
