/** GitHub's REST API, with a time limit on each request and a bound on all the waiting. */
import { setTimeout as sleep } from 'node:timers/promises';
import { getOctokit } from '@actions/github';

export interface Patience {
  requestMs: number;
  firstPauseMs: number;
  totalPauseMs: number;
}

const PATIENCE: Patience = { requestMs: 10_000, firstPauseMs: 1000, totalPauseMs: 65_000 };
const ATTEMPTS = 3;
/** How many times as long as a request an archive may take. */
const DOWNLOAD_FACTOR = 12;
const PAGE_SIZE = 100;
const MOST_PAGES = 100;

export class ApiError extends Error {
  constructor(
    message: string,
    /** Null where no answer came. */
    readonly status: number | null,
    /** How long a rate limit asks us to wait. */
    readonly waitMs: number | null,
  ) {
    super(message);
  }

  get isDenied(): boolean {
    return this.waitMs === null && (this.status === 401 || this.status === 403 || this.status === 404);
  }
}

export function connect(token: string): Api {
  if (!token) throw new ApiError('the github-token input is empty', null, null);
  return new Api(token, process.env.GITHUB_API_URL || 'https://api.github.com');
}

export class Api {
  private readonly octokit: ReturnType<typeof getOctokit>;
  private pausedMs = 0;

  constructor(
    token: string,
    baseUrl: string,
    private readonly patience = PATIENCE,
  ) {
    this.octokit = getOctokit(token, {
      baseUrl: baseUrl.replace(/\/+$/, ''),
      log: { debug() {}, info() {}, warn() {}, error() {} },
    });
  }

  get<T>(path: string): Promise<T> {
    return this.withRetries(() => this.send<T>('GET', path));
  }

  async download(path: string): Promise<Buffer> {
    const patience = this.patience.requestMs * DOWNLOAD_FACTOR;
    return Buffer.from(
      await this.withRetries(() => this.send<ArrayBuffer>('GET', path, undefined, patience)),
    );
  }

  async list<T>(path: string, query: Record<string, string> = {}): Promise<T[]> {
    const items: T[] = [];
    for (let page = 1; page <= MOST_PAGES; page++) {
      const search = new URLSearchParams({ ...query, per_page: String(PAGE_SIZE), page: String(page) });
      const batch = await this.get<T[]>(`${path}?${search.toString()}`);
      items.push(...batch);
      if (batch.length < PAGE_SIZE) break;
    }
    return items;
  }

  async update(path: string, data: object): Promise<void> {
    await this.withRetries(() => this.send('PATCH', path, data));
  }

  /** A POST that fails may still have worked, so it is repeated only after `exists` has looked. */
  async create(path: string, data: object, exists: () => Promise<boolean>): Promise<void> {
    let failure: ApiError | undefined;
    await this.withRetries(async () => {
      if (failure && failure.waitMs === null && (await exists())) return;
      // A request that got no answer may yet be carried out.
      if (failure?.status === null) throw failure;
      await this.send('POST', path, data).catch((error: ApiError) => {
        throw (failure = error);
      });
    });
  }

  private async withRetries<T>(attempt: () => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries++) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        const isPassing = error.waitMs !== null || error.status === null || error.status >= 500;
        const pause = error.waitMs ?? this.patience.firstPauseMs * 2 ** (tries - 1);
        if (!isPassing || tries === ATTEMPTS || this.pausedMs + pause > this.patience.totalPauseMs)
          throw error;
        this.pausedMs += pause;
        await sleep(pause);
      }
    }
  }

  private async send<T>(
    method: string,
    path: string,
    data?: object,
    ms = this.patience.requestMs,
  ): Promise<T> {
    const signal = AbortSignal.timeout(ms);
    try {
      // The client reads a colon in a path as the start of a placeholder.
      const response = await this.octokit.request({
        method,
        url: path.replaceAll(':', '%3A'),
        data,
        request: { signal },
      });
      if (signal.aborted) throw signal.reason;
      return response.data as T;
    } catch (error) {
      const { message, response } = error as {
        message: string;
        response?: { status: number; headers: Record<string, string | undefined> };
      };
      if (!response)
        throw new ApiError(signal.aborted ? 'GitHub did not answer in time' : message, null, null);
      throw new ApiError(
        `${response.status} ${message.slice(0, 200)}`,
        response.status,
        waitOf(response.status, response.headers, message),
      );
    }
  }
}

function waitOf(status: number, headers: Record<string, string | undefined>, message: string): number | null {
  if (status !== 403 && status !== 429) return null;
  if (/^\d+$/.test(headers['retry-after'] ?? '')) return Number(headers['retry-after']) * 1000;
  if (headers['x-ratelimit-remaining'] === '0')
    return Math.max(1000, Number(headers['x-ratelimit-reset'] ?? 0) * 1000 - Date.now());
  return status === 429 || /rate limit/i.test(message) ? 60_000 : null;
}
