/** Fetches releases, and keeps those that came from a server. */
import { readFileSync, rmSync } from 'node:fs';
import { messageOf } from '../../model/audit-error';
import { LIMITS } from '../../model/limits';
import { unpack } from '../../system/archive';
import { isFile, writeAtomically } from '../../system/files';
import { cachePath, digestOf } from './cache';
import type { Http } from './http';
import { fileOn, withoutLogin, type Mirror } from './mirror';
import { Outage } from './release';

export interface Archive {
  digest: string;
  /** Throws `Outage` if it is damaged. */
  unpackInto(folder: string): Promise<void>;
}

/** From the first mirror that has it. Null where none does; `Outage` where one that might could not be asked. */
export async function fetchArchive(
  path: string,
  mirrors: readonly Mirror[],
  http: Http,
): Promise<Archive | null> {
  const sources = mirrors.map((mirror) => {
    const where = fileOn(mirror, `authors/id/${path}`);
    return { where, kept: typeof where === 'string' ? where : cachePath('archives', withoutLogin(where)) };
  });
  const atHand = sources.find(({ kept }) => isFile(kept));
  if (atHand) return archiveOf(readFileSync(atHand.kept), atHand);
  let outage: Outage | undefined;
  for (const { where, kept } of sources) {
    try {
      const bytes = typeof where === 'string' ? null : await http.get(where, LIMITS.archiveBytes);
      if (bytes) return archiveOf(bytes, { where, kept });
    } catch (error) {
      if (!(error instanceof Outage)) throw error;
      outage ??= error;
    }
  }
  if (outage) throw outage;
  return null;
}

function archiveOf(bytes: Buffer, { where, kept }: { where: URL | string; kept: string }): Archive {
  return {
    digest: digestOf(bytes),
    async unpackInto(folder) {
      const [refused] = await unpack(bytes, folder).catch((error: unknown) => {
        if (kept !== where) rmSync(kept, { force: true });
        throw new Outage(`${withoutLogin(where)} is damaged: ${messageOf(error)}`);
      });
      if (refused) throw new Outage(`${withoutLogin(where)} has an entry that leaves its folder: ${refused}`);
      // Only now is it known to be whole.
      if (!isFile(kept)) writeAtomically(kept, bytes);
    },
  };
}
