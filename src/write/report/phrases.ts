/** The sentences that every kind of report shares. */
import { groupBy } from '../../model/collections';
import { SEVERITIES, type Finding } from '../../model/finding';
import { UNREAD } from './files';
import { isBuildFile } from '../../model/manifest';
import { blocks, NO_CODE_RAN, type Report, type TestFailure } from '../../model/report';
import type { RoomTrial } from '../../model/trace';
import { perlName } from '../../model/version';
import { count, listOf, sentences } from '../../model/wording';
import { entriesOf, type Entry } from './entries';

export function blocking(report: Report): Entry[] {
  return entriesOf(report.findings).filter((each) => blocks(each, report.gate));
}

/** `reservation` is what keeps a pass from being a plain one. */
export function verdictOf({ verdict, findings }: Report) {
  if (verdict === 'fail') return { style: 'error', words: 'Failed', reservation: null } as const;
  return findings.some(({ rule, severity }) => rule === 'incomplete-trace' && severity !== 'note')
    ? ({
        style: 'warning',
        words: 'Passed, but the audit could not see everything',
        reservation: 'nothing blocks, but the audit could not see everything',
      } as const)
    : ({ style: 'good', words: 'Passed', reservation: null } as const);
}

export function whoIsAffected({ impact, breaksBelow, rule, severity, phase, doubts }: Finding): string {
  const breaks = doubts.length > 0 ? 'May break' : 'Breaks';
  switch (impact) {
    case 'breaks':
      if (rule === 'dot-in-inc') return 'Breaks on perl 5.26 and later, outside a CPAN client.';
      if (rule === 'removed-api') return 'Breaks for users who have this release.';
      return `${breaks} ${phase === 'test' ? 'the tests ' : ''}for everyone who installs only what is declared.`;
    case 'old-perl':
      return `${breaks} for users ${breaksBelow ? `of perl before ${perlName(breaksBelow)}` : 'who have an old release'}.`;
    case 'indirect':
      if (severity === 'note' && rule === 'sibling') return 'Nothing has to change.';
      return 'Works today, but will break if another distribution changes.';
    case 'optional':
      if (rule === 'optional-undeclared') return 'The code works without it.';
      return `${breaks} for users who call this code.`;
    case 'upkeep':
      return 'Nothing breaks.';
    default:
      return '';
  }
}

function leftOut({ others }: Report['files']): string | null {
  // A generated build file is never anyone's code, and no setting helps with a file that cannot be read.
  const files = others.flatMap(({ file, reason }) =>
    isBuildFile(file) || reason.startsWith(UNREAD) ? [] : file,
  );
  if (files.length === 0) return null;
  const folders = [...groupBy(files, (file) => file.replace(/\/.*/s, '/'))].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const where = folders.map(([folder, [first, ...more]]) =>
    more.length > 0 ? `${more.length + 1} in ${folder}` : `${first}`,
  );
  return listOf(where);
}

export function leftOutLine(files: Report['files']): string | null {
  const where = leftOut(files);
  return (
    where &&
    `Perl files not checked: ${where}. To include them, list them under paths.runtime or paths.test in .prereq-audit.yml.`
  );
}

/** All that a run without errors and warnings has to say. */
export function cleanLine(report: Report): string {
  const where = leftOut(report.files);
  return sentences(
    `Passed: ${report.distribution.name} has ${tally(report)}.`,
    `${whatRan(report)}.`,
    where && `Perl files not checked: ${where}.`,
    report.findings.length > 0 && '--verbose shows the notes.',
  );
}

function roomLine({ hidden, tests, isEnough, unproved }: RoomTrial): string | null {
  if (unproved.length > 0)
    return `It is not proved that the declared modules are enough: ${unproved.slice(0, 4).join(', and ')}.`;
  if (!isEnough) return null;
  return hidden === 0
    ? 'As far as the tests got, they loaded only what is declared, and what that requires.'
    : `${count(tests, 'test file')} ran again without ${count(hidden, 'module')} that your users may lack, and none failed.`;
}

