import { compareText, unique } from '../../model/collections';
import { isRequired, type Manifest } from '../../model/manifest';
import type { PrerequisiteChange } from '../../model/report';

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
