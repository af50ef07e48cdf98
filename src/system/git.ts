/** The one gateway to git. Every answer is null where git, or the repository, cannot give it. */
import { existsSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { capture } from './capture';
import { childEnvironment } from './environment';
import { pathWithin } from './files';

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

/** Where a folder was, by a file that moved with it. */
function formerName(prefix: string, renames: ReadonlyMap<string, string>): string | undefined {
  const moved = [...renames].find(
    ([now, then]) => now.startsWith(prefix) && `/${then}`.endsWith(`/${now.slice(prefix.length)}`),
  );
  return moved?.[1].slice(0, prefix.length - moved[0].length);
}

export class Git {
  constructor(private readonly folder: string) {}

  async commitOf(ref: string): Promise<string | null> {
    return (
      (await this.ask(['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]))?.trim() ??
      null
    );
  }

  /** Read from the commit itself, since a shallow clone hides its parents from `HEAD^`. */
  async parentsOfHead(): Promise<string[]> {
    const header = (await this.ask(['cat-file', '-p', 'HEAD']))?.split('\n\n')[0] ?? '';
    return [...header.matchAll(/^parent (\w+)$/gm)].map((match) => match[1] ?? '');
  }

  async mergeBase(commit: string): Promise<string | null> {
    return (await this.ask(['merge-base', 'HEAD', commit]))?.trim() ?? null;
  }

  async fetch(ref: string): Promise<string | null> {
    // A depth would cut a full clone's history short.
    const isShallow = (await this.ask(['rev-parse', '--is-shallow-repository']))?.trim() === 'true';
    const depth = isShallow ? ['--depth=1'] : [];
    const fetched = await this.ask([
      'fetch',
      '--quiet',
      '--no-tags',
      '--no-recurse-submodules',
      ...depth,
      '--end-of-options',
      'origin',
      ref,
    ]);
    return fetched === null ? null : this.commitOf('FETCH_HEAD');
  }

  /** Writes the folder as it was at a commit. `git archive` would drop `export-ignore` files. */
  async extract(commit: string, target: string, indexFile: string): Promise<boolean> {
    const env = { GIT_INDEX_FILE: indexFile };
    const top = new Git(repositoryRoot(this.folder) ?? this.folder);
    const prefix = prefixInRepository(this.folder);
    const read = async (folder: string | undefined) =>
      folder !== undefined && (await top.ask(['read-tree', `${commit}:${folder}`], env)) !== null;
    if (!(await read(prefix)) && !(await read(formerName(prefix, await top.renamesSince(commit)))))
      return false;
    return (await top.ask(['checkout-index', '--all', `--prefix=${target}${sep}`], env)) !== null;
  }

  /** Today's path to the path at the commit, for each renamed file. */
  async renamesSince(commit: string): Promise<Map<string, string>> {
    const args = [
      'diff',
      '--relative',
      '--find-renames',
      '--diff-filter=R',
      '--name-status',
      '-z',
      commit,
      '--',
    ];
    const fields = (await this.ask(args))?.split('\0') ?? [];
    const renames = new Map<string, string>();
    for (let i = 0; i + 2 < fields.length; i += 3) renames.set(fields[i + 2] ?? '', fields[i + 1] ?? '');
    return renames;
  }

  private async ask(args: string[], env: Record<string, string> = {}): Promise<string | null> {
    // In a container the checkout belongs to another user.
    const settings = [
      `safe.directory=${repositoryRoot(this.folder) ?? this.folder}`,
      'http.lowSpeedLimit=1',
      'http.lowSpeedTime=30',
    ];
    try {
      const { status, stdout } = await capture(
        'git',
        [...settings.flatMap((setting) => ['-c', setting]), ...args],
        {
          cwd: this.folder,
          env: { ...childEnvironment(), GIT_TERMINAL_PROMPT: '0', GIT_OPTIONAL_LOCKS: '0', ...env },
        },
      );
      return status === 0 ? stdout : null;
    } catch {
      return null;
    }
  }
}
