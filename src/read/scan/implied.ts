/** Modules that a string implies: the driver of a DBI data source, and TLS support for an `https` URL. */
import { quotesHolding } from '../syntax/quote-search';
import type { Token } from '../syntax/token';
import type { TokenTable } from '../syntax/token-table';
import type { Collector } from './collector';

const DATA_SOURCE = /^dbi:([A-Za-z]\w*)(?:\([^)]*\))?:/i;
const REAL_DRIVER = /^(?!.*(?:_|exist|bogus|fake|invalid|dummy|nosuch|unknown))/i;
const CONNECTS = /^(?:connect|connect_cached|connection)$/;
const TLS_BY_CLIENT = new Map([
  ['LWP', 'LWP::Protocol::https'],
  ['LWP::UserAgent', 'LWP::Protocol::https'],
  ['LWP::Simple', 'LWP::Protocol::https'],
  ['WWW::Mechanize', 'LWP::Protocol::https'],
  ['HTTP::Tiny', 'IO::Socket::SSL'],
  ['Mojo::UserAgent', 'IO::Socket::SSL'],
  ['Furl', 'IO::Socket::SSL'],
  ['Furl::HTTP', 'IO::Socket::SSL'],
]);
const FETCHES =
  /^(?:get|post|put|head|patch|delete|mirror|getstore|getprint|request|post_form|(?:get|post|put|head|patch|delete)_p|GET|POST|PUT)$/;

const IS_KEPT = /^(?:=|=>|(?:\|\||\/\/)=?)$/;
const ONLY_FOR_PEOPLE = /home|web|bug|repo|licen[cs]e|doc|help|xmlns|schema|refer/i;

export function readImplied(collector: Collector): void {
  const { tokens, found } = collector;
  const client = found.mentions.find((mention) => TLS_BY_CLIENT.has(mention.module));
  // A Mojolicious application has its client as `ua`, without loading it.
  const hasOwnClient = () =>
    found.mentions.some(({ module }) => module.startsWith('Mojolicious')) &&
    collector.index.spelt('ua').length > 0;
  const tls = TLS_BY_CLIENT.get(client?.module ?? (hasOwnClient() ? 'Mojo::UserAgent' : ''));
  for (const token of quotesHolding(tokens, tls ? /dbi:|https:/i : /dbi:/i)) {
    if (token.kind !== 'string') continue;
    const body = token.quote?.body ?? '';
    const driver = DATA_SOURCE.exec(body)?.[1];
    if (driver) {
      // Tests make up a driver to see how its absence is handled.
      const strength = REAL_DRIVER.test(driver) ? 'certain' : 'lazy';
      const atMost = isArgumentOf(tokens, token, CONNECTS) ? strength : 'guarded';
      collector.mention(token, `DBD::${driver}`, { via: 'data source', atMost });
    } else if (tls && /^https:\/\/\S+$/.test(body)) {
      // An address that is only compared or printed needs nothing.
      const isUsed =
        isArgumentOf(tokens, token, FETCHES) ||
        (client &&
          (IS_KEPT.test(tokens.textAt(token.index - 1)) ||
            /^(?:URI|Mojo::URL)$/.test(tokens.textAt(token.parent - 3))));
      const isLabel =
        tokens.textAt(token.index - 1) === '=>' && ONLY_FOR_PEOPLE.test(tokens.textAt(token.index - 2));
      if (isUsed && !isLabel) collector.mention(token, tls, { via: 'https', atMost: 'lazy' });
    }
  }
}

function isArgumentOf(tokens: TokenTable, token: Token, name: RegExp): boolean {
  return name.test(tokens.textAt(token.parent - 1)) || name.test(tokens.textAt(token.index - 1));
}
