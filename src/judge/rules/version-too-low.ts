import { needsBySiblings } from '../coverage/by-sibling';
import { needsByTrial } from '../coverage/by-trial';
import { coverageOf } from '../coverage/coverage';
import type { Declared } from '../coverage/declared';
import { installedVersion } from '../coverage/facts';
import { NO_PERL_DECLARED, NOT_ALWAYS_NEEDED } from '../coverage/harm';
import { faultAbout, minimumReason, proposed } from '../coverage/need-fault';
import { shortfallOf, type Shortfall } from '../coverage/shortfall';
import { groupBy } from '../../model/collections';
import { doubtsAmong, fault, type Fault, type Harm } from '../../model/fault';
import type { Fix } from '../../model/finding';
import { isRequired } from '../../model/manifest';
import { LONG_PAST_BEFORE, type Need } from '../../model/need';
import { parseRange, raiseMinimum } from '../../model/range';
import { compareVersions, highest, isVersion, isZero, perlName } from '../../model/version';
import { sentences } from '../../model/wording';

export function versionTooLow(known: Declared): Fault[] {
  const called = known.facts.calledOnly().filter(({ buildFile }) => buildFile === null);
  return [
    ...[...known.needs, ...called, ...needsBySiblings(known), ...needsByTrial(known)].flatMap((need) =>
      shortfalls(need, known),
    ),
    ...badVersions(known),
  ];
}

/** The highest minimum version of each degree of doubt, so that a doubtful one never hides a sure one. */
function shortfalls(need: Need, known: Declared): Fault[] {
  // A need that nothing covers gets its minimum version with the finding that says so.
  if (!/^(?:declared|core|sibling|optional)$/.test(coverageOf(need, known).kind)) return [];
  const all = need.minimums.flatMap((minimum) => {
    const shortfall = isVersion(minimum.version) && shortfallOf(minimum, need, known);
    return shortfall ? { ...shortfall, harm: harmOf(shortfall, need, known) } : [];
  });
  return [
    ...groupBy(all, ({ harm }) => `${harm.doubts.length} ${harm.impact === 'upkeep'}`).values(),
  ].flatMap((alike) => {
    const worst = highest(alike, ({ version }) => version);
    return worst ? describe(worst, alike, need, known) : [];
  });
}

function harmOf(
  { minimum, declared, stuckOn, sparedFrom, forcedBy }: Shortfall,
  need: Need,
  known: Declared,
): Harm {
  const isStated = minimum.basis === 'stated' || minimum.basis === 'trial';
  const year = minimum.date?.slice(0, 4) ?? LONG_PAST_BEFORE;
  const isOnStuckPerl = stuckOn !== null && minimum.isSure;
  // A trial starts from what the last release declared, the bundle's share included.
  const wasTriedAsReleased = minimum.basis === 'trial' && known.facts.tree.has('META.json');
  const doubt = [
    !minimum.isSure && 'That line may not always run.',
    known.manifest.autoPrereqs?.isPartlyKnown &&
      !wasTriedAsReleased &&
      'The bundle in dist.ini may raise the version.',
    minimum.basis === 'manual' && "The date is from the module's manual.",
    !isStated && need.strength !== 'certain' && NOT_ALWAYS_NEEDED,
    !stuckOn && !(isStated && declared) && 'An installer takes the newest release where none is installed.',
    stuckOn && !known.perl && !(isStated && declared) && NO_PERL_DECLARED,
  ].find(Boolean);
  const doubts = doubtsAmong(
    minimum.basis === 'key' && 'An older release only warns, and goes on without those prerequisites.',
    doubt,
    coverageOf(need, known).kind === 'optional' && 'The module is optional.',
    !isStated &&
      !isOnStuckPerl &&
      year < LONG_PAST_BEFORE &&
      `That release is from ${year}, and few have an older one.`,
  );
  if (forcedBy) return { impact: isStated ? 'indirect' : 'upkeep', breaksBelow: null, doubts };
  if (minimum.isOnObject && doubts.length === 0)
    return { impact: 'optional', breaksBelow: sparedFrom, doubts };
  return {
    impact: stuckOn && !sparedFrom ? 'breaks' : 'old-perl',
    breaksBelow: stuckOn && sparedFrom,
    doubts,
  };
}

