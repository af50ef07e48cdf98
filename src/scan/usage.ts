/** Which functions, methods and packages a file calls, and which it defines. */
import type { CallKind, Usage } from '../model/source';
import { constantOf, wordsOf } from '../syntax/expression';
import type { Token } from '../syntax/token';

const NAMES_A_MODULE = new Set(['use', 'no', 'require', 'package']);
const UNIVERSAL_METHODS = new Set(['can', 'isa', 'DOES', 'VERSION', 'require', 'use', 'import', 'unimport']);

/** `firstCalls` has the token at which each package is first called. */
export function readUsage(tokens: readonly Token[]): { usage: Usage; firstCalls: Map<string, Token> } {
  const functions = new Set<string>();
  const methods = new Set<string>();
  const packages = new Map<string, Token>();
  const probed = new Set<string>();
  const defined = new Set<string>();
  let evaluates = false;
  let computesClass = false;
  const callPackage = (name: string, token: Token) => void (packages.has(name) || packages.set(name, token));

  for (const token of tokens) {
    const { kind, text, index } = token;
    if (kind === 'name') defined.add(text);
    else if (kind === 'method') {
      methods.add(text);
      const invocant = tokens[index - 2];
      const owner = classOf(invocant);
      if (text === 'can') probed.add(constantOf(tokens[index + 2]) ?? '');
      if (owner) {
        methods.add(`${owner}->${text}`);
        if (!UNIVERSAL_METHODS.has(text)) callPackage(owner, token);
        else if (text === 'VERSION' || text === 'can') probed.add(owner);
      } else if (text === 'new' && invocant?.text !== '__PACKAGE__') computesClass = true;
    } else if (kind === 'word' || (kind === 'variable' && text[0] === '&')) {
      const before = tokens[index - 1]?.text ?? '';
      const next = tokens[index + 1];
      if (NAMES_A_MODULE.has(before)) continue;
      const name = kind === 'word' ? text : text.slice(1);
      functions.add(name);
      const split = name.includes(':') ? name.lastIndexOf('::') : -1;
      if (kind === 'variable' && (before === 'defined' || tokens[index - 2]?.text === 'defined')) {
        probed.add(name.slice(split < 0 ? 0 : split + 2)).add(name.slice(0, Math.max(0, split)));
      } else if (before === 'new' && /^[A-Z]/.test(name)) callPackage(name, token);
      else if (split > 0 && next?.text === '(') callPackage(name.slice(0, split), token);
      else if (name === 'eval' && next?.text !== '{' && constantOf(next) === null) evaluates = true;
      else if (name === 'has' && next)
        for (const attribute of attributeNames(tokens, next)) defined.add(attribute);
    } else if (kind === 'variable') {
      if (text.length > 10 && text.endsWith('::VERSION')) probed.add(text.slice(1, -'::VERSION'.length));
      else if (text[0] === '*' && tokens[index + 1]?.text === '=') defined.add(text.slice(1));
    }
  }
  const usage = {
    functions,
    methods,
    packages: new Set(packages.keys()),
    probed,
    defined,
    evaluates,
    computesClass,
  };
  return { usage, firstCalls: packages };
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

export function findCalls(tokens: readonly Token[], kind: CallKind, name: string): Token[] {
  if (kind === 'key') return tokens.filter((token) => constantOf(token) === name);
  if (kind === 'function') {
    return tokens.filter(({ kind, text }) => (kind === 'word' ? text === name : text === `&${name}`));
  }
  const [method, owner] = name.split('->').reverse();
  return tokens.filter(
    (token) =>
      token.kind === 'method' &&
      token.text === method &&
      (!owner || classOf(tokens[token.index - 2]) === owner),
  );
}
