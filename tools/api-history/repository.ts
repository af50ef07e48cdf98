/** The one gateway to git. It only reads objects: nothing is checked out, filtered or run. */
import { execFileSync } from 'node:child_process';

export interface TreeFile {
  path: string;
  blob: string;
}

export interface Tag {
  name: string;
  commit: string;
}

export interface Change {
  commit: string;
  parent: string | null;
  /** The files that it added or changed. */
  files: TreeFile[];
}

export class Repository {
  constructor(private readonly directory: string) {}

  /** Oldest first. */
  tags(): Tag[] {
    const format = '--format=%(refname:strip=2) %(objecttype) %(objectname) %(*objecttype) %(*objectname)';
    return this.lines(['for-each-ref', '--sort=creatordate', format, 'refs/tags']).flatMap((line) => {
      const [, name, commit] = /^(\S+) .*commit (\w+)/.exec(line) ?? [];
      return name && commit ? [{ name, commit }] : [];
    });
  }

  files(commit: string, folders: readonly string[] = []): TreeFile[] {
    return this.lines(['ls-tree', '-r', '--full-tree', commit, '--', ...folders]).flatMap((line) => {
      const [, blob, path] = /^100\d+ blob (\w+)\t(.+)/.exec(line) ?? [];
      return blob && path ? [{ blob, path }] : [];
    });
  }

  /** The commits of the main line that touch these paths, oldest first. */
  changes(paths: readonly string[]): Change[] {
    const options = ['--first-parent', '-m', '--reverse', '--raw', '--no-abbrev', '--no-renames', '--root'];
    const changes: Change[] = [];
    for (const line of this.lines(['log', ...options, '--format=%H %P', 'HEAD', '--', ...paths])) {
      const [, blob, path] = /^:\d+ 100\d+ \w+ (\w+) \w\t(.+)/.exec(line) ?? [];
      const [, commit, parent = null] = /^(\w+) (\w+)?/.exec(line) ?? [];
      if (blob && path) changes.at(-1)?.files.push({ blob, path });
      else if (commit) changes.push({ commit, parent, files: [] });
    }
    return changes;
  }

  /** The author's date, which importers of old tarballs set to the day of the release. */
  date(commit: string): string {
    return this.lines(['log', '-1', '--format=%as', commit, '--']).join('');
  }

  /** The text of each blob, a byte to a character. One that the repository lacks is left out. */
  read(blobs: readonly string[]): Map<string, string> {
    const texts = new Map<string, string>();
    if (blobs.length === 0) return texts;
    const output = this.git(['cat-file', '--batch'], `${blobs.join('\n')}\n`);
    for (let at = 0; at < output.length;) {
      const body = output.indexOf(10, at) + 1;
      const [blob = '', type, size] = output.toString('latin1', at, body - 1).split(' ');
      at = type === 'missing' ? body : body + Number(size) + 1;
      if (type === 'blob') texts.set(blob, output.toString('latin1', body, at - 1));
    }
    return texts;
  }

  private lines(args: string[]): string[] {
    return this.git(args).toString().split('\n').filter(Boolean);
  }

  private git(args: string[], input = ''): Buffer {
    // A checkout's own settings could make `git log` start a program to verify signatures.
    const settings = ['-c', 'log.showSignature=false', '-c', 'log.follow=false'];
    return execFileSync('git', ['-C', this.directory, ...settings, ...args], {
      input,
      maxBuffer: 2 ** 30,
      stdio: 'pipe',
    });
  }
}
