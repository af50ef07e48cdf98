/** Edits the hashes of a MakeMaker Makefile.PL or of a Build.PL. */
import { findNamingKey } from '../manifest/arguments';
import type { Table } from '../manifest/literal';
import { readTables } from '../manifest/tables';
import type { Mend } from '../model/finding';
import type { Phase } from '../model/phase';
import { constantOf, inside, isComma, splitAtCommas, topLevel } from '../syntax/expression';
import type { Token } from '../syntax/token';
import { tokenize } from '../syntax/tokenize';
import type { Editor } from './editor';
import { formatPair, raiseEntry, targetIn } from './perl-entries';
import {
  addLinesAfter,
  addLinesBefore,
  cut,
  endsLine,
  indentAt,
  NoSafeEdit,
  splice,
  startsLine,
  successorIn,
} from './text';

const KEYS: Record<string, Partial<Record<Phase, string>>> = {
  'Makefile.PL': {
    runtime: 'PREREQ_PM',
    configure: 'CONFIGURE_REQUIRES',
    build: 'BUILD_REQUIRES',
    test: 'TEST_REQUIRES',
  },
  'Build.PL': {
    runtime: 'requires',
    configure: 'configure_requires',
    build: 'build_requires',
    test: 'test_requires',
  },
};

export function tableEditor(file: string): Editor {
  const parse = (text: string) => {
    const tokenized = tokenize(text);
    return { tokens: tokenized.tokens, ...readTables(file, tokenized) };
  };
  const builder = file.replace(/.*\//, '');
  const isPerlKey = (mend: Mend) => builder === 'Makefile.PL' && mend.module === 'perl';
  const keyOf = (mend: Mend) => (isPerlKey(mend) ? 'MIN_PERL_VERSION' : KEYS[builder]?.[mend.phase]);

  return {
    read: (text) => parse(text).entries.map((entry) => entry.declaration),
    raise: (text, mend) => raiseEntry(text, targetIn(parse(text).entries, mend), mend, ' => '),

    remove(text, mend) {
      const { tokens, entries } = parse(text);
      const { own, name } = targetIn(entries, mend);
      const last = own && (isComma(tokens[own.to]) ? tokens[own.to] : tokens[own.to - 1]);
      if (!last) throw new NoSafeEdit('it does not stand in a literal table');
      return cut(text, name.start, last.end);
    },

    add(text, mend, comment) {
      const { tokens, tables } = parse(text);
      const fitting = tables.filter(
        (table) =>
          table.isPlain &&
          table.phase === mend.phase &&
          table.relationship === 'requires' &&
          !isOnlyMetadata(tokens, table),
      );
      const [table] = isPerlKey(mend) ? [] : fitting.sort((a, b) => b.entries.length - a.entries.length);
      if (table) return addToTable(text, tokens, table, mend, comment);

      const key = keyOf(mend);
      if (!key) throw new NoSafeEdit(`it has no table for the ${mend.phase} phase`);
      const naming = findNamingKey(tokens);
      const list = tokens[naming?.parent ?? -1];
      const isSet = (token: Token) =>
        constantOf(token) === key &&
        (tokens[token.index + 1]?.text === '=>'
          ? token.parent === naming?.parent || builder === 'Makefile.PL'
          : tokens[token.index + 2]?.text === '=');
      if (tokens.some(isSet)) throw new NoSafeEdit(`${key} is computed`);
      if (!naming || !list) throw new NoSafeEdit('its arguments are computed');
      const quote = naming.kind === 'string' ? naming.text.charAt(0) : '';
      const head = `${quote}${key}${quote} =>`;
      if (isPerlKey(mend))
        return addToList(
          text,
          tokens,
          list,
          () => [`${head} '${mend.version}'`],
          `${head} '${mend.version}'`,
        );
      const pair = formatPair(text, tables.flatMap(({ entries }) => entries).slice(-1), mend, ' => ', true);
      return addToList(
        text,
        tokens,
        list,
        (unit) => [`${head} {`, `${unit}${pair},${comment}`, '}'],
        `${head} { ${pair} }`,
      );
    },

    paste(mend) {
      if (isPerlKey(mend)) return `MIN_PERL_VERSION => '${mend.version}',`;
      return `${formatPair('', [], mend, ' => ', true)},  # in ${mend.from && mend.action === 'raise' && mend.from.relationship !== 'requires' ? mend.from.relationship : (keyOf(mend) ?? mend.phase)}`;
    },
  };
}

/** A `requires` under META_MERGE is not what MakeMaker itself checks. */
function isOnlyMetadata(tokens: readonly Token[], { open }: Table): boolean {
  for (let at = tokens[open.parent]; at; at = tokens[at.parent]) {
    if (/^(?:META_(?:MERGE|ADD)|meta_(?:merge|add))$/.test(constantOf(tokens[at.index - 2]) ?? ''))
      return true;
  }
  return false;
}

function addToTable(
  text: string,
  tokens: readonly Token[],
  { open, entries }: Table,
  mend: Mend,
  comment: string,
): string {
  const pair = formatPair(text, entries, mend, ' => ', true);
  const next = successorIn(entries, ({ declaration }) => declaration.module, mend.module);
  if (next && startsLine(text, next.name.start))
    return addLinesBefore(text, next.name.start, [`${indentAt(text, next.name.start)}${pair},${comment}`]);
  return addToList(text, tokens, open, () => [pair], pair, comment);
}

/** Adds an element at the end of a list: on lines of its own where the others are, or else in line. */
function addToList(
  text: string,
  tokens: readonly Token[],
  open: Token,
  lines: (unit: string) => string[],
  inLine: string,
  comment = '',
): string {
  const last = tokens[open.partner - 1];
  if (!last || open.partner >= tokens.length) throw new NoSafeEdit('a bracket is never closed');
  const entries = splitAtCommas(tokens, inside(open));
  // `AUTHOR => join ', ', @names` would swallow whatever came after it.
  const final = entries.at(-1);
  const first = tokens[open.index + 1];
  if (final && first && topLevel(tokens, final).some(isComma)) {
    const indented = lines('    ').map(
      (line, at, all) => indentAt(text, first.start) + line + (at === all.length - 1 ? ',' : ''),
    );
    return startsLine(text, first.start)
      ? addLinesBefore(text, first.start, indented)
      : splice(text, first.start, first.start, `${inLine}, `);
  }
  const isEmpty = last === open;
  const needsComma = !isEmpty && !isComma(last);
  if (!endsLine(text, last.end)) {
    return splice(
      text,
      last.end,
      last.end,
      `${needsComma ? ',' : ''} ${inLine}${isEmpty && !/\s/.test(text.charAt(last.end)) ? ' ' : ''}`,
    );
  }
  const model = entries
    .map(({ from }) => tokens[from])
    .find((token) => token && startsLine(text, token.start));
  const outer = indentAt(text, open.start);
  const indent = model ? indentAt(text, model.start) : `${outer}${outer.includes('\t') ? '\t' : '    '}`;
  const unit = indent.slice(outer.length) || '    ';
  const added = lines(unit.length > 4 ? '    ' : unit).map(
    (line, at, all) => indent + line + (at === all.length - 1 ? `,${comment}` : ''),
  );
  const withLines = addLinesAfter(text, last.end, added);
  return needsComma ? splice(withLines, last.end, last.end, ',') : withLines;
}
