/** Reads prerequisite hashes: `PREREQ_PM => {…}`, `requires => \%needs`, `$args{TEST_REQUIRES}{X} = 1`. */
import { PHASE_OF_KEY } from '../../model/builders';
import { groupBy } from '../../model/collections';
import { declaration, isUnconditional, type Declaration, type Relationship } from '../../model/manifest';
import { isModuleName } from '../../model/module-name';
import { isPhase, type Phase } from '../../model/phase';
import { Contexts } from '../scan/context/contexts';
import { after, constantOf, inside, isComma, splitAtCommas, topLevel, type Span } from '../syntax/expression';
import type { Token } from '../syntax/token';
import { TokenIndex } from '../syntax/token-index';
import type { Tokenized } from '../syntax/tokenize';
import { conditionOf, rangeOf, type Entry, type Literal } from './literal';
import { reachTest } from './reach';

type Slot = Pick<Declaration, 'phase' | 'relationship' | 'feature' | 'condition'>;

const KEYS = new Map<string, [Phase, Relationship]>([
  ...[...PHASE_OF_KEY].map(([key, phase]): [string, [Phase, Relationship]] => [key, [phase, 'requires']]),
  ['recommends', ['runtime', 'recommends']],
  ['suggests', ['runtime', 'suggests']],
]);

/** The name of the hash behind `%x`, `$x{…}` or `$x->{…}`. */
const bare = (variable: Token) => variable.text.slice(1);

export function readTables(file: string, { tokens, table }: Tokenized): Literal {
  return new TableReader(file, tokens, new Contexts(new TokenIndex(table))).read();
}

