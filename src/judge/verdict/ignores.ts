/** Applies the settings' `ignore`, and inline comments. */
import type { Facts } from '../coverage/facts';
import { memoize } from '../../model/collections';
import type { Fault } from '../../model/fault';
import { moduleMatcher, pathMatcher } from '../../model/glob';
import type { Place } from '../../model/place';
import type { IdleIgnore, Ignore, Settings } from '../../model/settings';
import type { InlineIgnore } from '../../model/source';

export function applyIgnores(
  faults: readonly Fault[],
  facts: Facts,
  settings: Settings,
): { kept: Fault[]; idle: IdleIgnore[] } {
  const used = new Set<Ignore | InlineIgnore>();
  const inlineIn = memoize((file: string) => (facts.tree.has(file) ? (facts.scan(file)?.ignores ?? []) : []));
  const listed = settings.ignore.map((ignore) => ({
    ignore,
    hasModule: ignore.module === null ? null : moduleMatcher(ignore.module),
    hasPath: ignore.path === null ? null : pathMatcher([ignore.path]),
  }));
  const mark = (matches: (Ignore | InlineIgnore)[]) => matches.map((match) => used.add(match)).length > 0;

  const kept = faults.flatMap((each) => {
    const { rule, module } = each;
    const applicable = listed.filter(
      ({ ignore, hasModule }) =>
        (ignore.rule ?? rule) === rule && (!hasModule || (module !== null && hasModule(module))),
    );
    const isIgnoredAt = ({ file, line }: Place) =>
      mark([
        ...applicable.filter(({ hasPath }) => hasPath?.(file)).map(({ ignore }) => ignore),
        ...inlineIn(file).filter(
          (comment) =>
            comment.line === line &&
            rule !== 'incomplete-trace' &&
            (comment.only.length === 0 || comment.only.includes(rule) || comment.only.includes(module ?? '')),
        ),
      ]);
    const evidence = each.evidence.filter((place) => !isIgnoredAt(place));
    const isWhollyIgnored = mark(applicable.filter(({ hasPath }) => !hasPath).map(({ ignore }) => ignore));
    // Without `declared`, the manifest's line is only where an entry would be added.
    const isIgnoredInManifest =
      each.manifest !== null && each.declared !== null && isIgnoredAt(each.manifest);
    return isWhollyIgnored || isIgnoredInManifest || (evidence.length === 0 && each.evidence.length > 0)
      ? []
      : [{ ...each, evidence }];
  });

  const files = new Set([
    ...facts.scopes.flatMap(({ files: each }) => [...each.keys()]),
    ...facts.manifests.map(({ file }) => file),
  ]);
  const stale = [
    ...settings.ignore
      .filter((ignore) => !used.has(ignore))
      .map(({ module, line }) => ({ module, file: settings.configFile, line })),
    ...[...files].flatMap((file) =>
      inlineIn(file)
        .filter((comment) => !used.has(comment))
        .map(({ line }) => ({ module: null, file, line })),
    ),
  ];
  return { kept, idle: stale };
}
