import { groupBy } from '../../model/collections';
import { isRequired, type Declaration } from '../../model/manifest';
import { minimumOf } from '../../model/range';
import { compareVersions } from '../../model/version';

/**
 * Joins what running a file gave with what reading it gave. The run knows the values. The text knows the
 * lines, the spelling of versions, and the branches that were not taken here.
 */
export function mergeDeclarations(
  ran: readonly Declaration[],
  written: readonly Declaration[],
  runIsWhole = true,
): Declaration[] {
  const byModule = groupBy(written, (declaration) => declaration.module);
  const matched = new Set<Declaration>();
  const merged = ran.map((actual) => {
    const alike = (byModule.get(actual.module) ?? []).filter(
      (text) =>
        text.relationship === actual.relationship &&
        (text.feature === null) === (actual.feature === null) &&
        !matched.has(text),
    );
    const inPhase = alike.filter((text) => text.phase === actual.phase);
    const sameMinimum = (text: Declaration) =>
      text.range !== null && compareVersions(minimumOf(text.range), minimumOf(actual.range ?? '0')) === 0;
    // Older tools report test requirements as build requirements.
    const text =
      inPhase.find((each) => each.place?.line === actual.place?.line) ??
      inPhase.find(sameMinimum) ??
      inPhase[0] ??
      alike.find((each) => actual.phase === 'build' && each.phase === 'test');
    if (!text) return actual;
    matched.add(text);
    return {
      ...actual,
      phase: text.phase,
      place: text.place,
      source: text.source,
      range: sameMinimum(text) ? text.range : actual.range,
    };
  });
  const rest = written.filter((text) => !matched.has(text));
  // A plain requirement that the run did not give is dead here: overridden, deleted or never passed on.
  const isDead = (text: Declaration) =>
    runIsWhole &&
    isRequired(text) &&
    text.place !== null &&
    text.phase !== 'develop' &&
    // Clients take these from META.json, and MYMETA.json may lack them.
    text.phase !== 'configure';
  const conditionOf = (text: Declaration) => text.condition ?? (isDead(text) ? 'machine' : null);
  return [
    ...merged,
    ...rest.map((text) => ({ ...text, condition: conditionOf(text), unmet: conditionOf(text) !== null })),
  ];
}