class TableReader {
  private readonly result: Literal = { entries: [], tables: [], isComputed: false };
  private readonly variables: Map<string, Token[]>;
  private readonly followed = new Set<string>();
  private readonly deleted = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly tokens: readonly Token[],
    private readonly contexts: Contexts,
  ) {
    this.variables = groupBy(
      tokens.filter((token) => token.kind === 'variable'),
      bare,
    );
  }

  read(): Literal {
    const { tokens } = this;
    const mayReachBuilder = reachTest(tokens, this.variables);
    for (const token of tokens) {
      const key = constantOf(token) ?? '';
      const next = tokens[token.index + 1];
      const isSubscript = tokens[token.parent]?.role === 'subscript' && next?.kind === 'close';
      if ((key === 'MIN_PERL_VERSION' || KEYS.has(key)) && !isSubscript && !mayReachBuilder(token)) continue;
      if (key === 'MIN_PERL_VERSION') this.readPerl(token, tokens[token.index + (isSubscript ? 3 : 2)]);
      const known = KEYS.get(key);
      if (!known || !next) continue;
      const slot = this.slotOf(token, known);
      if (isSubscript) this.readAfterSubscript(next, slot);
      else if (/^[?:=]$/.test(tokens[token.index - 1]?.text ?? '') && token.text !== key)
        this.readChosenKey(token, slot);
      else if (isComma(next)) this.readValue(next.index + 1, slot);
    }
    const entries = this.result.entries.filter(
      ({ declaration: { module, phase } }) => !this.deleted.has(`${module} ${phase}`),
    );
    return { ...this.result, entries };
  }

  /** In a `prereqs` structure the phase and the feature are the keys of the hashes around it. */
  private slotOf(key: Token, [phase, relationship]: [Phase, Relationship]): Slot {
    const { tokens } = this;
    const path: string[] = [];
    for (let open = tokens[key.parent]; open && path.length < 8; open = tokens[open.parent]) {
      const isSubscript = open.role === 'subscript';
      const before = tokens[open.index - (tokens[open.index - 1]?.text === '->' ? 3 : 2)];
      if (isSubscript || isComma(tokens[open.index - 1])) path.push(constantOf(before) ?? '');
    }
    const [outer = ''] = path;
    const features = path.findIndex((name) => /^(?:optional|auto)_features$/.test(name));
    return {
      phase: isPhase(outer) ? outer : phase,
      relationship,
      feature: features > 0 ? (path[features - 1] ?? '') : null,
      condition: conditionOf(this.contexts.of(key)),
    };
  }

  /** `($old ? 'BUILD_REQUIRES' : 'TEST_REQUIRES') => {…}` is read under its last key, and a variable wherever it is a key. */
  private readChosenKey(key: Token, slot: Slot): void {
    const { tokens } = this;
    const open = tokens[key.parent];
    const holder = tokens[key.statement]?.text === 'my' ? tokens[key.statement + 1] : undefined;
    if (open?.text === '(' && tokens[after(open)]?.text === '=>') {
      if (open.partner === key.index + 1) this.readValue(after(open) + 1, slot);
    } else if (holder?.kind === 'variable') {
      for (const { index } of this.variables.get(bare(holder)) ?? []) {
        const next = tokens[index + 1];
        if (next?.text === '}') this.readAfterSubscript(next, { ...slot, condition: 'other' });
        else if (next?.text === '=>') this.readValue(index + 2, { ...slot, condition: 'other' });
      }
    } else this.result.isComputed = true;
  }

  private readPerl(key: Token, value: Token | undefined): void {
    const range = rangeOf(value);
    if (!value || range === null || !/^(?:=>?|,)$/.test(this.tokens[value.index - 1]?.text ?? '')) return;
    const place = { file: this.file, line: key.line };
    this.result.entries.push({
      declaration: declaration({ module: 'perl', phase: 'runtime', range, place }),
      name: key,
      version: value,
      own: null,
    });
  }

  /** After `{PREREQ_PM}` or a hash's name: `= {…}` sets the table, `{X} = 1` adds to it. */
  private readAfterSubscript(end: Token, slot: Slot): void {
    const { tokens } = this;
    const next = tokens[end.index + (tokens[end.index + 1]?.text === '->' ? 2 : 1)];
    const statement = this.contexts.statements.of(tokens[end.statement] ?? end);
    // The usual fallback for an old MakeMaker copies one table into another.
    const copies = () =>
      tokens
        .slice(end.index + 1, Math.min(statement.to, end.index + 100))
        .some((token) => KEYS.has(constantOf(token) ?? '') || /fallback/i.test(token.text));
    if (next?.text === '=') {
      if (!copies()) this.readValue(next.index + 1, slot);
    } else if (next?.text === '{' && /^(?:=|\|\|=|\/\/=)$/.test(tokens[after(next)]?.text ?? '')) {
      const name = tokens[next.index + 1];
      const isLiteral =
        name &&
        next.partner === name.index + 1 &&
        this.add(name, { from: after(next) + 1, to: statement.modifier?.index ?? statement.to }, slot, null);
      if (!isLiteral && !copies()) this.result.isComputed = true;
    } else if (next?.text === '{' && tokens[end.statement]?.text === 'delete' && !slot.condition) {
      const module = constantOf(tokens[next.index + 1]);
      this.deleted.add(`${module} ${slot.phase}`);
    }
  }

  private readValue(at: number, slot: Slot): void {
    const first = this.tokens[at];
    const value = first?.text === '+' || first?.text === '\\' ? this.tokens[at + 1] : first;
    if (value?.text === '{' || value?.text === '(') this.readTable(value, slot);
    else if (value?.kind === 'variable' && !/^(?:\{|->)$/.test(this.tokens[value.index + 1]?.text ?? ''))
      this.follow(value, slot);
    else if (!this.namesAnotherTable(at)) this.result.isComputed = true;
  }

  /** `$META{prereqs}{runtime}{requires}` is read where it is written. */
  private namesAnotherTable(at: number): boolean {
    const rest = this.tokens.slice(at, at + 16);
    const end = rest.findIndex((token) => isComma(token) || token.kind === 'semicolon');
    return rest.slice(0, end < 0 ? undefined : end).some((token) => KEYS.has(constantOf(token) ?? ''));
  }

  private follow(variable: Token, slot: Slot): void {
    const key = `${bare(variable)} ${slot.phase} ${slot.relationship}`;
    if (this.followed.has(key) || /fallback/i.test(variable.text)) return;
    // A chain this long is no build file's, and following it would exhaust the stack.
    if (this.followed.add(key).size > 200) return void (this.result.isComputed = true);
    const uses = this.variables.get(bare(variable)) ?? [];
    const isDeclared = (use: Token) => /^(?:my|our)$/.test(this.tokens[use.index - 1]?.text ?? '');
    if (!uses.some((use) => isDeclared(use) || this.tokens[use.index + 1]?.text === '='))
      this.result.isComputed = true;
    for (const use of uses) {
      if (use.text.startsWith('@') && this.tokens[use.index + 1]?.text !== '=' && use !== variable)
        this.result.isComputed = true;
      this.readAfterSubscript(use, {
        ...slot,
        condition: slot.condition ?? conditionOf(this.contexts.of(use)),
      });
    }
  }

  private readTable(open: Token, slot: Slot): void {
    const before = this.result.entries.length;
    this.readPairs(inside(open), slot);
    const entries = this.result.entries.slice(before).filter((entry) => entry.name.parent === open.index);
    const isPlain = isUnconditional(slot) && open.partner < this.tokens.length;
    this.result.tables.push({ phase: slot.phase, relationship: slot.relationship, open, isPlain, entries });
  }

  private readPairs(span: Span, slot: Slot): void {
    const { tokens } = this;
    const parts = splitAtCommas(tokens, span);
    for (let i = 0; i < parts.length; i++) {
      const [part, value] = [parts[i], parts[i + 1]];
      const first = part && tokens[part.from];
      if (!part || !first) continue;
      if (
        part.to === part.from + 1 &&
        value &&
        this.add(first, value, slot, { from: part.from, to: value.to })
      )
        i++;
      else if (first.kind === 'words' && part.to === part.from + 1) this.readWords(first, slot);
      else this.readExpression(part, first, slot);
    }
  }

  private readWords(token: Token, slot: Slot): void {
    for (const [, module = '', range = ''] of token.quote?.body.matchAll(/(\S+)\s+(\S+)/g) ?? []) {
      const place = { file: this.file, line: token.line };
      this.result.entries.push({
        declaration: declaration({ ...slot, module, range, place }),
        name: token,
        version: null,
        own: null,
      });
    }
  }

  /** A part of a table that is no pair: `%more`, `(A => 1)`, or `$old ? (A => 1) : ()`. */
  private readExpression(part: Span, first: Token, slot: Slot): void {
    const { tokens } = this;
    const pieces = topLevel(tokens, part);
    if (pieces.length > 1 && pieces.some((piece) => piece.text === '?' || piece.text === 'x')) {
      const isArm = (piece: Token) =>
        /^[?:]$/.test(tokens[piece.index - 1]?.text ?? '') || tokens[after(piece)]?.text === 'x';
      for (const arm of pieces.filter(isArm))
        this.readExpression({ from: arm.index, to: after(arm) }, arm, {
          ...slot,
          condition: conditionOf(this.contexts.of(arm)) ?? 'other',
        });
    } else if (first.text === '(' && pieces.length === 1) this.readPairs(inside(first), slot);
    else if (!this.namesAnotherTable(part.from)) {
      const variables = tokens
        .slice(part.from, Math.min(part.to, part.from + 5))
        .filter((token) => token.kind === 'variable');
      const [variable] = variables;
      const isSpread = /^[%@]/.test(first.text) && variables.length === 1 && part.to - part.from <= 4;
      if (isSpread && variable) this.follow(variable, slot);
      else this.result.isComputed = true;
    }
  }

  private add(name: Token, value: Span, slot: Slot, own: Span | null): boolean {
    const module = name.kind === 'word' ? name.text : constantOf(name);
    if (!module || !isModuleName(module)) return false;
    const version = value.to === value.from + 1 ? this.tokens[value.from] : undefined;
    const range = rangeOf(version);
    const entry: Entry = {
      declaration: declaration({ ...slot, module, range, place: { file: this.file, line: name.line } }),
      name,
      version: version && range !== null ? version : null,
      own,
    };
    this.result.entries.push(entry);
    return true;
  }
}
