/** What a person is shown of a report, and in which order. Findings with one cause make one entry. */
import { unique } from '../../model/collections';
import { IMPACTS, SEVERITIES, type Finding } from '../../model/finding';
import { blocks, type Report } from '../../model/report';
import { isBelow, perlName } from '../../model/version';
import { count, listOf } from '../../model/wording';
import { concernsOldPerls } from '../../judge/verdict/severity';
import { entriesOf, type Entry } from './entries';

export interface Group {
  severity: Finding['severity'];
  name: string;
  summary: string;
  /** What settles them all, and the line to type. */
  fix: { lead: string; line: string };
  findings: Entry[];
  /** Its findings block, so each is listed with its own fix. */
  isListed: boolean;
}

export interface Outline {
  /** What blocks, any other error that is not excused as old, and each new load that nothing declares. */
  inFull: Entry[];
  groups: Group[];
  inBrief: Entry[];
  notes: Entry[];
}

const MOST_NAMED = 12;

/** The gravest first, and of those, what affects the most people. */
export function byHarm<T extends Finding>(findings: readonly T[]): T[] {
  const rank = ({ severity, impact }: Finding) =>
    SEVERITIES.indexOf(severity) * IMPACTS.length + IMPACTS.indexOf(impact ?? 'breaks');
  return findings.toSorted((a, b) => rank(a) - rank(b));
}

export function outlineOf(report: Report, verbose: boolean): Outline {
  const { gate } = report;
  const groups = groupsOf(report);
  const rest = byHarm(ungrouped(report, verbose ? [] : groups));
  const isInFull = (each: Finding) =>
    blocks(each, { ...gate, failOn: gate.failOn === 'never' ? 'error' : gate.failOn }) ||
    (each.new === true && each.rule === 'undeclared' && each.severity !== 'note');
  return {
    inFull: rest.filter(isInFull),
    groups: groups.map((group) => ({ ...group, isListed: group.isListed && !verbose })),
    inBrief: rest.filter((each) => !isInFull(each) && each.severity !== 'note'),
    notes: rest.filter(({ severity }) => severity === 'note'),
  };
}

export function groupsOf(report: Report): Group[] {
  return [oldPerlGroup(report), absentGroup(report)].flatMap((group) => group ?? []);
}

export function ungrouped({ findings }: Report, groups: readonly Group[]): Entry[] {
  const grouped = new Set(groups.flatMap((group) => group.findings.flatMap((entry) => entry.findings)));
  return entriesOf(findings.filter((each) => !grouped.has(each)));
}

function oldPerlGroup({ findings: all, gate, newerPerl }: Report): Group | null {
  const findings = entriesOf(all.filter((each) => concernsOldPerls(each, gate)));
  if (!newerPerl || findings.length < (gate.oldestPerl ? 1 : 2)) return null;
  const { version, file, paste } = newerPerl;
  const isListed = findings.some((each) => blocks(each, gate));
  const modules = listOf(unique(findings.map(({ module }) => module ?? '')), MOST_NAMED);
  const verb = findings.length === 1 ? 'affects' : 'affect';
  return {
    severity: findings.some(({ severity }) => severity === 'error') ? 'error' : 'warning',
    name: 'old-perl',
    summary: `${count(findings.length, 'finding')} ${verb} only users of perl before ${perlName(version)}${isListed ? '.' : `: ${modules}.`}`,
    fix: { lead: `To drop those perls, declare in ${file}`, line: paste ?? `perl ${version}` },
    findings,
    isListed,
  };
}

function absentGroup({ findings: all, missing, installFolder }: Report): Group | null {
  const absent = new Set<string | null>(missing);
  const findings = entriesOf(all).filter(
    ({ rule, module, installed, severity }) =>
      rule === 'not-installed' && absent.has(module) && installed === null && severity !== 'note',
  );
  const modules = unique(findings.map(({ module }) => module ?? ''));
  const [first] = findings;
  if (!first) return null;
  return {
    severity: first.severity,
    name: 'not-installed',
    summary: `${count(modules.length, 'required module')} ${modules.length === 1 ? 'is' : 'are'} not installed here, so the audit saw less: ${listOf(modules, MOST_NAMED)}.`,
    fix: {
      lead: installFolder ? 'To try it yourself' : 'Use --install, or install first',
      line: `cpanm ${modules.length > MOST_NAMED ? '$(prereq-audit list --missing --static)' : modules.join(' ')}`,
    },
    findings,
    isListed: false,
  };
}

/** Where all that blocks is of one kind that an option lets through, names that option. */
export function hintsFor(report: Report): string[] {
  const blockers = report.findings.filter((each) => blocks(each, report.gate));
  if (blockers.length === 0) return [];
  const spared = blockers
    .map(({ breaksBelow }) => breaksBelow)
    .reduce((a, b) => a && b && (isBelow(a, b) ? b : a));
  return [
    blockers.every((each) => each.new === false) &&
      'The base has all of these findings too. To block only on new findings, set `only-new`.',
    spared &&
      blockers.every(({ severity }) => severity === 'error') &&
      `What blocks affects only users of perl before ${perlName(spared)}. To let it through, set \`oldest-perl\` to ${perlName(spared)}.`,
  ].flatMap((hint) => hint || []);
}
