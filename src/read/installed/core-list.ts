import { memoize } from '../../model/collections';
import type { CoreHistory } from '../../model/installed';
import { compareVersions, isBelow, isVersion, perlDecimal, versionParts } from '../../model/version';

/** Reads the rows of `describe-perl.pl`. Each release lists only its changes against an earlier one. */
export function readCoreList(rows: readonly string[]): (module: string) => CoreHistory | null {
  const parents = new Map<string, string>();
  const changes = new Map<string, string>();
  const deprecations = new Map<string, string>();
  const release = memoize(perlDecimal);
  for (const row of rows) {
    const [kind, name = '', ...rest] = row.split('\t');
    if (kind === 'module') changes.set(name, rest[0] ?? '');
    else if (kind === 'release') {
      // One release goes by several spellings, such as 5.01 and 5.010000.
      const parent = rest[0] ? release(rest[0]) : '';
      if (parent !== release(name)) parents.set(release(name), parent);
    } else if (kind === 'deprecated') {
      for (const module of rest) {
        if (isBelow(name, deprecations.get(module) ?? '9')) deprecations.set(module, release(name));
      }
    }
  }
  const isStable = (perl: string) => (versionParts(perl)[1] ?? 0) % 2 === 0 && !isBelow(perl, '5.008001');
  const stable = [...parents.keys()].filter(isStable).sort(compareVersions);

  const historyOf = (module: string): CoreHistory | null => {
    const row = changes.get(module);
    if (row === undefined) return null;
    const known = new Map<string, string | null>();
    for (const change of row.split('\0')) {
      const [perl = '', version] = change.split('=').map((field) => field.trim());
      known.set(release(perl), version === undefined ? null : isVersion(version) ? version : '0');
    }
    const copyIn = (perl: string | undefined): string | null => {
      if (!perl) return null;
      if (!known.has(perl)) known.set(perl, copyIn(parents.get(perl)));
      return known.get(perl) ?? null;
    };
    const copies = stable.map((perl) => ({ perl, version: copyIn(perl) }));
    const last = copies.findLastIndex((copy) => copy.version !== null);
    if (last < 0) return null;
    return {
      copies,
      removedIn: copies[last + 1]?.perl ?? null,
      deprecatedIn: deprecations.get(module) ?? null,
    };
  };
  return memoize(historyOf);
}
