/** Edits the hashes of a MakeMaker Makefile.PL or of a Build.PL. */
import { findNamingKey } from '../../read/manifest/arguments';
import type { Entry, Literal, Table } from '../../read/manifest/literal';
import { readTables } from '../../read/manifest/tables';
import { builderOf, FIRST_KNOWN_IN, type BuilderKeys } from '../../model/builders';
import type { Declaration } from '../../model/manifest';
import type { Phase } from '../../model/phase';
import { minimumOf } from '../../model/range';
import { highest, isBelow, isVersion, isZero } from '../../model/version';
import { constantOf, inside, isComma, splitAtCommas, topLevel } from '../../read/syntax/expression';
import type { Token } from '../../read/syntax/token';
import { tokenize } from '../../read/syntax/tokenize';
import { finderOf, type Addition, type Draft } from './editor';
import { commentsAbove, pairWriter, pieceBetween, raiseEntry } from './perl-entries';
import { bySuccessor, commented } from './style';
import {
  endsLine,
  indentAt,
  insert,
  linesAfter,
  linesBefore,
  NoSafeEdit,
  replace,
  startsLine,
  type Edit,
  type Piece,
} from './text';

/** New elements of a list, in the two forms that they can take. */
interface Elements {
  lines(indent: string, unit: string): string[];
  inLine: string;
  additions: readonly Addition[];
}

/** What is installed before a phase too, for a builder that has no key for it. */
const EARLIER: Partial<Record<Phase, Phase>> = { test: 'build', build: 'runtime' };

export class TableDraft implements Draft {
  readonly declarations: Declaration[];
  readonly isBroken: boolean;
  private readonly tokens: readonly Token[];
  private readonly read: Literal;
  private readonly entryOf: (target: Declaration) => Entry;
  private readonly builder: BuilderKeys;

  constructor(
    file: string,
    private readonly text: string,
  ) {
    const tokenized = tokenize(text);
    this.tokens = tokenized.tokens;
    this.isBroken = tokenized.fault !== null;
    this.read = readTables(file, tokenized);
    this.declarations = this.read.entries.map((entry) => entry.declaration);
    this.entryOf = finderOf(this.read.entries);
    this.builder = builderOf(file);
  }

  raise(target: Declaration, version: string): Edit[] {
    return raiseEntry(this.text, this.entryOf(target), version, () => ' => ');
  }

  pieceOf(target: Declaration): Piece {
    const { tokens } = this;
    const { own, name } = this.entryOf(target);
    const [before, value, after] = own ? [tokens[own.from - 1], tokens[own.to - 1], tokens[own.to]] : [];
    if (!before || !value) throw new NoSafeEdit('it does not stand in a literal table');
    // Some tables have their commas at the start of each line.
    if (isComma(before) && startsLine(this.text, before.start))
      return pieceBetween(this.text, tokens, before, value);
    if (after && isComma(after) && after.line > value.line)
      throw new NoSafeEdit("the next entry's comma depends on it");
    return pieceBetween(this.text, tokens, name, after && isComma(after) ? after : value);
  }

  phaseFor(phase: Phase): Phase {
    const earlier = EARLIER[phase];
    return earlier && !this.tableOf(phase) && this.lacks(this.builder.keys[phase] ?? '')
      ? this.phaseFor(earlier)
      : phase;
  }

  add(additions: readonly Addition[], phase: Phase): Edit[] {
    const [first] = additions;
    if (first?.module === 'perl' && this.builder.perlKey) {
      const { list, head } = this.newKey(this.builder.perlKey);
      const inLine = `${head} '${first.version}'`;
      return this.addToList(list, {
        lines: (indent) => commented(indent, `${inLine},`, first),
        inLine,
        additions,
      });
    }
    const table = this.tableOf(phase);
    if (table) return this.addToTable(table, additions);

    const key = this.builder.keys[phase];
    if (!key) throw new NoSafeEdit(`it has no table for the ${phase} phase`);
    const { list, head } = this.newKey(key);
    const pairs = this.pairs(this.read.tables.flatMap(({ entries }) => entries).slice(-1))(additions);
    return this.addToList(list, {
      lines: (indent, unit) => [`${indent}${head} {`, ...pairs.lines(indent + unit, unit), `${indent}},`],
      inLine: `${head} { ${pairs.inLine} }`,
      additions,
    });
  }

  /** The release of its builder that the file names does not know the key, or else the declared perl's copy does not. */
  private lacks(key: string): boolean {
    const { tokens, builder } = this;
    const stated = [
      ...this.declarations
        .filter(({ module, phase }) => module === builder.module && phase === 'configure')
        .map(({ range }) => minimumOf(range ?? '0')),
      ...tokens
        .filter(
          ({ index }) => tokens[index - 1]?.text === builder.module && tokens[index - 2]?.text === 'use',
        )
        .map(({ text }) => text),
    ];
    const minimum = highest(stated.filter(isVersion), (version) => version);
    const first = FIRST_KNOWN_IN.get(key);
    if (minimum && !isZero(minimum)) return isBelow(minimum, first?.version ?? '0');
    // Module::Build declares a current release of itself, unless the file speaks of it.
    const perl =
      minimum || builder.perlKey ? this.declarations.find(({ module }) => module === 'perl')?.range : null;
    return !!perl && isBelow(minimumOf(perl), first?.perl ?? '0');
  }

