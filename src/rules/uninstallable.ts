/** Declarations that look right, and that no installer can meet. */
import type { Declared } from '../coverage/declared';

import { uniqueBy } from '../model/collections';
import { doubtsAmong, fault, type Fault } from '../model/fault';
import { isRequired, type Declaration } from '../model/manifest';
import { floorOf, parseRange } from '../model/range';
import { isBelow, isZero, perlDecimal, perlName, versionParts } from '../model/version';
import { isBinding } from '../needs/files/scopes';

type Reason = Pick<Fault, 'message'> & Partial<Fault>;

/** The last maintenance release of each perl that will get no more, by its second number. */
const LAST_RELEASES = new Map([
  [6, 2],
  [8, 9],
  [10, 1],
  [12, 5],
  [14, 4],
  [16, 3],
  [18, 4],
  [20, 3],
  [22, 4],
  [24, 4],
  [26, 3],
  [28, 3],
  [30, 3],
  [32, 1],
]);

export function uninstallable(known: Declared): Fault[] {
  const written = known.declarations.filter(
    (each) =>
      isRequired(each) &&
      each.place !== null &&
      each.phase !== 'develop' &&
      !each.unmet &&
      parseRange(each.range ?? '0'),
  );
  const inDeclarations = uniqueBy(written, ({ module, range }) => `${module} ${range}`).flatMap(
    (declared) => {
      const { module, phase, range } = declared;
      const reason =
        module === 'perl'
          ? noSuchPerl(declared)
          : (privateHelper(declared, known) ??
            withoutVersion(declared, known) ??
            needsNewerPerl(declared, known));
      const place = known.placeOf(declared);
      return reason
        ? fault({
            rule: 'uninstallable',
            impact: 'breaks',
            module,
            phase,
            declared: range,
            evidence: [{ ...place, seen: 'scan' }],
            manifest: place,
            ...reason,
          })
        : [];
    },
  );
  return [...inDeclarations, ...(known.manifest === known.facts.manifests[0] ? filesLeftOut(known) : [])];
}

function noSuchPerl({ range }: Declaration): Reason | null {
  const floor = floorOf(range ?? '0');
  const [major = 0, minor = 0, patch = 0] = versionParts(floor);
  if (major > 5 || (major === 5 && minor >= 100)) {
    const meant = /^5\.(\d\d?)$/.exec(floor)?.[1];
    const remedy = meant
      ? `Write ${perlDecimal(`v5.${meant}`)} for perl 5.${meant}.`
      : 'Write a version such as 5.014.';
    return {
      message: `perl ${floor} is read as v${major}.${minor}.${patch}, which no perl will satisfy. ${remedy}`,
    };
  }
  const last = major === 5 ? LAST_RELEASES.get(minor) : undefined;
  return last !== undefined && patch > last
    ? {
        impact: 'old-perl',
        message: `There never was a perl 5.${minor}.${patch}: the last was 5.${minor}.${last}, so no perl 5.${minor} can install this.`,
      }
    : null;
}

function privateHelper(
  { module }: Declaration,
  { facts: { graph, installed, roles, tree } }: Declared,
): Reason | null {
  const file = graph.own.fileOf(module, 't/');
  // A copy of a module from CPAN is often bundled, and declared as well.
  if (
    !file ||
    !/^(?:inc|x?t)\//.test(file) ||
    installed.find(module) ||
    installed.core(module) ||
    roles.isLeftOut(file)
  )
    return null;
  return {
    doubts: doubtsAmong(
      /\$VERSION\s*=/.test(tree.read(file) ?? '') && 'It may be a copy of a module from CPAN.',
    ),
    message: `${module} is required, but it is your own ${file}, which CPAN does not index. Installers will look for it in vain. Remove the declaration.`,
  };
}

function withoutVersion(
  { module, range }: Declaration,
  { facts: { installed, recordings } }: Declared,
): Reason | null {
  const traced = recordings.some(({ modules }) => modules[module]?.version);
  if (isZero(floorOf(range ?? '0')) || traced || !installed.isUnversioned(module)) return null;
  const main = installed.mainModule(module);
  const remedy =
    main && main !== module
      ? `Ask for that version of ${main}.`
      : 'Ask for that version of the main module of its distribution, or for any.';
  return {
    doubts: doubtsAmong(
      !main && !installed.isRecorded(module) && 'A later release than the one here may have a version.',
    ),
    message: `${module} has no version, so no release of it satisfies ${range}. ${remedy}`,
  };
}

/** Only where the installed release is the oldest that is admitted does it speak for all of them. */
function needsNewerPerl({ module, range, phase, condition }: Declaration, known: Declared): Reason | null {
  const { installed } = known.facts;
  const version = installed.find(module)?.version;
  if (
    !known.perl ||
    condition ||
    !version ||
    isZero(floorOf(range ?? '0')) ||
    isBelow(floorOf(range ?? '0'), version)
  )
    return null;
  const [needed, admitted] = [installed.minimumPerl(module), known.oldestPerl(phase)];
  if (!needed || !isBelow(admitted, needed) || isBelow(version, floorOf(range ?? '0'))) return null;
  return {
    impact: 'old-perl',
    breaksBelow: needed,
    required: needed,
    message: `${module} ${version} needs perl ${perlName(needed)}, but ${known.manifest.file} admits perl ${perlName(admitted)}. Raise the minimum perl, or admit an older ${module}.`,
  };
}

function filesLeftOut({ facts, manifest }: Declared): Fault[] {
  const { graph, roles, scopes } = facts;
  const links = scopes
    .filter(({ phase }) => phase !== 'develop')
    .flatMap(({ files, phase }) =>
      [...files].flatMap(([file, { strength }]) =>
        strength === 'certain' && !roles.isUnshipped(file)
          ? graph.linksOf(file).map((link) => ({ link, phase }))
          : [],
      ),
    )
    .filter(({ link }) => link.target && roles.isUnshipped(link.target) && isBinding(link, graph));
  return uniqueBy(links, ({ link }) => link.target ?? '').map(
    ({ link: { file, line, module, target }, phase }) =>
      fault({
        rule: 'uninstallable',
        impact: 'breaks',
        module,
        phase,
        doubts: manifest.doubts,
        message: `${file} loads ${target}, which the release leaves out. Release that file too, or stop loading it.`,
        evidence: [{ file, line, seen: 'scan' }],
      }),
  );
}
