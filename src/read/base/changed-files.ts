import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unique } from '../../model/collections';
import { pathWithin } from '../../system/files';
import { Git } from '../../system/git';
import type { Distribution } from '../distribution';
import type { Base } from './read-base';

/** The files that differ from the base, committed or not. Those that git ignores are no part of a change. */
export async function changedFiles(
  { tree, settings: { root } }: Distribution,
  { files: base }: Base,
): Promise<string[]> {
  const ignored = (await new Git(root).ignored()).flatMap((path) => pathWithin(root, path) || []);
  const isIgnored = (file: string) => ignored.some((path) => `${file}/`.startsWith(`${path}/`));
  const isSame = (file: string) => {
    try {
      const [now, then] = [readFileSync(join(root, file)), readFileSync(join(base.folder, file))];
      // A checkout may have other line ends than were committed.
      const withoutCr = (bytes: Buffer) => bytes.toString('latin1').replaceAll('\r\n', '\n');
      return now.equals(then) || withoutCr(now) === withoutCr(then);
    } catch {
      return false;
    }
  };
  return unique([...tree.files, ...base.tree.files]).filter((file) =>
    tree.has(file) && base.tree.has(file) ? !isSame(file) : !isIgnored(file),
  );
}
