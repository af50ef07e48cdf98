/** The files of the base, and what they declare. */
import { AuditError } from '../../model/audit-error';
import type { FileTree } from '../../model/file-tree';
import { orReason, Unavailable } from '../../model/history';
import { readFileTree } from '../../system/file-tree';
import { scannerOf, type Distribution } from '../distribution';
import { readManifests, type Manifests, type Readers } from '../manifest/read-manifests';
import { baseSourceOf, findBase, type BaseSource } from './find-base';
import { LineMap } from './line-map';

export interface Base {
  commit: string;
  files: { folder: string; tree: FileTree };
  scan: Distribution['scan'];
  lines: LineMap;
  declared: Manifests;
  notices: string[];
}

/** A string says why there is none. */
export async function readBase(
  distribution: Distribution,
  source: BaseSource | undefined,
  readersOf: (files: Base['files']) => Readers | undefined,
): Promise<Base | string> {
  const { tree: head, settings } = distribution;
  if (settings.base === null) return 'No base was given';
  const found = await orReason(findBase(settings.base, source ?? (await baseSourceOf(distribution))));
  if (found instanceof Unavailable) return `The base ${settings.base} could not be had (${found.message})`;
  const { commit, folder, renames, notices } = found;
  try {
    const tree = { ...readFileTree(folder), name: head.name, reaches: head.reaches };
    const files = { folder, tree };
    const scanBase = scannerOf(tree);
    const scan = (file: string) => (tree.read(file) === head.read(file) ? distribution.scan : scanBase)(file);
    const declared = await readManifests({ tree, scan }, settings.manifest, readersOf(files));
    return { commit, files, scan, lines: new LineMap(head, tree, renames), declared, notices };
  } catch (error) {
    if (!(error instanceof AuditError)) throw error;
    return `The base could not be audited (${error.message.split('\n')[0]})`;
  }
}
