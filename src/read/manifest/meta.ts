/** META.json, META.yml and MYMETA, in version 2 of the specification and in 1.x. */
import { AuditError } from '../../model/audit-error';
import { declaration, type Declaration, type Relationship } from '../../model/manifest';
import { isPhase, type Phase } from '../../model/phase';
import { readJson, readYaml, type DataNode } from './data-tree';

export interface Meta {
  name: string | null;
  declarations: Declaration[];
}

const OLD_KEYS: [string, Phase, Relationship][] = [
  ['requires', 'runtime', 'requires'],
  ['recommends', 'runtime', 'recommends'],
  ['build_requires', 'build', 'requires'],
  ['test_requires', 'test', 'requires'],
  ['configure_requires', 'configure', 'requires'],
];
const RELATIONSHIPS: readonly Relationship[] = ['requires', 'recommends', 'suggests', 'conflicts'];

type Found = DataNode | undefined;
const childOf = (node: Found, name: string) => node?.children?.find(([key]) => key === name)?.[1];

export async function readMeta(file: string, text: string): Promise<Meta> {
  const root = readJson(text) ?? (await readYaml(text));
  if ('cause' in root || !root.children) {
    throw new AuditError(
      `${file}:${root.line}: cannot be read: ${'cause' in root ? root.cause : 'it holds no map'}.`,
      'Fix the file, or generate it again.',
    );
  }

  const table = (node: Found, fields: Pick<Declaration, 'phase' | 'relationship' | 'feature'>) =>
    (node?.children ?? []).map(([module, value]) => {
      const range = value.text ?? childOf(value, 'original')?.text ?? '0';
      const place = { file, line: value.line };
      return declaration({ ...fields, module, range: /^(?:~|null|)$/.test(range) ? '0' : range, place });
    });
  const byPhase = (node: Found, feature: string | null) =>
    (node?.children ?? []).flatMap(([phase, value]) =>
      isPhase(phase)
        ? RELATIONSHIPS.flatMap((relationship) =>
            table(childOf(value, relationship), { phase, relationship, feature }),
          )
        : [],
    );
  // Dist::Zilla's prereqs.yml holds the phases at its top.
  const prerequisitesOf = (node: DataNode, feature: string | null) => [
    ...byPhase(childOf(node, 'prereqs') ?? node, feature),
    ...OLD_KEYS.flatMap(([key, phase, relationship]) =>
      table(childOf(node, key), { phase, relationship, feature }),
    ),
  ];

  const features = (childOf(root, 'optional_features')?.children ?? []).flatMap(([name, value]) =>
    prerequisitesOf(value, name),
  );
  return {
    name: childOf(root, 'name')?.text ?? null,
    declarations: [...prerequisitesOf(root, null), ...features],
  };
}
