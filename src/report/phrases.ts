/** The sentences that every kind of report shares. */
import type { Finding } from '../model/finding';
import { blocks, type Report, type TestFailure } from '../model/report';
import { perlName } from '../model/version';
import { count, listOf } from '../model/wording';

export function blocking(report: Report): Finding[] {
  return report.findings.filter((each) => blocks(each, report.gate));
}

export function isPartial({ findings }: Report): boolean {
  return findings.some(({ rule }) => rule === 'incomplete-trace');
}

/** Where all that blocks was there before the change, says so, with the way to let it through. */
export function onlyOldHint(report: Report): string | null {
  const stoppers = blocking(report);
  return stoppers.length > 0 && stoppers.every((each) => each.new === false)
    ? 'This change adds none of what blocks: the base has it too. To block only on new findings, set `only-new`.'
    : null;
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

export function tally({ counts }: Report): string {
  const parts = Object.entries(counts).flatMap(([severity, amount]) =>
    amount > 0 ? [count(amount, severity)] : [],
  );
  return parts.length > 0 ? listOf(parts) : 'no findings';
}

export function whatRan({ tests, perl }: Report): string {
  const onPerl = `perl ${perlName(perl.version)} (${perl.os})`;
  if (!tests) return `no test file ran; ${onPerl}`;
  const outcomes = (['passed', 'skipped', 'failed'] as const).flatMap((outcome) =>
    tests[outcome] > 0 ? [`${tests[outcome]} ${outcome}`] : [],
  );
  return `${count(tests.total, 'test file')} on ${onPerl}: ${outcomes.join(', ')}`;
}

export function versionsOf({ module, required, declared, installed }: Finding): string | null {
  if (module === null) return null;
  return `required ${required ?? 'any'}, declared ${declared === '0' ? 'any' : (declared ?? 'none')}, installed ${installed ?? 'none or unknown'}`;
}

/** Whether the three versions are part of what the finding says. */
export function isAboutVersions({ rule }: Finding): boolean {
  return /^(?:undeclared|wrong-phase|not-optional|version-too-low|perl-too-low|not-installed)$/.test(rule);
}

export function mendText({ paste, mend, manifest }: Finding): { lead: string; line: string } | null {
  if (!paste || !manifest) return null;
  const lead =
    mend?.action === 'raise'
      ? 'Change in'
      : mend?.from
        ? `Move to the ${mend.phase} requirements of`
        : 'Add to';
  return { lead: `${lead} ${manifest.file}`, line: paste };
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
