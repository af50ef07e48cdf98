import { groupBy, once } from '../model/collections';
import type { Context, SourceScan } from '../model/source';
import type { Token } from '../syntax/token';
import { tokenize } from '../syntax/tokenize';
import { Collector, type Found } from './collector';
import { AT_LOAD, Contexts } from './context/contexts';
import { readCallIdioms } from './idiom-loads';
import { readImplied } from './implied';
import { readInlineIgnores } from './inline-ignores';
import { readLoads, shareGuards } from './loads';
import { findLooseCalls } from './loose-calls';
import { findWord, indexNames } from './names';
import { withoutBackported } from './perl/backports';
import { readPerlSyntax } from './perl/syntax';
import { findCalls, readUsage } from './usage';

/** Everything that reading one file can tell. */
export function scanSource(file: string, text: string): SourceScan {
  const tokenized = tokenize(text);
  const { usage, firstCalls } = readUsage(tokenized.tokens);
  const found: Found = {
    mentions: [],
    fileMentions: [],
    perlFeatures: [],
    libraries: [],
    packages: [],
    faked: [],
  };
  const collector = new Collector(tokenized.tokens, found);
  readLoads(collector);
  // AutoLoader and SelfLoader keep subs after the end of the code.
  if (
    tokenized.data &&
    found.mentions.some(({ module }) => module === 'AutoLoader' || module === 'SelfLoader')
  ) {
    const { tokens } = tokenize(text.slice(tokenized.data.offset), tokenized.data.line);
    readLoads(new Collector(tokens, found, { ...AT_LOAD, timing: 'call' }));
  }
  readCallIdioms(collector, usage.defined);
  readImplied(collector);
  readPerlSyntax(collector);
  for (const mentions of groupBy(found.mentions, (mention) => mention.module).values()) shareGuards(mentions);
  return {
    file,
    ...found,
    perlFeatures: withoutBackported(found.perlFeatures, found.mentions),
    usage,
    looseCalls: findLooseCalls(collector, usage, firstCalls),
    skippingSubs: collector.contexts.skippingSubs(),
    ignores: readInlineIgnores(tokenized),
    fault: tokenized.fault,
    ...queriesOn(text),
  };
}

let lastOpened: { text: string; tokens: Token[]; contexts: Contexts } | undefined;

/** Tokens take twenty times the memory of their text, so they are made again for the rare question. */
function reopen(text: string): { tokens: Token[]; contexts: Contexts } {
  if (lastOpened?.text !== text) {
    const { tokens } = tokenize(text);
    lastOpened = { text, tokens, contexts: new Contexts(tokens) };
  }
  return lastOpened;
}

type Queries = Pick<
  SourceScan,
  'linesNaming' | 'linesWithWord' | 'contextAt' | 'callsOf' | 'documentsAsOptional'
>;

function queriesOn(text: string): Queries {
  const names = once(() => indexNames(reopen(text).tokens));
  const contextsByLine = new Map<number, Context>();
  return {
    linesNaming(name, orBareword) {
      if (!text.includes(name.slice(name.lastIndexOf(':') + 1))) return [];
      const { quoted, bare } = names();
      return [...(quoted.get(name) ?? []), ...((orBareword && bare.get(name)) || [])];
    },
    linesWithWord: (word) => (text.includes(word) ? findWord(reopen(text).tokens, word) : []),
    contextAt(line) {
      const context = contextsByLine.get(line) ?? contextOfLine(text, line);
      contextsByLine.set(line, context);
      return context;
    },
    callsOf(kind, name) {
      const { tokens, contexts } = reopen(text);
      return findCalls(tokens, kind, name).map((token) => ({
        line: token.line,
        context: contexts.of(token),
      }));
    },
    documentsAsOptional: (module) => documentsAsOptional(text, module),
  };
}

/** Perl names a statement's first line, so the load itself may stand on a later one. */
function contextOfLine(text: string, line: number): Context {
  const { tokens, contexts } = reopen(text);
  const onLine = tokens.filter((token) => token.line === line);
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
  return catcher ? contexts.within(catcher) : contexts.of(last);
}

const SAYS_OPTIONAL =
  /\boptional|\bnot (?:a |an |listed as a )?(?:required|dependency|prerequisite|installed)|\b(?:need|have|must|requires? you) (?:to )?(?:also )?(?:install|have)\b|\bmust be installed|\bto be installed|\binstall(?:ed)? (?:it )?separately/i;

function documentsAsOptional(text: string, module: string): boolean {
  const start = text.search(/^=[a-z]/m);
  const paragraphs = start < 0 ? [] : text.slice(start).split(/\r?\n\r?\n/);
  const names = (paragraph: string) => paragraph.split(/[^\w:]+/).includes(module);
  return paragraphs.some(
    (paragraph) =>
      paragraph.includes(module) && names(paragraph) && SAYS_OPTIONAL.test(paragraph.replace(/\s+/g, ' ')),
  );
}
