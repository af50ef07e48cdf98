/** META.json, META.yml and MYMETA, in version 2 of the specification and in 1.x. */
import { AuditError } from '../../model/audit-error';
import { declaration, type Declaration, type Relationship } from '../../model/manifest';
import { isPhase, type Phase } from '../../model/phase';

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

/** JSON is read as the YAML that it also is: that keeps `1.10` as written, and gives each entry's line. */
export async function readMeta(file: string, text: string): Promise<Meta> {
  // A cpanfile alone need not wait for the YAML library.
  const { childOf, isMap, pairsOf, parseYaml, textOf } = await import('../../system/yaml');
  // CPAN's own reader takes a tab for one blank.
  const source = text.replaceAll('\t', ' ').replace(/ !!?perl\/\S+/g, '');
  const { document, lineOf, fault } = parseYaml(source, { uniqueKeys: false });
  if (fault || !isMap(document.contents)) {
    throw new AuditError(
      `${file}:${fault?.line ?? 1}: cannot be read: ${fault?.cause ?? 'it holds no map'}.`,
      'Mend the file, or generate it again.',
    );
  }

  const table = (node: unknown, fields: Pick<Declaration, 'phase' | 'relationship' | 'feature'>) =>
    pairsOf(node).map(({ name, key, value }) => {
      const range = textOf(value) ?? textOf(childOf(value, 'original')) ?? '0';
      return declaration({
        ...fields,
        module: name,
        range: /^(?:~|null|)$/.test(range) ? '0' : range,
        place: { file, line: lineOf(key) },
      });
    });
  const byPhase = (node: unknown, feature: string | null) =>
    pairsOf(node).flatMap(({ name: phase, value }) =>
      isPhase(phase)
        ? RELATIONSHIPS.flatMap((relationship) =>
            table(childOf(value, relationship), { phase, relationship, feature }),
          )
        : [],
    );
  // Dist::Zilla's prereqs.yml holds the phases at its top.
  const prerequisitesOf = (node: unknown, feature: string | null) => [
    ...byPhase(childOf(node, 'prereqs') ?? node, feature),
    ...OLD_KEYS.flatMap(([key, phase, relationship]) =>
      table(childOf(node, key), { phase, relationship, feature }),
    ),
  ];

  const root = document.contents;
  const features = pairsOf(childOf(root, 'optional_features')).flatMap(({ name, value }) =>
    prerequisitesOf(value, name),
  );
  return { name: textOf(childOf(root, 'name')), declarations: [...prerequisitesOf(root, null), ...features] };
}
