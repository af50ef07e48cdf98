/** The code imports or calls something that the installed release does not have. */
import { keyOf, type ApiName, type ApiUse } from '../../model/api-use';
import { groupBy, unique } from '../../model/collections';
import { fault, type Fault } from '../../model/fault';
import { standsFor, type Installed } from '../../model/installed';
import { satisfies } from '../../model/range';
import { isBelow, isVersion } from '../../model/version';
import { listOf } from '../../model/wording';
import { installedVersion, type Facts } from '../coverage/facts';
import { unexplainedUses } from '../needs/api-uses';

export function removedApi(facts: Facts): Fault[] {
  const { installed, apiAnswers } = facts;
  const isLacking = (name: ApiName) => !(apiAnswers.get(keyOf(name)) ?? !textRulesOut(name, installed));
  const lacking = unexplainedUses(facts, isLacking).filter((use) => !isTooOld(use, facts));
  return [...groupBy(lacking, ({ module, phase }) => `${module} ${phase}`).values()].flatMap((all) => {
    const stopsCompiling = all.filter(({ kind, isGuess }) => kind === 'import' && !isGuess);
    const uses = [...stopsCompiling, ...all];
    const [first] = uses;
    if (!first) return [];
    const { module, phase } = first;
    const version = installedVersion(module, facts);
    const symbols = unique(uses.map(({ name }) => name));
    const declared = facts.manifests
      .flatMap(({ declarations }) => declarations)
      .find((each) => standsFor(each.module, module, installed));
    const release = declared?.module ?? installed.mainModule(module) ?? module;
    const bound = installedVersion(release, facts);
    return fault({
      rule: 'removed-api',
      impact: stopsCompiling.length > 0 ? 'breaks' : 'optional',
      strength: stopsCompiling.length > 0 ? 'certain' : 'lazy',
      module,
      phase,
      symbols,
      declared: declared?.range ?? null,
      installed: version,
      message: `The code ${first.kind === 'import' ? 'imports' : 'calls'} ${listOf(
        symbols.map((name) => `\`${name}\``),
        10,
      )}, which the installed ${[module, bound].filter(Boolean).join(release === module ? ' ' : `, of ${release} `)} does not ${first.kind === 'import' ? 'export' : 'have'}. Change the code, or declare the versions of ${release} that have it: an upper bound if it was removed, a minimum if it is new.`,
      evidence: uses.map(({ place }) => ({ ...place, seen: 'scan' })),
    });
  });
}

/** Without perl's word, only what the module's text makes certain. */
function textRulesOut({ module, kind, name }: ApiName, installed: Installed): boolean {
  const isNamed = installed.names(module, name);
  if (isNamed && (kind !== 'import' || !installed.holdsSub(module, name))) return false;
  const read = installed.interfaceOf(module);
  const cannotGiveIt = (other: string) => {
    if (kind === 'import' && installed.isInCore(other)) return true;
    const exports = installed.interfaceOf(other)?.exports;
    const reachesIn = installed.defines(other, module) || installed.names(other, `${module}::EXPORT_OK`);
    return !!exports && !reachesIn && !exports.byDefault.includes(name);
  };
  const isAbsent = kind === 'import' ? read?.importable?.has(name) === false : read?.makesSubs === false;
  return isAbsent && !!read?.uses.every(cannotGiveIt);
}

/** Another rule says that this release is not the one that the code asks for. */
function isTooOld({ module, name, place }: ApiUse, facts: Facts): boolean {
  const { installed, manifests } = facts;
  const isOutOfRange = (named: string, range: string | null) => {
    const version = installedVersion(named, facts);
    return version !== null && isVersion(version) && !satisfies(version, range ?? '0');
  };
  const arrival = installed.arrivals(module).get(name);
  const needsNewerPerl = facts
    .scan(place.file)
    ?.perlFeatures.some(({ version }) => isBelow(installed.perl.version, version));
  return (
    (!!arrival && isOutOfRange(module, arrival.version)) ||
    (!!needsNewerPerl && installed.isPerls(module)) ||
    !!facts
      .scan(place.file)
      ?.mentions.some((each) => each.module === module && isOutOfRange(module, each.version)) ||
    manifests
      .flatMap(({ declarations }) => declarations)
      .filter(
        (each) =>
          each.relationship !== 'conflicts' &&
          (each.module === 'perl' || standsFor(each.module, module, installed)),
      )
      .some((each) => isOutOfRange(each.module, each.range))
  );
}
