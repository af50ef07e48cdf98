/** `cpm.yml`: the phases of META.json, with a map of options for each module in place of its version. */
import { AuditError } from '../../model/audit-error';
import { declaration, manifest, sourceFrom, type Declaration, type Manifest } from '../../model/manifest';
import { PHASES } from '../../model/phase';
import { childOf, pairsOf, parseYaml, textOf, type ParsedYaml } from '../../system/yaml';

const RELATIONSHIPS = ['requires', 'recommends', 'suggests'] as const;

export interface CpmEntry {
  declaration: Declaration;
  /** The nodes of the module's name and of its options. */
  key: unknown;
  value: unknown;
}

export function cpmEntries(file: string, { document, lineOf }: ParsedYaml): CpmEntry[] {
  const entriesOf = (node: unknown, feature: string | null) =>
    PHASES.flatMap((phase) =>
      RELATIONSHIPS.flatMap((relationship) =>
        pairsOf(childOf(node, 'prereqs', phase, relationship)).map(({ name: module, key, value }) => {
          const place = { file, line: lineOf(key) };
          if (!/^(?:|0|~|null)$/.test(textOf(value) ?? ''))
            throw new AuditError(
              `${file}:${place.line}: cpm wants a map after ${module}.`,
              `Write ${module}: { version: '${textOf(value)}' }.`,
            );
          const range = textOf(childOf(value, 'version')) || '0';
          const source = sourceFrom((name) => textOf(childOf(value, name)));
          return {
            declaration: declaration({ module, phase, relationship, feature, range, place, source }),
            key,
            value,
          };
        }),
      ),
    );
  const features = pairsOf(childOf(document.contents, 'features'));
  return [
    ...entriesOf(document.contents, null),
    ...features.flatMap(({ name, value }) => entriesOf(value, name)),
  ];
}

export function readCpmFile(file: string, text: string): Manifest {
  const parsed = parseYaml(text, { uniqueKeys: false });
  if (parsed.fault)
    throw new AuditError(
      `${file}:${parsed.fault.line}: not valid YAML: ${parsed.fault.cause}.`,
      'Fix that line.',
    );
  const declarations = cpmEntries(file, parsed).map((entry) => entry.declaration);
  const line =
    declarations.findLast(({ phase, feature }) => phase === 'runtime' && feature === null)?.place?.line ?? 1;
  return manifest({ file, kind: 'cpm', line, declarations });
}