/** `whatRan` has the one about `static`. */
export function assumptions({ notices }: Report): string[] {
  return notices.filter((text) => text !== NO_CODE_RAN);
}

/** How far the audit reached. */
export function scopeLines({ files, cleanRoom, findings }: Report): string[] {
  const limit = findings.find(({ rule, severity }) => rule === 'incomplete-trace' && severity === 'note');
  return [limit?.message, leftOutLine(files), cleanRoom && roomLine(cleanRoom)].flatMap((line) => line ?? []);
}

export function failureLine({ name, reason }: Report['failedTests'][number]): string {
  return `${name} failed: ${reason.replace(/\.?$/, '.')}`;
}

/** A run's output, line for line, with nothing in it that a terminal or a runner would obey. */
export function transcriptOf({ output }: TestFailure): string[] {
  return output === ''
    ? []
    : output
        .trimEnd()
        .split(/\r\n|\r|\n/)
        .map(plain);
}

export function tally({ findings }: Report): string {
  const entries = groupBy(entriesOf(findings), ({ severity }) => severity);
  const parts = SEVERITIES.flatMap((severity) => {
    const amount = entries.get(severity)?.length;
    return amount ? count(amount, severity) : [];
  });
  return parts.length > 0 ? listOf(parts) : 'no findings';
}

export function whatRan({ tests, perl, selection, notices }: Report): string {
  const onPerl = `perl ${perlName(perl.version)} (${perl.os})`;
  const outcomes = (['passed', 'skipped', 'failed'] as const).flatMap((outcome) =>
    tests?.[outcome] ? `${tests[outcome]} ${outcome}` : [],
  );
  const results = tests ? `: ${outcomes.join(', ')}` : '';
  if (notices.includes(NO_CODE_RAN))
    return `No code was run, so computed module names were not seen; ${onPerl}`;
  if (selection)
    return `${selection.ran} of ${count(selection.of, 'test file')} ran on ${onPerl}, because ${selection.reason}${results}`;
  return tests
    ? `${count(tests.total, 'test file')} on ${onPerl}${results}`
    : `No test file ran on ${onPerl}`;
}

/** Null where the finding is not about a declaration, or no version is known. */
function versionsOf({ rule, module, required, declared, installed }: Finding): string | null {
  if (!/^(?:undeclared|wrong-phase|not-optional|version-too-low|perl-too-low)$/.test(rule)) return null;
  const parts = [
    required && `The code needs ${module} ${required} or later.`,
    required && declared && `Declared: ${declared === '0' ? 'any version' : declared}.`,
    installed && `Installed here: ${installed}.`,
  ];
  return sentences(...parts) || null;
}

/** All that there is to say of a finding, for a place that shows it alone. */
export function detailsOf(entry: Finding | Entry): string[] {
  return [entry.message, whoIsAffected(entry), versionsOf(entry), ...fixLines(entry)].flatMap(
    (line) => line || [],
  );
}

export function fixLines(entry: Finding | Entry): string[] {
  return fixesOf(entry).map(({ lead, line }) => `${lead}: ${line}`);
}

export function fixesOf(entry: Finding | Entry): { lead: string; line: string }[] {
  return ('findings' in entry ? entry.findings : [entry]).flatMap(
    ({ paste, alternative, mend: fix, manifest }) => {
      if (!paste || !manifest) return [];
      const lead =
        fix?.action === 'raise'
          ? 'Change in'
          : fix?.from
            ? `Move to the ${fix.phase} requirements of`
            : 'Add to';
      return [
        { lead: `${lead} ${manifest.file}`, line: paste },
        ...(alternative ? [{ lead: 'Or, to keep it optional', line: alternative }] : []),
      ];
    },
  );
}

/** Text from the repository, made harmless to a terminal and to a workflow's log. */
export function plain(text: string): string {
  return (
    text
      .replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, ' ')
      .replaceAll('##[', '## [')
      .replace(/^\s*::/, ': :')
      // The problem matcher of actions-setup-perl makes an annotation of "at FILE line N".
      .replace(/ line (\d+)/g, ':$1')
  );
}
