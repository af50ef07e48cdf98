/** Writes a commit's files from git's objects. `git checkout-index` and `git archive` would run filters and hooks. */
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Unavailable } from '../model/history';
import type { Git } from './git';

interface Entry {
  mode: string;
  object: string;
  /** In Latin-1, which keeps the bytes of any name. */
  path: string;
}

const [LINK, SUBMODULE, PROGRAM] = ['120000', '160000', '100755'];
const FILES_AT_ONCE = 1000;

export async function writeTree(git: Git, tree: string, folder: string): Promise<void> {
  const entries = entriesIn(await git.bytes(['ls-tree', '-r', '-z', '--full-tree', tree]));
  const within = (path: string) => Buffer.concat([Buffer.from(`${folder}/`), Buffer.from(path, 'latin1')]);
  // With every folder in place first, nothing is ever written through a link.
  for (const path of new Set(
    entries.map(({ mode, path }) => (mode === SUBMODULE ? path : posix.dirname(path))),
  ))
    mkdirSync(within(path), { recursive: true });

  const files = entries.filter(({ mode }) => mode !== SUBMODULE);
  for (let start = 0; start < files.length; start += FILES_AT_ONCE) {
    for (const [{ mode, path }, content] of await withContents(
      git,
      files.slice(start, start + FILES_AT_ONCE),
    )) {
      try {
        if (mode === LINK && process.platform !== 'win32') symlinkSync(content, within(path));
        else writeFileSync(within(path), content, { flag: 'wx', mode: mode === PROGRAM ? 0o755 : 0o644 });
      } catch (error) {
        // Two names may differ in letter case alone.
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
      }
    }
  }
}

function entriesIn(listing: Buffer): Entry[] {
  return [...listing.toString('latin1').matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g)]
    .map(([, mode = '', object = '', path = '']) => ({ mode, object, path }))
    .filter(({ path }) => !/(?:^|[/\\])(?:\.\.|\.git)(?:[/\\]|$)/i.test(path));
}

async function withContents(git: Git, files: readonly Entry[]): Promise<[Entry, Buffer][]> {
  const input = files.map(({ object }) => `${object}\n`).join('');
  const output = await git.bytes(['cat-file', '--batch'], { input });
  let position = 0;
  return files.map((file) => {
    const start = output.indexOf('\n', position) + 1;
    const size = / blob (\d+)\n$/.exec(output.toString('latin1', position, start))?.[1];
    if (size === undefined) throw new Unavailable(`git cat-file: the repository lacks ${file.path}`);
    position = start + Number(size) + 1;
    return [file, output.subarray(start, position - 1)];
  });
}