  private tableOf(phase: Phase): Table | undefined {
    return this.read.tables
      .filter(
        (table) =>
          table.isPlain &&
          table.phase === phase &&
          table.relationship === 'requires' &&
          !this.isOnlyMetadata(table),
      )
      .sort((a, b) => b.entries.length - a.entries.length)[0];
  }

  /** A `requires` under META_MERGE is not what MakeMaker itself checks. */
  private isOnlyMetadata({ open }: Table): boolean {
    const { tokens } = this;
    for (let at = tokens[open.parent]; at; at = tokens[at.parent]) {
      if (/^(?:META_(?:MERGE|ADD)|meta_(?:merge|add))$/.test(constantOf(tokens[at.index - 2]) ?? ''))
        return true;
    }
    return false;
  }

  /** The builder's list of arguments, and how a further key starts in it. */
  private newKey(key: string): { list: Token; head: string } {
    const { tokens } = this;
    const naming = findNamingKey(tokens);
    const list = tokens[naming?.parent ?? -1];
    // Module::Build's keys are everyday words, which other hashes may have too.
    const isSet = (token: Token) =>
      constantOf(token) === key &&
      (tokens[token.index + 1]?.text === '=>'
        ? token.parent === naming?.parent || /^[A-Z]/.test(key)
        : tokens[token.index + 2]?.text === '=');
    if (tokens.some(isSet)) throw new NoSafeEdit(`${key} is computed`);
    if (!naming || !list) throw new NoSafeEdit('its arguments are computed');
    if (this.lacks(key))
      throw new NoSafeEdit(
        `${key} needs ${this.builder.module} ${FIRST_KNOWN_IN.get(key)?.version}, and an older one is declared`,
      );
    const quote = naming.kind === 'string' ? naming.text.charAt(0) : '';
    const name = quote + key + quote;
    const gap = this.text.slice(naming.end, tokens[naming.index + 1]?.start);
    return {
      list,
      head: `${`${name} `.padEnd(/^ {2,}$/.test(gap) ? naming.text.length + gap.length : 0)}=>`,
    };
  }

  private pairs(neighbours: readonly Entry[]): (additions: readonly Addition[]) => Elements {
    const write = pairWriter(this.text, neighbours, ' => ', true);
    return (additions) => ({
      lines: (indent) => additions.flatMap((each) => commented(indent, `${write(each)},`, each)),
      inLine: additions.map(write).join(', '),
      additions,
    });
  }

  private addToTable({ open, entries }: Table, additions: readonly Addition[]): Edit[] {
    const { text } = this;
    const pairs = this.pairs(entries);
    const edits: Edit[] = [];
    const atEnd: Addition[][] = [];
    for (const [next, group] of bySuccessor(entries, ({ declaration }) => declaration.module, additions)) {
      if (next && startsLine(text, next.name.start))
        edits.push(
          linesBefore(text, next.name.start, pairs(group).lines(indentAt(text, next.name.start), '')),
        );
      else atEnd.push(group);
    }
    return atEnd.length > 0 ? [...edits, ...this.addToList(open, pairs(atEnd.flat()))] : edits;
  }

  /** At the end of a list: on lines of their own where the others are, or else in line. */
  private addToList(open: Token, { lines, inLine, additions }: Elements): Edit[] {
    const { text, tokens } = this;
    const [first, last] = [tokens[open.index + 1], tokens[open.partner - 1]];
    if (!first || !last || open.partner >= tokens.length) throw new NoSafeEdit('a bracket is never closed');
    const inLineAt = (offset: number, inserted: string) => [
      commentsAbove(text, tokens[open.statement] ?? open, additions),
      insert(offset, inserted),
    ];
    const elements = splitAtCommas(tokens, inside(open));
    // `AUTHOR => join ', ', @names` would swallow whatever came after it.
    const final = elements.at(-1);
    if (final && topLevel(tokens, final).some(isComma)) {
      return startsLine(text, first.start)
        ? [linesBefore(text, first.start, lines(indentAt(text, first.start), '    '))]
        : inLineAt(first.start, `${inLine}, `);
    }
    const comma = last === open || isComma(last) ? '' : ',';
    if (!endsLine(text, last.end))
      return inLineAt(
        last.end,
        `${comma} ${inLine}${last === open && !/\s/.test(text.charAt(last.end)) ? ' ' : ''}`,
      );

    const model = elements
      .map(({ from }) => tokens[from])
      .find((token) => token && startsLine(text, token.start));
    const outer = indentAt(text, open.start);
    const indent = model ? indentAt(text, model.start) : `${outer}${outer.includes('\t') ? '\t' : '    '}`;
    const unit = indent.slice(outer.length) || '    ';
    return [
      ...(comma ? replace(text, last.end, last.end, comma) : []),
      linesAfter(text, last.end, lines(indent, unit.length > 4 ? '    ' : unit)),
    ];
  }
}
