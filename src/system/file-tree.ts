import { closeSync, openSync, readdirSync, readSync, statSync, type Dirent } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { compareText, groupBy, memoize, once } from '../model/collections';
import type { FileTree } from '../model/file-tree';
import { LIMITS, mebibytes } from '../model/limits';
import { decode } from './encoding';
import { isFile, readIfThere, realPath } from './files';

/** Installed modules and other tools' stores: never the distribution's own, and often huge. */
export function isForeignFolder(path: string): boolean {
  return /^(?:local|extlib|perl5|fatlib|\.perl-cpm|\.cpanm|\.carmel)$|(?:^|\/)(?:node_modules|\.git|\.hg|\.svn)$/.test(
    path,
  );
}

/** Left by an earlier build. */
export function isBuildProduct(path: string): boolean {
  return /^(?:blib|_build|\.build|cover_db|pm_to_blib|MYMETA\.(?:json|yml)|_build_params)$/.test(path);
}

const REASONS: Record<string, string> = {
  ELOOP: 'it is a loop of symbolic links',
  ENOENT: 'it is a symbolic link to nothing',
  EACCES: 'permission is denied',
};

function reasonFor(error: unknown): string {
  const { code = '', message, path } = error as NodeJS.ErrnoException;
  if (path?.includes('\ufffd')) return 'its name is not UTF-8';
  return REASONS[code] ?? message;
}

type Filter = (path: string) => boolean;

/** `enters` tells which folders to look into, and `keeps` which files count. */
export function readFileTree(
  root: string,
  enters: Filter = () => true,
  keeps: Filter = () => true,
): FileTree {
  const files: string[] = [];
  const passedOver = new Map<string, string>();

  /** `trail` holds the real paths of the links that led here. */
  const walk = (folder: string, trail: string[]) => {
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = folder ? `${folder}/${entry.name}` : entry.name;
      if (isForeignFolder(path) || isBuildProduct(path)) continue;
      try {
        visit(entry, path, folder, trail);
      } catch (error) {
        passedOver.set(path, reasonFor(error));
      }
    }
  };
  const visit = (entry: Dirent, path: string, folder: string, trail: string[]) => {
    const target = entry.isSymbolicLink() ? statSync(join(root, path)) : entry;
    if (target.isFile() && keeps(path)) files.push(path);
    else if (!target.isDirectory() || !enters(path)) return;
    else if (!entry.isSymbolicLink()) walk(path, trail);
    else {
      const real = join(realPath(join(root, path)), '/');
      const above = [...trail, join(realPath(join(root, folder)), '/')];
      if (above.some((ancestor) => ancestor.startsWith(real))) passedOver.set(path, REASONS.ELOOP ?? '');
      else walk(path, above);
    }
  };
  walk('', []);
  files.sort(compareText);

  const known = new Set(files);
  const byName = once(() => groupBy(files, (file) => posix.basename(file)));
  const attempt = <T>(file: string, read: (path: string) => T): T | null => {
    try {
      return known.has(file) ? read(join(root, file)) : null;
    } catch (error) {
      passedOver.set(file, reasonFor(error));
      return null;
    }
  };
  return {
    name: basename(root),
    files,
    passedOver,
    has: (file) => known.has(file),
    named: (name) => byName().get(name) ?? [],
    reaches: (path) => isFile(join(root, path)),
    read: memoize((file) => attempt(file, readSource)),
    start: (file) => glanceAt(join(root, file), START_BYTES),
    peek: (file) => readIfThere(join(root, file), LIMITS.templateBytes),
  };
}

function readSource(path: string): string {
  const bytes = readUpTo(path, LIMITS.sourceBytes + 1);
  if (bytes.length > LIMITS.sourceBytes)
    throw new Error(`it is larger than ${mebibytes(LIMITS.sourceBytes)}`);
  return decode(bytes).text;
}

const START_BYTES = 400;

function glanceAt(path: string, most: number): string | null {
  try {
    return decode(readUpTo(path, most)).text;
  } catch {
    return null;
  }
}

/** One buffer serves every file, which spares a `stat` and an allocation for each. */
const sharedBuffer = once(() => Buffer.allocUnsafeSlow(LIMITS.sourceBytes + 1));

/** The result holds until the next call. */
function readUpTo(path: string, most: number): Buffer {
  const buffer = sharedBuffer();
  const descriptor = openSync(path, 'r');
  try {
    let length = 0;
    for (let read = 1; read > 0 && length < most; length += read)
      read = readSync(descriptor, buffer, length, most - length, null);
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}
