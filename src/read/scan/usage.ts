/** Which functions, methods and packages a file calls, and which it defines. */
import type { CallKind, Usage } from '../../model/source';
import { constantOf, wordsOf } from '../syntax/expression';
import { NAMES_A_PACKAGE } from '../syntax/expectation';
import { SPELT, SpellingTest } from '../syntax/spellings';
import { Kind, type Token } from '../syntax/token';
import type { TokenIndex } from '../syntax/token-index';
import type { TokenTable } from '../syntax/token-table';
import { classAt } from './invocants';

const UNIVERSAL_METHODS = new Set(['can', 'isa', 'DOES', 'VERSION', 'require', 'use', 'import', 'unimport']);
/** Each call of such a name may tell something new. Of any other, the first says all. */
const isTelling = new SpellingTest((name) => /^[A-Z]|:|^(?:eval|has)$/.test(name));

/** `firstCalls` has the index at which each package is first called. */
export function readUsage(index: TokenIndex): { usage: Usage; firstCalls: ReadonlyMap<string, number> } {
  const reader = new UsageReader(index.tokens);
  const { spellings, firsts } = index.tokens.rows.chains;
  firsts.forEach((first, place) => reader.read(spellings[place] as number, first));
  const { functions, methods, firstCalls, probed, defined, evaluates, computesClass } = reader;
  const packages = new Set(firstCalls.keys());
  return { usage: { functions, methods, packages, probed, defined, evaluates, computesClass }, firstCalls };
}

class UsageReader {
  readonly functions = new Set<string>();
  readonly methods = new Set<string>();
  readonly firstCalls = new Map<string, number>();
  readonly probed = new Set<string>();
  readonly defined = new Set<string>();
  evaluates = false;
  computesClass = false;

  constructor(private readonly tokens: TokenTable) {}

  /** Reads all the tokens that are spelt alike. */
  read(spelling: number, first: number): void {
    const { tokens } = this;
    const { kinds, chains } = tokens.rows;
    const text = SPELT[spelling] as string;
    if (text[0] === '$') {
      if (text.length > 10 && text.endsWith('::VERSION')) this.probed.add(text.slice(1, -'::VERSION'.length));
      return;
    }
    // `x` is the one operator that can also be a name.
    if (kinds[first] === Kind.operator && text !== 'x') return;
    let isSettled = false;
    for (let at = first; at >= 0; at = chains.next[at] as number) {
      const kind = kinds[at];
      if (kind === Kind.method) this.readMethod(at, text);
      else if (kind === Kind.name) this.defined.add(text);
      else if (kind === Kind.word) isSettled ||= this.readFunction(at, text, isTelling.passes(spelling));
      else if (kind !== Kind.variable) continue;
      else if (text[0] === '&') this.readFunction(at, text.slice(1), true);
      else if (text[0] === '*' && tokens.textAt(at + 1) === '=') this.defined.add(text.slice(1));
    }
  }

  private readMethod(at: number, name: string): void {
    const { tokens } = this;
    const owner = classAt(tokens, at - 2);
    this.methods.add(name);
    if (name === 'can') this.probed.add(constantOf(tokens.at(at + 2)) ?? '');
    if (owner) {
      this.methods.add(`${owner}->${name}`);
      if (!UNIVERSAL_METHODS.has(name)) this.callPackage(owner, at);
      else if (name === 'VERSION' || name === 'can') this.probed.add(owner);
    } else if (name === 'new' && tokens.textAt(at - 2) !== '__PACKAGE__') this.computesClass = true;
  }

  /** True where later calls of the name can tell nothing new. */
  private readFunction(at: number, name: string, mayTell: boolean): boolean {
    const { tokens } = this;
    const before = tokens.kindAt(at - 1) === 'word' ? tokens.textAt(at - 1) : '';
    if (NAMES_A_PACKAGE.has(before)) return false;
    this.functions.add(name);
    if (!mayTell) return true;
    const split = name.lastIndexOf('::');
    const next = tokens.textAt(at + 1);
    if (tokens.kindAt(at) === 'variable' && (before === 'defined' || tokens.textAt(at - 2) === 'defined')) {
      this.probed.add(name.slice(split < 0 ? 0 : split + 2)).add(name.slice(0, Math.max(0, split)));
    } else if (before === 'new' && /^[A-Z]/.test(name)) this.callPackage(name, at);
    else if (split > 0 && next === '(') this.callPackage(name.slice(0, split), at);
    else if (name === 'eval' && next !== '{' && constantOf(tokens.at(at + 1)) === null) this.evaluates = true;
    else if (name === 'has' && next)
      for (const each of attributeNames(tokens, at + 1)) this.defined.add(each);
    return false;
  }

  private callPackage(name: string, at: number): void {
    if (at < (this.firstCalls.get(name) ?? Infinity)) this.firstCalls.set(name, at);
  }
}

function attributeNames(tokens: TokenTable, at: number): string[] {
  const name = tokens.at(tokens.kindAt(at) === 'open' ? at + 1 : at);
  return name?.kind === 'words' ? wordsOf(name) : [constantOf(name) ?? ''];
}

export function findCalls(index: TokenIndex, kind: CallKind, name: string): Token[] {
  const { tokens } = index;
  if (kind === 'key') return tokens.all.filter((token) => constantOf(token) === name);
  if (kind === 'function')
    return index
      .anyOf([name, `&${name}`])
      .filter((token) => token.kind === 'word' || token.kind === 'variable');
  const [method = '', owner] = name.split('->').reverse();
  return index
    .spelt(method)
    .filter((token) => token.kind === 'method' && (!owner || classAt(tokens, token.index - 2) === owner));
}
