/** A copy of the distribution in which its code can run without touching the original. */
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { repositoryRoot } from '../../system/checkout';
import { isBuildProduct, isForeignFolder } from '../../system/file-tree';
import { entriesOf, isFolder, namesIn, pathWithin, readIfThere, realPath } from '../../system/files';

const MOST_NEIGHBOURS = 500;
/** What is not the distribution's fault, and must stop the audit. */
const IS_FATAL = new Set(['ENOSPC', 'EDQUOT', 'EROFS', 'EIO']);

/** Neighbours are linked in, up to the folder above the repository, so that `../lib` leads where it did. */
export function copyDistribution(root: string, scratchFolder: string): string {
  const top = dirname(repositoryRoot(root) ?? dirname(root));
  let original = top;
  let copy = scratchFolder;
  for (const name of (pathWithin(top, root) ?? '').split('/').filter(Boolean)) {
    for (const neighbour of entriesOf(original).slice(0, MOST_NEIGHBOURS)) {
      if (neighbour.name === name || neighbour.name.startsWith('prereq-audit-')) continue;
      const place = neighbour.name === '.git' ? borrowRepository : link;
      tolerantly(() => place(join(original, neighbour.name), join(copy, neighbour.name)));
    }
    original = join(original, name);
    // A `#line` directive, on which the tracer rests, cannot hold a double quote, nor PERL5LIB a colon.
    copy = join(copy, name.replace(/[":;\n]/g, '_'));
    fs.mkdirSync(copy, { recursive: true });
  }
  copyFolder(root, copy, '', dirname(scratchFolder));
  return copy;
}

function copyFolder(root: string, copy: string, folder: string, scratch: string): void {
  for (const entry of entriesOf(join(root, folder))) {
    const path = folder ? `${folder}/${entry.name}` : entry.name;
    const [from, to] = [join(root, path), join(copy, path)];
    if (isBuildProduct(path) || from === scratch) continue;
    tolerantly(() => {
      if (entry.name === '.git') borrowRepository(from, to);
      else if (isForeignFolder(path)) link(from, to);
      else if (entry.isSymbolicLink()) copyLink(from, to, root, copy);
      else if (entry.isFile()) copyFile(from, to);
      else if (entry.isDirectory()) {
        fs.mkdirSync(to);
        copyFolder(root, copy, path, scratch);
      }
    });
  }
}

/** `make` goes by the times of files. */
function copyFile(from: string, to: string): void {
  const { atime, mtime } = fs.statSync(from);
  fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  fs.utimesSync(to, atime, mtime);
}

function link(from: string, to: string): void {
  fs.symlinkSync(from, to, isFolder(from) ? 'junction' : 'file');
}

function copyLink(from: string, to: string, root: string, copy: string): void {
  const written = fs.readlinkSync(from);
  const target = resolve(dirname(from), written);
  const within = pathWithin(root, isAbsolute(written) ? realPath(target) : target);
  if (within === null) link(target, to);
  else fs.symlinkSync(isAbsolute(written) ? join(copy, within) : written, to);
}

/** A repository of its own that borrows the original's objects: cheap, and a test's commits stay in it. */
function borrowRepository(dotGit: string, to: string): void {
  // In a linked work tree or a submodule, `.git` is a file that points to the real one.
  const pointer = /^gitdir: (.*)/.exec(readIfThere(dotGit) ?? '')?.[1];
  const own = pointer ? resolve(dirname(dotGit), pointer.trim()) : dotGit;
  const shared = resolve(own, readIfThere(join(own, 'commondir'))?.trim() ?? '.');
  const isNeeded = (path: string) =>
    /^(?:HEAD|index|sharedindex\..*|config|packed-refs|shallow|refs|reftable|info)$/.test(basename(path));
  fs.mkdirSync(join(to, 'objects/info'), { recursive: true });
  for (const folder of new Set([shared, own])) {
    for (const name of namesIn(folder)) {
      if (isNeeded(name))
        fs.cpSync(join(folder, name), join(to, name), { recursive: true, dereference: true });
    }
  }
  fs.writeFileSync(join(to, 'objects/info/alternates'), `${join(shared, 'objects')}\n`);
  fs.writeFileSync(
    join(to, 'config'),
    (readIfThere(join(shared, 'config')) ?? '').replace(/^\s*worktree\s*=.*$/gm, ''),
  );
}

/** A file that cannot be read is named by the scan, and missed by the tests as it would be in place. */
function tolerantly(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (IS_FATAL.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}
