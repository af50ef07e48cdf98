/** One fault in two build files is two findings, and one entry for a person to read. */
import { groupBy } from '../../model/collections';
import type { Finding } from '../../model/finding';
import { listOf, sentences } from '../../model/wording';

export interface Entry extends Finding {
  /** The finding of each build file. */
  findings: Finding[];
}

export function entriesOf(findings: readonly Finding[]): Entry[] {
  const alike = groupBy(findings, (each) =>
    each.manifest
      ? [each.rule, each.module, each.phase, each.severity, each.new, each.required].join(' ')
      : each,
  );
  return [...alike.values()].flatMap((group) => {
    const [first, ...others] = group;
    if (!first) return [];
    const files = others.flatMap(({ manifest }) => manifest?.file ?? []);
    const message = sentences(first.message, files.length > 0 && `The same holds for ${listOf(files)}.`);
    return { ...first, message, findings: group };
  });
}
