/** The folders in which there is nothing to audit, each with the way to the right one. */
import { relative } from 'node:path';
import { distributionsBelow } from './manifest/locate';
import type { Manifests } from './manifest/read-manifests';
import { AuditError } from '../model/audit-error';
import { isBuildFile, manifest } from '../model/manifest';
import { listOf } from '../model/wording';
import { languageIn } from './scan/languages';
import { distributionAbove } from './distribution-above';
import type { Distribution } from './distribution';

/** With `mayStartEmpty`, a folder that declares nothing is judged against an empty cpanfile. */
export function auditable(declared: Manifests, distribution: Distribution, mayStartEmpty = false): Manifests {
  const isEmpty = declared.manifests.length === 0;
  if (isEmpty) refuseUndeclared(distribution, mayStartEmpty);
  refuseWithoutCode(distribution);
  return isEmpty ? { ...declared, manifests: [manifest({ file: 'cpanfile', kind: 'cpanfile' })] } : declared;
}

function refuseUndeclared({ tree, settings: { root } }: Distribution, mayStartEmpty: boolean): void {
  const lacks = `${root} has no Makefile.PL, Build.PL, cpanfile, cpm.yml, META.json, META.yml or dist.ini for Dist::Zilla`;
  const below = distributionsBelow(tree);
  const above = distributionAbove(root);
  const anyway = 'To make this folder a project of its own, give it an empty cpanfile.';
  if (below.length > 0) {
    throw new AuditError(
      `${lacks}, but ${listOf(below, 20)} ${below.length === 1 ? 'has' : 'each have'} one.`,
      `Audit ${below.length === 1 ? 'that folder' : 'each of those folders'} (the \`working-directory\` input), or name the build file with --manifest. ${anyway}`,
    );
  }
  if (above)
    throw new AuditError(
      `${lacks}, but it lies inside the distribution at ${above}.`,
      `Audit that folder, ${relative(root, above)} from here. ${anyway}`,
    );
  if (mayStartEmpty) return;
  throw new AuditError(
    `${lacks}, so nothing declares its prerequisites.`,
    "Name the distribution's folder (the `working-directory` input) or its build file (--manifest), or run `prereq-audit fix` there to write a first cpanfile.",
  );
}

function refuseWithoutCode({ tree, settings: { root } }: Distribution): void {
  const isCode = (file: string) => !isBuildFile(file) && languageIn(tree)(file) !== null;
  // A module that is all XS has its name in the build file, and an unread file is reported by name.
  if (tree.files.some((file) => isCode(file) || file.endsWith('.xs')) || tree.passedOver.size > 0) return;
  throw new AuditError(
    `${root} holds no Perl code, so there is nothing to compare its prerequisites with.`,
    'Name the folder of the code (the `working-directory` input), and its build file with --manifest if that lies below it.',
  );
}
