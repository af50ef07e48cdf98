/** Modules that a string implies: the driver of a DBI data source, and TLS support for an `https` URL. */
import type { Token } from '../syntax/token';
import type { Collector } from './collector';

const DATA_SOURCE = /^dbi:([A-Za-z]\w*)(?:\([^)]*\))?:/i;
const CONNECTS = /^(?:connect|connect_cached|connection)$/;
const TLS_BY_CLIENT = new Map([
  ['LWP', 'LWP::Protocol::https'],
  ['LWP::UserAgent', 'LWP::Protocol::https'],
  ['LWP::Simple', 'LWP::Protocol::https'],
  ['WWW::Mechanize', 'LWP::Protocol::https'],
  ['HTTP::Tiny', 'IO::Socket::SSL'],
]);
const FETCHES =
  /^(?:get|post|put|head|patch|delete|mirror|getstore|getprint|request|post_form|GET|POST|PUT)$/;

export function readImplied(collector: Collector): void {
  const { tokens, index, found } = collector;
  const client = found.mentions.find((mention) => TLS_BY_CLIENT.has(mention.module));
  const tls = TLS_BY_CLIENT.get(client?.module ?? '');
  for (const token of index.quoted.filter(mayImply)) {
    const body = token.quote?.body ?? '';
    const driver = DATA_SOURCE.exec(body)?.[1];
    if (driver) {
      const atMost = isArgumentOf(tokens, token, CONNECTS) ? 'certain' : 'guarded';
      collector.mention(token, `DBD::${driver}`, { via: 'data source', atMost });
    } else if (tls && /^https:\/\/\S+$/.test(body)) {
      // An address that is only compared or printed needs nothing.
      const isUsed = isArgumentOf(tokens, token, FETCHES) || tokens[token.index - 1]?.text === '=';
      collector.mention(token, tls, { via: 'https', atMost: isUsed ? 'lazy' : 'guarded' });
    }
  }
}

/** The colon of `dbi:` or of `https:`. */
function mayImply({ kind, quote }: Token): boolean {
  const body = kind === 'string' && quote ? quote.body : '';
  return body.length > 5 && (body[3] === ':' || body[5] === ':');
}

function isArgumentOf(tokens: readonly Token[], token: Token, name: RegExp): boolean {
  return name.test(tokens[token.parent - 1]?.text ?? '') || name.test(tokens[token.index - 1]?.text ?? '');
}