function describe(worst: Shortfall & { harm: Harm }, alike: Shortfall[], need: Need, known: Declared): Fault {
  const { minimum, module, version, declared, stuckOn, forcedBy, harm } = worst;
  const { file } = known.placeOf(declared);
  const range = declared?.range ?? '0';
  const subject = module === need.module ? '' : `${module} `;
  const isAny = isZero(range) && isVersion(range);
  const asks =
    declared &&
    (isAny ? `${file} accepts any ${subject || 'version'}`.trim() : `${file} asks for ${subject}${range}`);
  const ships = stuckOn && `perl ${perlName(stuckOn.perl)} ships ${stuckOn.version}`;
  const reasons = [
    minimumReason(need.module, minimum) +
      (subject && `, ${isZero(minimum.version) ? 'with' : 'which comes with'} ${subject}${version}`),
    ships,
    asks || (!ships && `${file} names no version of it`),
  ];
  const fix = fixOf(worst, need, known);
  return faultAbout(need, known, declared, {
    rule: 'version-too-low',
    ...harm,
    strength: minimum.isSure ? 'certain' : 'lazy',
    module,
    required: version,
    installed: installedVersion(module, known.facts),
    message: sentences(
      `${reasons.filter(Boolean).join('; ')}.`,
      forcedBy && `Today ${forcedBy} asks for enough.`,
      !fix && 'The declared upper bound rules that version out.',
    ),
    evidence: [
      ...(minimum.basis === 'trial' ? need.evidence : []),
      ...alike
        .filter((each) => compareVersions(each.version, version) === 0)
        .map((each) => each.minimum.evidence),
    ],
    mend: fix,
  });
}

/** A test's minimum version is not forced on those who only install: it gets a declaration of its own. */
function fixOf({ module, version, declared }: Shortfall, { phase }: Need, known: Declared): Fix | null {
  const range =
    raiseMinimum(declared?.range ?? '0', proposed(module, version, known)) ??
    raiseMinimum(declared?.range ?? '0', version);
  if (range === null) return null;
  const isRaised =
    declared?.place &&
    (declared.phase === phase || (declared.phase === 'build' && phase === 'test') || !isRequired(declared));
  return isRaised
    ? {
        action: 'raise',
        module,
        phase: declared.phase,
        version: range,
        from: { phase: declared.phase, relationship: declared.relationship },
      }
    : { action: 'add', module, phase, version: range, from: null };
}

/** Text that is no version counts as zero, which is too low. */
function badVersions({ declarations, needs, placeOf }: Declared): Fault[] {
  const remedy = 'Write a decimal such as 1.20, or a dotted version such as v1.2.3.';
  const common = { rule: 'version-too-low', impact: 'old-perl' } as const;
  const doubts = ['Which version was meant is not known.'];
  const inManifest = declarations
    .filter(({ range }) => range !== null && parseRange(range) === null)
    .map((each) => ({
      module: each.module,
      phase: each.phase,
      declared: each.range,
      message: `"${each.range}" is no version or range, so any ${each.module} will do. ${remedy}`,
      evidence: [{ ...placeOf(each), seen: 'scan' as const }],
      manifest: placeOf(each),
    }));
  const inCode = needs.flatMap(({ module, phase, minimums }) =>
    minimums
      .filter(({ version }) => !isVersion(version))
      .map(({ version, evidence }) => ({
        module,
        phase,
        message: `The code asks for ${module} "${version}", which is no version. ${remedy}`,
        evidence: [evidence],
        manifest: placeOf(),
      })),
  );
  return [...inManifest, ...inCode].map((fields) => fault({ ...common, doubts, ...fields }));
}
