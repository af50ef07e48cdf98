import type { Finding } from '../model/finding';
import { placeText, type Place } from '../model/place';
import type { PrerequisiteChange, Report } from '../model/report';
import { count, truncate } from '../model/wording';
import { code, fenced, prose } from './markdown-text';
import { blocking, failureLine, isPartial, mendText, onlyOldHint, tally, whatRan } from './phrases';

export interface MarkdownOptions {
  /** The most characters that the result may have. */
  limit?: number;
  /** The address of a line. */
  linkTo?: (place: Place) => string;
  /** The distribution's folder within the repository, with a trailing slash. */
  prefix?: string;
  /** Tells this report from the others on a pull request. */
  label?: string;
}

const MOST_PLACES = 2;
const MOST_FAILURES = 10;

export function markdownReport(report: Report, options: MarkdownOptions = {}): string {
  const { limit = Infinity } = options;
  if (report.failure) return failureMarkdown(report.failure);
  for (
    let rows = report.findings.length + (report.base?.changes.length ?? 0);
    ;
    rows = Math.floor(rows * 0.7)
  ) {
    const text = render(report, options, rows);
    if (text.length <= limit || rows === 0) return text;
  }
}

function failureMarkdown(explanation: string): string {
  const lines = explanation
    .split('\n')
    .slice(0, 5)
    .map((line) => prose(truncate(line, 1200)));
  return `### ❌ Prerequisites: the audit could not be made\n\n${lines.join('\n\n')}\n`;
}

/** What blocks takes its rows first. */
function render(report: Report, options: MarkdownOptions, mostRows: number): string {
  let room = mostRows;
  const table = <T>(head: string[], items: readonly T[], row: (item: T) => string[]) => {
    const shown = items.slice(0, room);
    room -= shown.length;
    const lines = [head, head.map(() => '---'), ...shown.map(row)].map((cells) => `| ${cells.join(' | ')} |`);
    const rest =
      items.length > shown.length
        ? `…and ${items.length - shown.length} more. The JSON report has them all.`
        : '';
    return [shown.length > 0 ? lines.join('\n') : '', rest].filter(Boolean).join('\n\n');
  };
  const findingsTable = (findings: readonly Finding[]) =>
    table(['Module', 'Phase', 'Required', 'Declared', 'Installed', 'Why, and where'], findings, (each) =>
      rowOf(each, report, options),
    );
  const folded = (title: string, findings: readonly Finding[]) =>
    findings.length > 0 &&
    `<details>\n<summary>${title}</summary>\n\n${findingsTable(findings)}\n\n</details>`;

  const stoppers = blocking(report);
  const isStopper = new Set(stoppers);
  const others = (severity: Finding['severity']) =>
    report.findings.filter(
      (each) => each.severity === severity && !isStopper.has(each) && each.rule !== 'incomplete-trace',
    );
  const unseen = [
    ...report.findings.filter(({ rule }) => rule === 'incomplete-trace').map(({ message }) => message),
    ...report.notices,
  ].slice(0, 8);
  const changes = report.base?.changes ?? [];
  return `${[
    headline(report, stoppers.length, options),
    onlyOldHint(report),
    failedTests(report),
    stoppers.length > 0 && findingsTable(stoppers),
    stoppers.length > 0 && mendSection(report, options),
    changes.length > 0 &&
      `**Prerequisites that this change touches**\n\n${table(['Module', 'Phase', 'Change', 'In'], changes, changeRow)}`,
    folded(
      `${count(others('error').length, 'error')} that ${others('error').length === 1 ? 'does' : 'do'} not block`,
      others('error'),
    ),
    folded(count(others('warning').length, 'warning'), others('warning')),
    folded(count(others('note').length, 'note'), others('note')),
    unseen.length > 0 &&
      `**What was not seen**\n\n${unseen.map((text) => `- ${prose(truncate(text, 1200))}`).join('\n')}`,
    `<sub>prereq-audit · ${prose(truncate(whatRan(report), 200))}</sub>`,
  ]
    .filter(Boolean)
    .join('\n\n')}\n`;
}

