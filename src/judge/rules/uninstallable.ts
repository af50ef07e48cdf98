/** Declarations that look right, and that no installer can meet. */
import type { Declared } from '../coverage/declared';
import { uniqueBy } from '../../model/collections';
import { doubtsAmong, fault, type Fault } from '../../model/fault';
import { isRequired, type Declaration } from '../../model/manifest';
import { moduleFile, topNamespace } from '../../model/module-name';
import { ONLY_WITH_PERL } from '../../model/perl-pragmas';
import { FAR_OFF, LAST_RELEASES } from '../../model/perl-releases';
import { minimumOf, parseRange } from '../../model/range';
import { compareVersions, isBelow, isZero, perlDecimal, perlName, versionParts } from '../../model/version';
import { sentences } from '../../model/wording';
import { isLacking } from '../coverage/relatives';
import { mainModuleName } from '../needs/files/roles';

type Reason = Pick<Fault, 'message'> & Partial<Fault>;

export function uninstallable(known: Declared): Fault[] {
  const written = known.declarations.filter(
    (each) =>
      isRequired(each) &&
      each.place !== null &&
      each.phase !== 'develop' &&
      !each.unmet &&
      // Without a range, the name may be only a word that some code holds.
      each.range !== null &&
      parseRange(each.range),
  );
  return uniqueBy(written, ({ module, range }) => `${module} ${range}`).flatMap((declared) => {
    const { module, phase, range } = declared;
    const reason =
      module === 'perl'
        ? noSuchPerl(declared)
        : (privateHelper(declared, known) ??
          ownModule(declared, known) ??
          requiresUsBack(declared, known) ??
          onlyWithPerl(declared, known) ??
          notOnCpan(declared, known) ??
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
  });
}

function noSuchPerl({ range }: Declaration): Reason | null {
  const minimum = minimumOf(range ?? '0');
  const [major = 0, minor = 0, patch = 0] = versionParts(minimum);
  if (major > 5 || (major === 5 && minor >= FAR_OFF)) {
    // Written without quotes, 5.10 has lost its zero.
    const meant = Number(/^5\.(\d\d?)$/.exec(minimum)?.[1]?.replace(/^[1-4]$/, '$&0'));
    const remedy = meant
      ? `Write ${perlDecimal(`v5.${meant}`)} for perl 5.${meant}.`
      : 'Write a version such as 5.014.';
    return {
      message: `perl ${minimum} is read as v${major}.${minor}.${patch}, which no perl will satisfy. ${remedy}`,
    };
  }
  const last = major === 5 ? LAST_RELEASES[minor] : undefined;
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
      file.startsWith('inc/') &&
        /\$VERSION\s*=/.test(tree.read(file) ?? '') &&
        'It may be a copy of a module from CPAN.',
    ),
    message: `${module} is required, but it is your own ${file}, which CPAN does not index. Installers will look for it in vain. Remove the declaration.`,
  };
}

/** Its file in lib/, unless that is a copy of a module from elsewhere. */
function releasedFile(module: string, { facts: { installed, roles, tree } }: Declared): string | null {
  const [file, main] = [`lib/${moduleFile(module)}`, mainModuleName(roles) ?? ''];
  if (!tree.has(file) || installed.core(module)) return null;
  const isOurs =
    module === main || (installed.shipTogether(main, module) ?? topNamespace(module) === topNamespace(main));
  return isOurs ? file : null;
}

function ownModule({ module }: Declaration, known: Declared): Reason | null {
  const file = releasedFile(module, known);
  if (!file) return null;
  return {
    message: `${module} is required, but it is your own ${file}. An installer would have to install this distribution before itself. Remove the declaration.`,
  };
}

function requiresUsBack({ module }: Declaration, known: Declared): Reason | null {
  const { installed } = known.facts;
  const wanted = installed.core(module)
    ? []
    : [...installed.loadsOf(module), ...installed.requirementsOf(module)];
  const ours = wanted.find((each) => releasedFile(each, known));
  if (!ours) return null;
  return {
    message: `${module} is required, and itself requires your ${ours}, so neither can be installed first. Recommend it instead, or require it for the develop phase.`,
  };
}

function onlyWithPerl({ module, range, phase, condition }: Declaration, known: Declared): Reason | null {
  const { installed } = known.facts;
  const indexed = installed.index?.find(module);
  if (condition || !(indexed ? indexed.distribution === 'perl' : ONLY_WITH_PERL.test(module))) return null;
  const minimum = minimumOf(range ?? '0');
  const supported = known.oldestPerl(phase);
  const copies = installed.core(module)?.copies.filter(({ perl }) => !isBelow(perl, supported)) ?? [];
  const [oldest] = copies;
  if (!known.perl || !oldest?.version || !isBelow(oldest.version, minimum)) return null;
  const enough = copies.find(({ version }) => version && !isBelow(version, minimum))?.perl ?? null;
  return {
    impact: 'old-perl',
    breaksBelow: enough,
    message: `${module} ${minimum} is required, but only perl ships that module, and perl ${perlName(oldest.perl)} has ${oldest.version}. Ask for that version${enough ? `, or for perl ${perlName(enough)}` : ''}.`,
  };
}

function notOnCpan({ module, range, source }: Declaration, known: Declared): Reason | null {
  const { installed, graph } = known.facts;
  const { index } = installed;
  const isHadElsewhere =
    source || installed.core(module) || installed.pins()?.has(module) || graph.own.fileOf(module, '');
  if (!index || isHadElsewhere || !isLacking(module, known)) return null;
  const indexed = index.find(module);
  if (!indexed) {
    if (installed.find(module)) return null;
    const nearest = index.nearest(module);
    return {
      message: sentences(
        `${module} is required, but CPAN's index has no such module.`,
        nearest ? `Did you mean ${nearest}?` : 'Check its name, or say where it comes from.',
      ),
    };
  }
  const minimum = minimumOf(range ?? '0');
  if (!isBelow(indexed.version ?? '0', minimum)) return null;
  return {
    message: indexed.version
      ? `${module} ${minimum} is required, but the newest version in CPAN's index is ${indexed.version}. Ask for that one, or an older one.`
      : `${module} has no version in CPAN's index, so no release of it satisfies ${range}. Ask for that version of the main module of ${indexed.distribution}, or for any.`,
  };
}

function withoutVersion(
  { module, range }: Declaration,
  { facts: { installed, recordings } }: Declared,
): Reason | null {
  const traced = recordings.some(({ modules }) => modules[module]?.version);
  if (isZero(minimumOf(range ?? '0')) || traced || !installed.isUnversioned(module)) return null;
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

/** Only where the installed release is the oldest that is allowed does it speak for all of them. */
function needsNewerPerl({ module, range, phase, condition }: Declaration, known: Declared): Reason | null {
  const { installed } = known.facts;
  const version = installed.find(module)?.version;
  const minimum = minimumOf(range ?? '0');
  if (!known.perl || condition || !version || isZero(minimum) || compareVersions(minimum, version) !== 0)
    return null;
  const [needed, allowed] = [installed.minimumPerl(module), known.oldestPerl(phase)];
  if (!needed || !isBelow(allowed, needed)) return null;
  return {
    impact: 'old-perl',
    breaksBelow: needed,
    required: needed,
    message: `${module} ${version} needs perl ${perlName(needed)}, but ${known.manifest.file} supports perl ${perlName(allowed)}. Raise the minimum perl, or allow an older ${module}.`,
  };
}
