/** Gets CPAN's index: one download, which serves for a day and is then revalidated. No module's name leaves the machine. */
import { readFileSync } from 'node:fs';
import { AuditError, messageOf } from '../../model/audit-error';
import type { CpanIndex } from '../../model/cpan-index';
import { LIMITS } from '../../model/limits';
import { gap, type Gap } from '../../model/trace';
import { isFile, isFolder, readIfThere, statOf, writeAtomically } from '../../system/files';
import { cachePath, DAY_MS } from './cache';
import { CPAN, fileOn, mirrorAt, withoutLogin } from './mirror';
import { parseIndex, type PackageIndex } from './package-index';

export interface FetchedIndex {
  index: CpanIndex | null;
  gaps: Gap[];
  notices: string[];
}

export async function fetchIndex(place: string | null): Promise<FetchedIndex> {
  const mirror = mirrorAt(place ?? CPAN);
  const source = fileOn(mirror, 'modules/02packages.details.txt.gz');
  const name = withoutLogin(source);
  const copy = new KeptCopy(cachePath('index', name));
  try {
    const index = await (typeof source === 'string' ? fromFolder(source, copy) : fromServer(source, copy));
    return { index, gaps: [], notices: [] };
  } catch (error) {
    const trouble = `CPAN's index could not be read from ${name} (${messageOf(error).replace(`${name} could not be fetched: `, '')})`;
    // A folder that is there is not down: what it has, or lacks, is its index.
    const stale = typeof mirror === 'string' && isFolder(mirror) ? null : await copy.read();
    if (!stale)
      return { index: null, gaps: [gap(`${trouble}, so the audit went on without it.`)], notices: [] };
    const dated = stale.date ? ` of ${stale.date}` : '';
    return {
      index: stale,
      gaps: [],
      notices: [`${trouble}, so a stale copy${dated} from the cache was used.`],
    };
  }
}

async function fromFolder(path: string, copy: KeptCopy): Promise<PackageIndex> {
  const stats = statOf(path);
  if (!stats?.isFile()) throw new Error('there is no such file');
  const bytes = readFileSync(path);
  const index = await parseIndex(bytes);
  const stamp = `${stats.size} ${stats.mtimeMs}`;
  if (copy.validators()[0] !== stamp) copy.keep([stamp], bytes);
  return index;
}

async function fromServer(url: URL, copy: KeptCopy): Promise<PackageIndex> {
  const kept = await copy.read();
  if (kept && copy.isFresh()) return kept;
  const [tag, modified] = kept ? copy.validators() : [];
  const { Http } = await import('./http');
  const answer = await new Http().ask(url, LIMITS.archiveBytes, {
    ...(tag && { 'if-none-match': tag }),
    ...(modified && { 'if-modified-since': modified }),
  });
  if (answer?.body) {
    const index = await parseIndex(answer.body);
    copy.keep([answer.headers.etag, answer.headers['last-modified']], answer.body);
    return index;
  }
  if (!answer || !kept) throw new Error('the mirror has no such file');
  copy.keep([tag, modified]);
  return kept;
}

/** The index in the cache. A second file has what the mirror said of it, and its date is that of the last check. */
class KeptCopy {
  constructor(private readonly path: string) {}

  async read(): Promise<PackageIndex | null> {
    return isFile(this.path) ? parseIndex(readFileSync(this.path)).catch(() => null) : null;
  }

  isFresh(): boolean {
    return Math.abs(Date.now() - (statOf(`${this.path}.checked`)?.mtimeMs ?? 0)) < DAY_MS;
  }

  validators(): string[] {
    return readIfThere(`${this.path}.checked`)?.split('\n') ?? [];
  }

  keep(validators: (string | undefined)[], bytes?: Buffer): void {
    try {
      if (bytes) writeAtomically(this.path, bytes);
      writeAtomically(`${this.path}.checked`, validators.join('\n'));
    } catch (error) {
      // Without a cache, the next run only has to fetch it again.
      if (!(error instanceof AuditError)) throw error;
    }
  }
}