function failedTests({ failedTests: all }: Report): string {
  const lines = all.slice(0, MOST_FAILURES).map((each) => `- ${prose(truncate(failureLine(each), 400))}`);
  const more = all.length > MOST_FAILURES ? [`- …and ${all.length - MOST_FAILURES} more`] : [];
  return [...lines, ...more].join('\n');
}

function headline(report: Report, stoppers: number, { label }: MarkdownOptions): string {
  const name =
    code(truncate(report.distribution.name, 100)) + (label ? ` (${code(truncate(label, 100))})` : '');
  if (stoppers > 0) {
    const fresh = report.base ? blocking(report).filter((each) => each.new).length : stoppers;
    return `### ❌ Prerequisites of ${name}: ${count(stoppers, 'finding')} ${stoppers === 1 ? 'blocks' : 'block'} the merge${fresh < stoppers ? ` (${fresh} new)` : ''}`;
  }
  if (report.failedTests.length > 0) return `### ❌ Prerequisites of ${name}: the tests fail`;
  if (isPartial(report)) return `### ⚠️ Prerequisites of ${name}: nothing blocks, but not all was seen`;
  if (report.counts.error + report.counts.warning > 0)
    return `### ⚠️ Prerequisites of ${name}: nothing blocks; ${tally(report)}`;
  return `### ✅ Prerequisites of ${name}: all clear`;
}

function rowOf(
  finding: Finding,
  { base, patch }: Report,
  { linkTo, prefix = '' }: MarkdownOptions,
): string[] {
  const { module, phase, required, declared, installed, evidence, manifest, rule } = finding;
  const link = (place: Place, text = truncate(prefix + placeText(place), 200)) =>
    linkTo ? `[${code(text)}](${linkTo(place)})` : code(text);
  const version = (text: string | null, absent: string) =>
    text === null ? absent : text === '0' ? 'any' : code(truncate(text, 60));
  const places =
    evidence
      .slice(0, MOST_PLACES)
      .map((place) => link(place))
      .join(', ') + (evidence.length > MOST_PLACES ? ` and ${evidence.length - MOST_PLACES} more` : '');
  const isInPatch =
    module !== null && patch?.split('\n').some((line) => line.startsWith('+') && line.includes(module));
  const mend = finding.severity === 'note' || isInPatch ? null : mendText(finding);
  return [
    (module ? `**${code(truncate(module, 100))}**` : '–') +
      (base && finding.new === false ? '<br><sub>already there</sub>' : ''),
    phase ?? '–',
    version(required, module ? 'any' : '–'),
    declared !== null && declared !== '0' && manifest
      ? link(manifest, truncate(declared, 60))
      : version(declared, '–'),
    version(installed, '–'),
    [
      prose(truncate(finding.message, 600)),
      mend && `${prose(mend.lead)}: ${code(truncate(mend.line, 300))}`,
      `<sub>${[rule, places].filter(Boolean).join(' · ')}</sub>`,
    ]
      .filter(Boolean)
      .join('<br>'),
  ];
}

function mendSection({ patch }: Report, { prefix = '', limit = Infinity }: MarkdownOptions): string | false {
  if (!patch) return false;
  if (patch.length > limit / 4) return '**To mend it**, run `prereq-audit fix`.';
  const fromTop = patch.replace(
    /^(--- a\/|\+\+\+ b\/)(?=(?:cpanfile|dist\.ini|Makefile\.PL|Build\.PL)$)/gm,
    (head) => head + plainPath(prefix),
  );
  return `**To mend it**, run \`prereq-audit fix\`, or give this to \`git apply\`:\n\n${fenced('diff', fromTop)}`;
}

function plainPath(path: string): string {
  return path.replace(/[\r\n]/g, ' ');
}

function changeRow({ module, phase, file, from, to }: PrerequisiteChange): string[] {
  const version = (text: string) => (text === '0' ? 'any version' : code(truncate(text, 60)));
  const change =
    from === null
      ? `added, ${version(to ?? '0')}`
      : to === null
        ? 'dropped'
        : `${version(from)} → ${version(to)}`;
  return [code(truncate(module, 100)), phase, change, code(truncate(file, 100))];
}
