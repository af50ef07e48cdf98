/** The repository's history from GitHub's API, for a job in which git is absent or cannot fetch. */
import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../model/audit-error';
import { memoize } from '../model/collections';
import { Unavailable, type History, type Snapshot } from '../model/history';
import { unpack } from '../system/archive';
import { isFolder, pathWithin, realPath } from '../system/files';
import type { Scratch } from '../system/scratch';
import { ApiError, type Api } from './api';

interface Commit {
  sha: string;
  parents: { sha: string }[];
}

interface Comparison {
  merge_base_commit: { sha: string };
  files?: { filename: string; previous_filename?: string }[];
}

interface Tree {
  tree: { path: string; mode: string; sha: string }[];
  truncated: boolean;
}

/** The API lists no more files of a comparison, on any page. */
const MOST_COMPARED = 300;
/** Each takes a request of its own. */
const MOST_UNARCHIVED = 500;

export function remoteHistory(api: () => Api, repository: string, scratch: () => Scratch): History {
  const get = <T>(path: string) => api().get<T>(`/repos/${repository}/${path}`);
  const commitAt = memoize((ref: string) => get<Commit>(`commits/${encodeURIComponent(ref)}`));
  const compare = (from: string, to: string) => get<Comparison>(`compare/${from}...${to}?per_page=1`);

  const whole = memoize(async (commit: string): Promise<Snapshot> => {
    const folder = scratch().folder('commit');
    await unpack(await api().download(`/repos/${repository}/tarball/${commit}`), folder);
    return { folder, unarchived: await addUnarchived(commit, folder) };
  });

  /** The API cuts a large tree off. Then each folder is asked for by itself. */
  const entriesOf = async (sha: string, folder = ''): Promise<Tree['tree']> => {
    const whole = await get<Tree>(`git/trees/${sha}?recursive=1`);
    const { tree, truncated } = whole.truncated ? await get<Tree>(`git/trees/${sha}`) : whole;
    if (truncated) throw new Error(`the folder ${folder || '/'} has more files than it lists`);
    let entries = tree.map((entry) => ({ ...entry, path: folder + entry.path }));
    for (const { path, sha: inner } of whole.truncated ? entries.filter(({ mode }) => mode === '040000') : [])
      entries = entries.concat(await entriesOf(inner, `${path}/`));
    return entries;
  };

  /** An archive lacks what is marked `export-ignore`, and a change could hide its files that way. */
  const addUnarchived = async (commit: string, folder: string) => {
    const lacking = (await entriesOf(commit)).filter(
      ({ path, mode }) => mode.startsWith('100') && !lstatSync(join(folder, path), { throwIfNoEntry: false }),
    );
    if (lacking.length > MOST_UNARCHIVED) throw new Error(`its archive lacks ${lacking.length} files`);
    for (const { path, sha } of lacking) {
      const target = join(folder, path);
      if (pathWithin(folder, target) === null) continue;
      mkdirSync(dirname(target), { recursive: true });
      const { content } = await get<{ content: string }>(`git/blobs/${sha}`);
      if (pathWithin(folder, realPath(dirname(target))) !== null) writeFileSync(target, content, 'base64');
    }
    return lacking.map(({ path }) => path);
  };

  return {
    resolve: (ref) => asking(async () => (await commitAt(ref.replace(/^origin\//, ''))).sha),
    parentsOf: (commit) => asking(async () => (await commitAt(commit)).parents.map(({ sha }) => sha)),
    mergeBase: (one, other) => asking(async () => (await compare(other, one)).merge_base_commit.sha),
    extract: (commit, prefix) =>
      asking(async () => {
        const { folder, unarchived } = await whole(commit);
        if (!isFolder(join(folder, prefix))) throw new Error(`the commit has no folder ${prefix}`);
        return {
          folder: join(folder, prefix, '.').replace(/[\\/]$/, ''),
          unarchived: unarchived.flatMap((file) =>
            file.startsWith(prefix) ? file.slice(prefix.length) : [],
          ),
        };
      }),
    renames: (from, to) =>
      asking(async () => {
        const { files = [] } = await compare(from, to);
        const renamed = files.flatMap(({ filename, previous_filename: former }) =>
          former ? [[filename, former] as const] : [],
        );
        return { renamed: new Map(renamed), isCutOff: files.length >= MOST_COMPARED };
      }),
  };
}

async function asking<T>(ask: () => Promise<T>): Promise<T> {
  try {
    return await ask();
  } catch (error) {
    const hint = error instanceof ApiError && error.isDenied ? ' (the token needs "contents: read")' : '';
    throw new Unavailable(`GitHub's API: ${messageOf(error)}${hint}`);
  }
}
