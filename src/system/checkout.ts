/** Where the audited repository's files are, so that the audit's own programs can keep clear of them. */
import { existsSync, readlinkSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { pathWithin, realPath } from './files';

const MOST_LINKS = 40;

/** The nearest folder, from this one upwards, that holds a `.git`. */
export function repositoryRoot(folder: string): string | null {
  for (let at = folder; ; at = dirname(at)) {
    if (existsSync(join(at, '.git'))) return at;
    if (dirname(at) === at) return null;
  }
}

/** The folder's path within its repository, with a trailing slash; empty at the top and outside one. */
export function prefixInRepository(folder: string, top = repositoryRoot(folder) ?? folder): string {
  const within = pathWithin(top, folder);
  return within ? `${within}/` : '';
}

/** The folders whose contents a change can decide. A job's workspace is one even where it has no `.git`. */
export function checkoutFolders(root: string): string[] {
  const { GITHUB_WORKSPACE: workspace } = process.env;
  return [repositoryRoot(root) ?? root, ...(workspace ? [realPath(resolve(workspace))] : [])];
}

/** Whether the way to a path touches one of the folders, at any link on it. A relative path always may. */
export function leadsInto(folders: readonly string[], path: string): boolean {
  if (folders.length === 0) return false;
  let links = 0;
  const touches = (at: string): boolean => {
    if (folders.some((folder) => pathWithin(folder, at) !== null)) return true;
    if (dirname(at) === at) return false;
    const target = linkTarget(at);
    return touches(dirname(at)) || (target !== null && (++links > MOST_LINKS || touches(target)));
  };
  return !isAbsolute(path) || touches(resolve(path)) || touches(realPath(path));
}

function linkTarget(path: string): string | null {
  try {
    return resolve(realPath(dirname(path)), readlinkSync(path));
  } catch {
    return null;
  }
}

/** Whether the file that a path leads to could be committed: it is in the repository, and none of git's own. */
export function isCommitted(path: string, root: string): boolean {
  const within = pathWithin(repositoryRoot(root) ?? root, realPath(path));
  return within !== null && !within.split('/').includes('.git');
}
