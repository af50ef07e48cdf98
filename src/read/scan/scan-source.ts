import { groupBy } from '../../model/collections';
import type { SourceScan } from '../../model/source';
import type { TokenTable } from '../syntax/token-table';
import { withTokens } from '../syntax/tokenize';
import { Collector, type Found } from './collector';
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
  return withTokens(text, 1, (tokens) => scanTokens(file, tokens));
}

/** The same, for a caller that has its own use for the tokens. */
export function scanTokens(file: string, tokens: TokenTable): SourceScan {
  const { dataStart, fault } = tokens.asides;
  const found: Found = {
    mentions: [],
    fileMentions: [],
    perlFeatures: [],
    libraries: [],
    packages: [],
    faked: [],
  };
  const collector = new Collector(tokens, found);
  const { usage, firstCalls } = readUsage(collector.index);
  readLoads(collector);
  // AutoLoader and SelfLoader keep subs after the end of the code.
  if (
    dataStart !== null &&
    found.mentions.some(({ module }) => module === 'AutoLoader' || module === 'SelfLoader')
  ) {
    withTokens(tokens.source.slice(dataStart), tokens.lines.at(dataStart), (subs) =>
      readLoads(new Collector(subs, found, { ...AT_LOAD, timing: 'call' })),
    );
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
    ignores: readInlineIgnores(tokens),
    fault,
    ...queriesOn(tokens.source),
  };
}
