/** Fetches from an index or a mirror: through the user's proxy, with retries, and within bounds of time and size. */
import {
  get as httpGet,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type OutgoingHttpHeaders,
} from 'node:http';
import { get as httpsGet } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { getProxyForUrl } from 'proxy-from-env';
import { messageOf } from '../../model/audit-error';
import { mebibytes } from '../../model/limits';
import { withoutLogin } from './mirror';
import { Outage } from './release';

export interface Patience {
  silenceMs: number;
  wholeMs: number;
  firstPauseMs: number;
}

const PATIENCE: Patience = { silenceMs: 10_000, wholeMs: 120_000, firstPauseMs: 500 };
const ATTEMPTS = 3;
const MOST_REDIRECTS = 5;

/** Another try would end the same way. */
class Refusal extends Error {}

export interface Answer {
  /** Null where the conditions of the request say that our copy is still good. */
  body: Buffer | null;
  headers: IncomingHttpHeaders;
}

interface Request {
  mostBytes: number;
  headers: OutgoingHttpHeaders;
  signal: AbortSignal;
}

export class Http {
  /** A server that is down is not waited for again. */
  private readonly down = new Map<string, Outage>();

  constructor(private readonly patience = PATIENCE) {}

  /** Null where the server has no such file. */
  async get(url: URL, mostBytes: number): Promise<Buffer | null> {
    return (await this.ask(url, mostBytes, {}))?.body ?? null;
  }

  async ask(url: URL, mostBytes: number, headers: OutgoingHttpHeaders): Promise<Answer | null> {
    for (let tries = 1; ; tries++) {
      const known = this.down.get(url.origin);
      if (known) throw known;
      try {
        const signal = AbortSignal.timeout(this.patience.wholeMs);
        return await this.fetch(url, { mostBytes, headers, signal }, MOST_REDIRECTS);
      } catch (error) {
        const outage = new Outage(`${withoutLogin(url)} could not be fetched: ${messageOf(error)}`);
        if (error instanceof Refusal) throw outage;
        if (tries === ATTEMPTS) this.down.set(url.origin, outage);
        else await sleep(this.patience.firstPauseMs * tries);
      }
    }
  }

  private async fetch(url: URL, request: Request, redirects: number): Promise<Answer | null> {
    const { mostBytes } = request;
    const response = await this.request(url, request);
    const { statusCode: status = 0, headers } = response;
    if (status !== 200) {
      response.destroy();
      if (status === 404 || status === 410) return null;
      if (status === 304) return { body: null, headers };
      const next = status >= 300 && status < 400 && headers.location && new URL(headers.location, url);
      // What is fetched gets run, so it does not leave TLS.
      if (next && redirects > 0 && (next.protocol === 'https:' || next.protocol === url.protocol))
        return this.fetch(next, request, redirects - 1);
      throw new (status >= 500 || status === 429 ? Error : Refusal)(`the answer was ${status}`);
    }
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > mostBytes) throw new Refusal(`it is larger than ${mebibytes(mostBytes)}`);
      chunks.push(chunk);
    }
    return { body: Buffer.concat(chunks), headers };
  }

  private request(url: URL, { signal, headers }: Request): Promise<IncomingMessage> {
    const isSecure = url.protocol === 'https:';
    const proxy = getProxyForUrl(url.href);
    const agent = proxy ? new (isSecure ? HttpsProxyAgent : HttpProxyAgent)(proxy) : false;
    const options = {
      agent,
      signal,
      timeout: this.patience.silenceMs,
      headers: { ...headers, 'user-agent': 'prereq-audit' },
    };
    return new Promise((resolve, reject) => {
      const request = (isSecure ? httpsGet : httpGet)(url, options, resolve);
      request
        .on('error', reject)
        .on('timeout', () => request.destroy(new Error('it did not answer in time')));
    });
  }
}
