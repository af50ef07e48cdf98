/** The questions about a file that are too rare to answer while it is scanned. */
import { firstAtOrAfter, memoize, once } from '../../model/collections';
import { moduleFile } from '../../model/module-name';
import type { Context, SourceScan } from '../../model/source';
import { TokenIndex } from '../syntax/token-index';
import { tokenizeToTable } from '../syntax/tokenize';
import { findNamespaces } from './computed-names';
import { AT_LOAD, Contexts } from './context/contexts';
import { classOfObject } from './invocants';
import { namesCalledOptional } from './manual';
import { findWord, indexNames } from './names';
import { findCalls } from './usage';

let lastOpened: { text: string; index: TokenIndex; contexts: Contexts } | undefined;

/** Tokens take several times the memory of their text, so they are made again for the rare question. */
function reopen(text: string): { index: TokenIndex; contexts: Contexts } {
  if (lastOpened?.text !== text) {
    const index = new TokenIndex(tokenizeToTable(text, 1, lastOpened?.index.tokens.rows));
    lastOpened = { text, index, contexts: new Contexts(index) };
  }
  return lastOpened;
}

type Queries = Pick<
  SourceScan,
  | 'linesNaming'
  | 'quotedNames'
  | 'linesWithWord'
  | 'contextAt'
  | 'callsOf'
  | 'objectCallsOf'
  | 'documentsAsOptional'
  | 'picksUnder'
>;

export function queriesOn(text: string): Queries {
  const names = once(() => indexNames(reopen(text).index.tokens.all));
  const namespaces = once(() => new Set(findNamespaces(reopen(text).index)));
  const optional = once(() => namesCalledOptional(text));
  const spells = memoize((name: string) => text.includes(name) || text.includes(moduleFile(name)));
  return {
    linesNaming(name, orBareword) {
      if (!spells(name)) return [];
      const { quoted, bare } = names();
      return [...(quoted.get(name) ?? []), ...((orBareword && bare.get(name)) || [])];
    },
    quotedNames: () => [...names().quoted.keys()],
    linesWithWord: (word) => (text.includes(word) ? findWord(reopen(text).index.tokens.all, word) : []),
    contextAt: memoize((line: number) => contextOfLine(text, line)),
    callsOf(kind, name) {
      const { index, contexts } = reopen(text);
      return findCalls(index, kind, name).map((token) => ({
        line: token.line,
        context: contexts.of(token),
      }));
    },
    objectCallsOf(method) {
      const { index, contexts } = reopen(text);
      return findCalls(index, 'method', method).flatMap((token) => {
        const owner = classOfObject(index, token);
        return owner ? { owner, line: token.line, context: contexts.of(token) } : [];
      });
    },
    picksUnder: (namespace) => text.includes(namespace) && namespaces().has(namespace),
    documentsAsOptional: (module) => optional().has(module),
  };
}

/** Perl names a statement's first line, so the load itself may stand on a later one. */
function contextOfLine(text: string, line: number): Context {
  const { index, contexts } = reopen(text);
  const { tokens } = index;
  const startOf = (wanted: number) => firstAtOrAfter(tokens.all, wanted, (token) => token.line);
  const onLine = tokens.slice(startOf(line), startOf(line + 1));
  const last = onLine.findLast((token) => token.kind === 'word' || token.kind === 'method') ?? onLine[0];
  if (!last) return AT_LOAD;
  const { to } = contexts.statements.of(last);
  const body = tokens
    .slice(last.index, to)
    .find((token) => token.role === 'block' || token.role?.endsWith('-sub'));
  const nearby = [...onLine, ...tokens.slice(last.index, body?.index ?? to)].filter(
    (token) => token.kind === 'word',
  );
  const loader = nearby.find((token) => token.text === 'require');
  if (loader) return contexts.of(loader);
  const catcher = nearby.find((token) => token.text === 'eval' || token.text === 'try');
  if (catcher) return contexts.within(catcher);
  // Perl gives a block's only statement the line of its `if`.
  const first =
    body && /^(?:if|unless)$/.test(tokens.textAt(body.statement)) ? tokens.at(body.index + 1) : undefined;
  const isOnly = first && body && contexts.statements.of(first).to >= body.partner - 1;
  return contexts.of(isOnly ? first : last);
}
