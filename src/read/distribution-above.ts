import { dirname, join } from 'node:path';
import { DECLARING_FILES } from './manifest/locate';
import { repositoryRoot } from '../system/checkout';
import { isFile, pathWithin } from '../system/files';

/** Outside a repository, nothing else says where to stop looking. */
const MOST_LEVELS_UP = 4;

/** The nearest folder above a path that has a build file. */
export function distributionAbove(path: string): string | undefined {
  const top = repositoryRoot(path);
  const above: string[] = [];
  for (let at = path; at !== dirname(at); at = dirname(at)) above.push(dirname(at));
  return (
    top ? above.filter((folder) => pathWithin(top, folder) !== null) : above.slice(0, MOST_LEVELS_UP)
  ).find((folder) => DECLARING_FILES.some((name) => isFile(join(folder, name))));
}
