/** What to ask of an installer. */
import { compareText, groupBy, unique } from '../../model/collections';
import type { Installed } from '../../model/installed';
import { isRequired, type Declaration, type Source } from '../../model/manifest';
import { isModuleName } from '../../model/module-name';
import { parseRange, satisfies } from '../../model/range';
import { compareVersions, isVersion, isZero } from '../../model/version';

export interface Requirement {
  module: string;
  /** All of its declared ranges at once. Empty for any version. */
  range: string;
  source: Source | null;
}

export function requirementsOf(declarations: readonly Declaration[]): Requirement[] {
  const required = declarations.filter(
    (each) =>
      isRequired(each) &&
      (each.condition === null || each.isMet) &&
      each.phase !== 'develop' &&
      each.module !== 'perl' &&
      isModuleName(each.module),
  );
  return [...groupBy(required, ({ module }) => module)]
    .map(([module, alike]) => {
      const clauses = alike
        .flatMap(({ range }) => parseRange(range ?? '0') ?? [])
        .filter(({ operator, version }) => operator !== '>=' || !isZero(version));
      const range = unique(clauses.map(({ operator, version }) => `${operator} ${version}`)).sort(
        compareText,
      );
      // An installer would take a source that starts with a dash for a switch.
      const source = alike.find((each) => each.source && /^\w/.test(each.source.place))?.source ?? null;
      return { module, range: range.join(', '), source };
    })
    .sort((a, b) => compareText(a.module, b.module));
}

export function targetOf({ module, range, source }: Requirement): string {
  if (source?.kind === 'release') return source.place;
  return range ? `${module}~${range}` : module;
}

export function isMet({ module, range }: Requirement, installed: Installed): boolean {
  const found = installed.find(module);
  if (!found || found.binaryFault) return false;
  // A version that is computed cannot be read, and an installer would not read it either.
  if (found.version === null || !isVersion(found.version)) return !range || !installed.isUnversioned(module);
  return satisfies(found.version, range);
}

/** A snapshot asks for one release, whatever else would do. */
export function isAsPinned({ module }: Requirement, installed: Installed): boolean {
  const [pinned, here] = [installed.pins()?.get(module)?.version, installed.find(module)?.version];
  return !pinned || !here || !isVersion(pinned) || !isVersion(here) || compareVersions(pinned, here) === 0;
}
