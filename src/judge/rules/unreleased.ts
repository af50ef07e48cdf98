/** The release lacks a file that it loads. */
import { uniqueBy } from '../../model/collections';
import { fault, type Fault } from '../../model/fault';
import type { Declared } from '../coverage/declared';
import { isReleased } from '../needs/files/parts';
import { isBinding } from '../needs/files/scopes';

export function filesLeftOut({ facts, manifest }: Declared): Fault[] {
  if (manifest !== facts.manifests[0]) return [];
  const { graph, roles, scopes, tree } = facts;
  // Dist::Zilla and Minilla write a MANIFEST of their own.
  const hasManifest = manifest.configures !== null && !tree.has('dist.ini');
  const isLeftOut = (target: string, loader: string) =>
    roles.isUnshipped(target) || (hasManifest && isReleased(loader, tree) && !isReleased(target, tree));
  const links = scopes
    .filter(({ phase }) => phase !== 'develop')
    .flatMap(({ files, phase }) =>
      [...files].flatMap(([file, { strength }]) =>
        strength !== 'guarded' && !roles.isUnshipped(file)
          ? graph.linksOf(file).map((link) => ({ link, phase }))
          : [],
      ),
    )
    .filter(({ link }) => link.target && isLeftOut(link.target, link.file) && isBinding(link, graph));
  return uniqueBy(links, ({ link }) => link.target ?? '').map(
    ({ link: { file, line, module, target }, phase }) =>
      fault({
        rule: 'uninstallable',
        impact: 'breaks',
        module,
        phase,
        message: `${file} loads ${target}, which ${roles.isUnshipped(target ?? '') ? 'the release leaves out' : 'MANIFEST does not list'}. Release that file too, or stop loading it.`,
        evidence: [{ file, line, seen: 'scan' }],
      }),
  );
}
