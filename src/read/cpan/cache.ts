/** What is kept between runs. An entry appears whole or not at all, so that two runs can share it. */
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { isFolder } from '../../system/files';

export function digestOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

/** The key may be any text, so it never becomes part of a path. */
export function cachePath(kind: 'history' | 'archives' | 'built', key: string): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'prereq-audit', kind, digestOf(key));
}

/** Copies the folders, one over the other, to a new entry. */
export function keepFolders(sources: readonly string[], entry: string): void {
  mkdirSync(dirname(entry), { recursive: true });
  const pending = mkdtempSync(`${entry}.`);
  try {
    for (const source of sources) cpSync(source, pending, { recursive: true, dereference: true });
    renameSync(pending, entry);
  } catch (error) {
    rmSync(pending, { recursive: true, force: true });
    // Another run may have been quicker.
    if (!isFolder(entry)) throw error;
  }
}
