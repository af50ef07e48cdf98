import { kindOf } from '../../read/manifest/build-file';
import { isBuildFile, isCpmFile, type ManifestKind } from '../../model/manifest';
import { tokenize } from '../../read/syntax/tokenize';

/** How a file that declares prerequisites is written. */
export function dialectOf(file: string, text: string): ManifestKind {
  if (file === 'dist.ini') return 'dist.ini';
  if (/\.(?:json|ya?ml)$/.test(file)) return isCpmFile(file) ? 'cpm' : 'meta';
  return isBuildFile(file) ? kindOf(file, tokenize(text).tokens) : 'cpanfile';
}
