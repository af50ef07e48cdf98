import { copyFileSync, linkSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { FileTree } from '../../model/file-tree';
import { isFile, isFolder, namesIn, realPath } from '../../system/files';

/** Lays out `blib`, for tests that look there or into a share folder. Gives the folders for `@INC`. */
export function imitateBuild(root: string, name: string, tree: FileTree): string[] {
  const blib = [join(root, 'blib/lib'), join(root, 'blib/arch')];
  for (const folder of blib) mkdirSync(folder, { recursive: true });
  // In place there would be no blib for `git status` to show.
  writeFileSync(join(root, 'blib/.gitignore'), '*\n');
  const targets: Record<string, string> = {
    share: `lib/auto/share/dist/${name.replace(/[\\/]/g, '-')}`,
    lib: 'lib',
    script: 'script',
    bin: 'script',
  };
  for (const file of tree.files) {
    const [, folder = '', rest = ''] = /^(share|lib|script|bin)\/(.*)/s.exec(file) ?? [];
    if (rest) place(join(root, file), join(root, 'blib', targets[folder] ?? '', rest));
  }

  const hasTopModules = namesIn(root).some((entry) => entry.endsWith('.pm'));
  return [join(root, 'lib'), ...(hasTopModules ? [root] : []), ...blib].filter(isFolder);
}

/** A real file in a real folder: File::Find follows no symbolic link. */
function place(source: string, target: string): void {
  if (!isFile(source) || isFile(target)) return;
  mkdirSync(dirname(target), { recursive: true });
  try {
    linkSync(realPath(source), target);
  } catch {
    copyFileSync(source, target);
  }
}
