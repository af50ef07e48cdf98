import { groupBy } from '../model/collections';
import type { SourceScan } from '../model/source';
import type { Tokenized } from '../syntax/token';
import { tokenize } from '../syntax/tokenize';
import { Collector, type Found } from './collector';
import { findComputedPrefixes } from './computed-names';
import { AT_LOAD } from './context/contexts';
import { readCallIdioms } from './idiom-loads';
import { readImplied } from './implied';
import { readInlineIgnores } from './inline-ignores';
import { readLoads, shareGuards } from './loads';
import { findLooseCalls } from './loose-calls';
import { withoutBackported } from './perl/backports';
import { readPerlSyntax } from './perl/syntax';
import { queriesOn } from './queries';
import { readUsage } from './usage';

/** Everything that reading one file can tell. */
export function scanSource(file: string, text: string): SourceScan {
  const tokenized = tokenize(text);
  const scan = scanTokens(file, text, tokenized);
  // The list can outlive the scan until V8's next full collection, and each minor one would copy its tokens.
  tokenized.tokens.length = 0;
  return scan;
}

/** The same, for a caller that has its own use for the tokens. */
export function scanTokens(file: string, text: string, tokenized: Tokenized): SourceScan {
  const found: Found = {
    mentions: [],
    fileMentions: [],
    perlFeatures: [],
    libraries: [],
    packages: [],
    faked: [],
  };
  const collector = new Collector(tokenized.tokens, found);
  const { usage, firstCalls } = readUsage(collector.index);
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
    computedPrefixes: findComputedPrefixes(collector.index),
    skippingSubs: collector.contexts.skippingSubs(),
    ignores: readInlineIgnores(tokenized),
    fault: tokenized.fault,
    ...queriesOn(text),
  };
}
