/** Compares the findings and the declarations of a change with those of its base. */
import { compareText, groupBy, unique } from '../model/collections';
import { identityOf, isAtLeast, type Finding } from '../model/finding';
import { isRequired, type Manifest } from '../model/manifest';
import type { Place } from '../model/place';
import type { PrerequisiteChange } from '../model/report';
import { isBelow } from '../model/version';

/** A finding is old if the base has it at least as badly. Where it is, in which file or line, does not count. */
export function markNew(
  findings: readonly Finding[],
  old: readonly Finding[],
  isNewLine: (place: Place) => boolean,
): Finding[] {
  const known = groupBy(old, identityOf);
  return findings.map((each) => {
    const isAsBad = (before: Finding) =>
      isAtLeast(before.severity, each.severity) &&
      (each.module !== null || before.message === each.message) &&
      (!each.rule.endsWith('-too-low') || !isBelow(before.required ?? '0', each.required ?? '0'));
    // The lines that the change adds come first: they are the ones that a reviewer sees.
    const evidence = each.evidence.toSorted((a, b) => Number(isNewLine(b)) - Number(isNewLine(a)));
    return { ...each, evidence, new: !known.get(identityOf(each))?.some(isAsBad) };
  });
}

export function prerequisiteChanges(
  before: readonly Manifest[],
  after: readonly Manifest[],
): PrerequisiteChange[] {
  const index = (manifests: readonly Manifest[]) =>
    new Map(
      manifests.flatMap(({ file, declarations }) =>
        declarations
          .filter(isRequired)
          .map(
            ({ module, phase, range }) =>
              [`${module} ${phase} ${file}`, { module, phase, file, range: range ?? '?' }] as const,
          ),
      ),
    );
  const [old, now] = [index(before), index(after)];
  return unique([...old.keys(), ...now.keys()])
    .sort(compareText)
    .flatMap((key) => {
      const [from, to] = [old.get(key), now.get(key)];
      const subject = to ?? from;
      if (!subject || from?.range === to?.range) return [];
      return [
        {
          module: subject.module,
          phase: subject.phase,
          file: subject.file,
          from: from?.range ?? null,
          to: to?.range ?? null,
        },
      ];
    });
}
