import type { FileTree } from '../../model/file-tree';
import type { Installed } from '../../model/installed';
import type { Manifest } from '../../model/manifest';
import type { SourceScan } from '../../model/source';
import type { Recording } from '../../model/trace';
import type { Roles } from './files/roles';

/** All the evidence there is. */
export interface Project {
  tree: FileTree;
  roles: Roles;
  /** Null for a file that cannot be read. */
  scan(file: string): SourceScan | null;
  manifests: readonly Manifest[];
  recordings: readonly Recording[];
  installed: Installed;
}
