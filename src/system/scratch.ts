import { chmodSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AuditError, messageOf } from '../model/audit-error';
import { onExit } from './cleanup';
import { killDaemons, killTree } from './process-tree';

const LEAST_FREE_BYTES = 64 * 1024;

/** A temporary folder, and the processes that run in it. Neither outlives the audit. */
export class Scratch {
  readonly path: string;
  /** Process groups that are running, or have members left. */
  readonly groups = new Set<number>();
  readonly remove: () => void;
  private made = 0;

  constructor() {
    try {
      this.path = realpathSync.native(mkdtempSync(join(tmpdir(), 'prereq-audit-')));
      // A test that drops its privileges must still reach its files.
      chmodSync(this.path, 0o711);
    } catch (error) {
      throw new AuditError(
        `Cannot make a scratch folder in ${tmpdir()}: ${messageOf(error)}`,
        'Set TMPDIR to a folder that you can write to.',
      );
    }
    this.remove = onExit(() => {
      for (const leader of this.groups) killTree(leader);
      killDaemons(this.path);
      removeTree(this.path);
    });
  }

  /** A path that has not been used. */
  name(purpose: string): string {
    return join(this.path, `${purpose}${++this.made}`);
  }

  /** On a full disk a test's output and its trace are lost, which must not pass for the test's own failure. */
  demandRoom(): void {
    const { bavail, bfree, blocks, bsize } = statfsSync(this.path);
    if (blocks === 0 || (process.getuid?.() === 0 ? bfree : bavail) * bsize >= LEAST_FREE_BYTES) return;
    throw new AuditError(
      `The disk that holds ${tmpdir()} is full, so the audit cannot go on.`,
      'Make room there, or set TMPDIR to a folder on another disk.',
    );
  }

  folder(purpose: string): string {
    const path = this.name(purpose);
    mkdirSync(path);
    return path;
  }
}

function removeTree(path: string): void {
  const remove = () => rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  try {
    remove();
  } catch {
    try {
      unlockFolders(path);
      remove();
    } catch (error) {
      process.stderr.write(`prereq-audit: could not remove ${path}: ${messageOf(error)}\n`);
    }
  }
}

/** Tests leave folders without write permission behind. Links are not followed. */
function unlockFolders(path: string): void {
  chmodSync(path, 0o700);
  for (const entry of readdirSync(path, { withFileTypes: true })) {
    if (entry.isDirectory()) unlockFolders(join(path, entry.name));
  }
}
