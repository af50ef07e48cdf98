import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isFolder, namesIn, statOf } from '../system/files';

/** Lays out `blib` with links, for tests that look there or into a share folder. Gives the folders for `@INC`. */
export function imitateBuild(root: string, name: string): string[] {
  const link = (from: string, to: string) => {
    const [source, target] = [join(root, from), join(root, 'blib', to)];
    if (!statOf(source) || statOf(target) || (process.platform === 'win32' && !isFolder(source))) return;
    mkdirSync(dirname(target), { recursive: true });
    symlinkSync(source, target, 'junction');
  };
  const blib = [join(root, 'blib/lib'), join(root, 'blib/arch')];
  for (const folder of blib) mkdirSync(folder, { recursive: true });
  // In place there would be no blib for `git status` to show.
  writeFileSync(join(root, 'blib/.gitignore'), '*\n');
  link('share', `lib/auto/share/dist/${name.replace(/[\\/]/g, '-')}`);
  for (const entry of namesIn(join(root, 'lib'))) link(`lib/${entry}`, `lib/${entry}`);
  for (const folder of ['script', 'bin']) link(folder, 'script');

  const hasTopModules = namesIn(root).some((entry) => entry.endsWith('.pm'));
  return [join(root, 'lib'), ...(hasTopModules ? [root] : []), ...blib].filter(isFolder);
}
