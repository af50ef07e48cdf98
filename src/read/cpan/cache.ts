/** What is kept between runs. An entry appears whole or not at all, so that two runs can share it. */
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { AuditError, messageOf } from '../../model/audit-error';
import { onExit } from '../../system/cleanup';
import { isFolder, namesIn, statOf } from '../../system/files';

type Kind = 'history' | 'archives' | 'built' | 'index' | 'installed' | 'installer';

export function digestOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** The key may be any text, so it never becomes part of a path. */
export function cachePath(kind: Kind, key: string): string {
  return resolve(
    process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
    'prereq-audit',
    kind,
    digestOf(key),
  );
}

export const DAY_MS = 24 * 3600 * 1000;
const PENDING = '.pending-';

/**
 * Makes an entry from copies of `sources`, one over the other. `fill` may add to it, and give it another name. Until
 * then it lies beside its place, where no run looks for it.
 */
export async function keepFolders(
  sources: readonly string[],
  entry: string,
  fill?: (pending: string) => Promise<string>,
): Promise<string> {
  const pending = pendingFolder(entry);
  const drop = onExit(() => rmSync(pending, { recursive: true, force: true, maxRetries: 3 }));
  try {
    for (const source of sources) cpSync(source, pending, { recursive: true, dereference: true });
    const name = (await fill?.(pending)) ?? entry;
    try {
      renameSync(pending, name);
    } catch (error) {
      // Another run may have been quicker.
      if (!isFolder(name)) throw error;
    }
    return name;
  } finally {
    drop();
  }
}

function pendingFolder(entry: string): string {
  const parent = dirname(entry);
  try {
    mkdirSync(parent, { recursive: true });
    // A run that was killed could not remove its own.
    for (const path of namesIn(parent).flatMap((name) =>
      name.startsWith(PENDING) ? join(parent, name) : [],
    ))
      if (Date.now() - (statOf(path)?.mtimeMs ?? 0) > DAY_MS) rmSync(path, { recursive: true, force: true });
    const pending = mkdtempSync(join(parent, `${PENDING}${basename(entry)}-`));
    // A test that drops its privileges must still reach the modules.
    chmodSync(pending, 0o755);
    return pending;
  } catch (error) {
    throw new AuditError(
      `Cannot write to the cache at ${parent}: ${messageOf(error)}`,
      'Set XDG_CACHE_HOME to a folder that you can write to.',
    );
  }
}
