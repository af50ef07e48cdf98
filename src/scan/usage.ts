/** Which functions, methods and packages a file calls, and which it defines. */
import type { CallKind, Usage } from '../model/source';
import { constantOf, wordsOf } from '../syntax/expression';
import { NAMES_A_PACKAGE } from '../syntax/expectation';
import type { Token } from '../syntax/token';
import type { TokenIndex } from '../syntax/token-index';

const UNIVERSAL_METHODS = new Set(['can', 'isa', 'DOES', 'VERSION', 'require', 'use', 'import', 'unimport']);
/** Each call of such a name may tell something new. Of any other, the first says all. */
const TELLING_NAME = /^[A-Z&]|:|^(?:eval|has)$/;

/** `firstCalls` has the token at which each package is first called. */
export function readUsage(index: TokenIndex): { usage: Usage; firstCalls: ReadonlyMap<string, Token> } {
  const reader = new UsageReader(index.tokens);
  index.byText.forEach((tokens, text) => reader.read(text, tokens));
  const { functions, methods, firstCalls, probed, defined, evaluates, computesClass } = reader;
  const packages = new Set(firstCalls.keys());
  return { usage: { functions, methods, packages, probed, defined, evaluates, computesClass }, firstCalls };
}

class UsageReader {
  readonly functions = new Set<string>();
  readonly methods = new Set<string>();
  readonly firstCalls = new Map<string, Token>();
  readonly probed = new Set<string>();
  readonly defined = new Set<string>();
  evaluates = false;
  computesClass = false;

  constructor(private readonly tokens: readonly Token[]) {}

  /** Reads all the tokens that are spelt alike. */
  read(text: string, alike: readonly Token[]): void {
    if (text[0] === '$') {
      if (text.length > 10 && text.endsWith('::VERSION')) this.probed.add(text.slice(1, -'::VERSION'.length));
      return;
    }
    // `x` is the one operator that can also be a name.
    if (alike[0]?.kind === 'operator' && text !== 'x') return;
    let isSettled = false;
    for (const token of alike) {
      const { kind } = token;
      if (kind === 'method') this.readMethod(token);
      else if (kind === 'name') this.defined.add(text);
      else if (kind === 'word') isSettled ||= this.readFunction(token, text) && !TELLING_NAME.test(text);
      else if (kind !== 'variable') continue;
      else if (text[0] === '&') this.readFunction(token, text.slice(1));
      else if (text[0] === '*' && this.tokens[token.index + 1]?.text === '=') this.defined.add(text.slice(1));
    }
  }

  private readMethod(token: Token): void {
    const { text, index } = token;
    const invocant = this.tokens[index - 2];
    const owner = classOf(invocant);
    this.methods.add(text);
    if (text === 'can') this.probed.add(constantOf(this.tokens[index + 2]) ?? '');
    if (owner) {
      this.methods.add(`${owner}->${text}`);
      if (!UNIVERSAL_METHODS.has(text)) this.callPackage(owner, token);
      else if (text === 'VERSION' || text === 'can') this.probed.add(owner);
    } else if (text === 'new' && invocant?.text !== '__PACKAGE__') this.computesClass = true;
  }

  /** False where the name is a module's. */
  private readFunction(token: Token, name: string): boolean {
    const { tokens } = this;
    const { kind, index } = token;
    const before = tokens[index - 1]?.text ?? '';
    const next = tokens[index + 1];
    if (NAMES_A_PACKAGE.has(before)) return false;
    this.functions.add(name);
    const split = name.lastIndexOf('::');
    if (kind === 'variable' && (before === 'defined' || tokens[index - 2]?.text === 'defined')) {
      this.probed.add(name.slice(split < 0 ? 0 : split + 2)).add(name.slice(0, Math.max(0, split)));
    } else if (before === 'new' && /^[A-Z]/.test(name)) this.callPackage(name, token);
    else if (split > 0 && next?.text === '(') this.callPackage(name.slice(0, split), token);
    else if (name === 'eval' && next?.text !== '{' && constantOf(next) === null) this.evaluates = true;
    else if (name === 'has' && next) for (const each of attributeNames(tokens, next)) this.defined.add(each);
    return true;
  }

  private callPackage(name: string, token: Token): void {
    if (token.index < (this.firstCalls.get(name)?.index ?? Infinity)) this.firstCalls.set(name, token);
  }
}

function classOf(invocant: Token | undefined): string | null {
  if (invocant?.kind !== 'word' && invocant?.kind !== 'string') return null;
  const name = invocant.kind === 'word' ? invocant.text.replace(/::$/, '') : constantOf(invocant);
  return name && /^(?:[A-Z]|\w+::)[\w:]*$/.test(name) ? name : null;
}

function attributeNames(tokens: readonly Token[], first: Token): string[] {
  const name = first.kind === 'open' ? tokens[first.index + 1] : first;
  return name?.kind === 'words' ? wordsOf(name) : [constantOf(name) ?? ''];
}

export function findCalls(index: TokenIndex, kind: CallKind, name: string): Token[] {
  const { tokens } = index;
  if (kind === 'key') return tokens.filter((token) => constantOf(token) === name);
  if (kind === 'function')
    return index
      .anyOf([name, `&${name}`])
      .filter((token) => token.kind === 'word' || token.kind === 'variable');
  const [method = '', owner] = name.split('->').reverse();
  return index
    .spelt(method)
    .filter((token) => token.kind === 'method' && (!owner || classOf(tokens[token.index - 2]) === owner));
}
