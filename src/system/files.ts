import * as fs from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AuditError, messageOf } from '../model/audit-error';
import { LIMITS } from '../model/limits';
import { decode } from './encoding';

/** Where the bundle keeps the tracer and the probes. */
export const PERL_FOLDER = join(dirname(fileURLToPath(import.meta.url)), 'perl');

export function statOf(path: string): fs.Stats | null {
  try {
    return fs.statSync(path, { throwIfNoEntry: false }) ?? null;
  } catch {
    return null;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false;
}

/** For files that may well be absent, and whose absence says nothing about the distribution. */
export function readIfThere(path: string, most: number = LIMITS.sourceBytes): string | null {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > most) return null;
  try {
    return decode(fs.readFileSync(path)).text;
  } catch {
    return null;
  }
}

export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

export function realPath(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The path from a folder, with forward slashes; null where it lies outside. */
export function pathWithin(folder: string, path: string): string | null {
  const parts = relative(folder, path).split(sep);
  return parts[0] === '..' || /^[A-Za-z]:$/.test(parts[0] ?? '') ? null : parts.join('/');
}

/** The file is whole at every moment: the old one, then the new one. A link to it stays a link. */
export function writeAtomically(path: string, content: Buffer | string): void {
  const target = realPath(path);
  const temporary = join(dirname(target), `.${basename(target)}.${Math.random().toString(36).slice(2)}.tmp`);
  try {
    const old = statOf(target);
    if (old && !old.isFile()) return fs.writeFileSync(path, content);
    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(temporary, content, { flag: 'wx', flush: true });
    if (old) fs.chmodSync(temporary, old.mode);
    if (old && process.getuid?.() === 0) fs.chownSync(temporary, old.uid, old.gid);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (isFile(temporary)) fs.rmSync(temporary);
    throw new AuditError(
      `Cannot write ${path}: ${messageOf(error)}`,
      'The file is as it was. Check the permissions of its folder and the room on the disk.',
    );
  }
}
