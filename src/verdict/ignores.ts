/** Applies the settings' `ignore` and `rules`, and inline comments. What matches nothing is reported. */
import { memoize } from '../model/collections';
import { finding, type Finding } from '../model/finding';
import { moduleMatcher, pathMatcher } from '../model/glob';
import type { Place } from '../model/place';
import type { Ignore, Settings } from '../model/settings';
import type { InlineIgnore } from '../model/source';
import type { Facts } from '../coverage/facts';

export function applyIgnores(findings: readonly Finding[], facts: Facts, settings: Settings): Finding[] {
  const used = new Set<Ignore | InlineIgnore>();
  const inlineIn = memoize((file: string) => (facts.tree.has(file) ? (facts.scan(file)?.ignores ?? []) : []));
  const listed = settings.ignore.map((ignore) => ({
    ignore,
    hasModule: ignore.module === null ? null : moduleMatcher(ignore.module),
    hasPath: ignore.path === null ? null : pathMatcher([ignore.path]),
  }));
  const mark = (matches: (Ignore | InlineIgnore)[]) => matches.map((match) => used.add(match)).length > 0;

  const kept = findings.flatMap((each) => {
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
  const staleFindings = [...new Set(stale.map(({ module }) => module))].map((module) =>
    finding({
      rule: 'stale-ignore',
      severity: 'warning',
      module,
      message: `${module ? `The ignore for ${module}` : 'This ignore'} matches no finding. Remove it.`,
      evidence: stale
        .filter((each) => each.module === module)
        .map(({ file, line }) => ({ file, line, seen: 'scan' })),
    }),
  );
  return [...kept, ...staleFindings].flatMap((each) => withSeverity(each, settings));
}

/** A rule that is lowered has a ceiling, so that its notes stay notes. `error` makes all of it block. */
function withSeverity(each: Finding, { rules }: Settings): Finding[] {
  const severity = rules[each.rule];
  if (severity === 'off') return [];
  if (!severity) return [each];
  const isGraded = /^(?:undeclared|wrong-phase|not-optional|version-too-low|perl-too-low)$/.test(each.rule);
  const staysNote =
    each.severity === 'note' && (each.phase === 'develop' || (isGraded && severity === 'warning'));
  return [staysNote ? each : { ...each, severity }];
}
