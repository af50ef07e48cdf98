import type { Finding } from '../../model/finding';
import { placeText, type Place } from '../../model/place';
import type { PrerequisiteChange, Report } from '../../model/report';
import { count, truncate } from '../../model/wording';
import { FLOOR_COLUMNS, floorRows } from './floors';
import { code, fenced, prose } from './markdown-text';
import { hintsFor, outlineOf, type Group } from './outline';
import {
  blocking,
  failureLine,
  fixesOf,
  scopeLines,
  tally,
  verdictOf,
  whatRan,
  whoIsAffected,
} from './phrases';

export interface MarkdownOptions {
  /** The most characters that the result may have. */
  limit?: number;
  /** The address of a line. */
  linkTo?: (place: Place) => string;
  /** The distribution's folder within the repository, with a trailing slash. */
  prefix?: string;
  /** Tells this report from the others on a pull request. */
  label?: string;
  /** With the notes, and each finding of a group. */
  verbose?: boolean;
}

const MOST_PLACES = 3;

export function markdownReport(report: Report, options: MarkdownOptions = {}): string {
  const { limit = Infinity } = options;
  if (report.failure) return failureMarkdown(report.failure);
  const all =
    report.findings.length +
    report.failedTests.length +
    (report.base?.changes.length ?? 0) +
    (report.floors?.length ?? 0);
  for (let items = all; ; items = Math.floor(items * 0.7)) {
    const text = render(report, options, items);
    if (text.length <= limit || items === 0) return text;
  }
}

function failureMarkdown(explanation: string): string {
  const lines = explanation
    .split('\n')
    .slice(0, 5)
    .map((line) => prose(truncate(line, 1200)));
  return `### ❌ Prerequisites: the audit could not be made\n\n${lines.join('\n\n')}\n`;
}

/** What blocks takes its room first. */
function render(report: Report, options: MarkdownOptions, mostItems: number): string {
  let room = mostItems;
  const list = <T>(items: readonly T[], describe: (item: T) => string) => {
    const shown = items.slice(0, room);
    room -= shown.length;
    const rest =
      items.length > shown.length
        ? [`…and ${items.length - shown.length} more. The JSON report has them all.`]
        : [];
    return [...shown.map(describe), ...rest].map((item) => `- ${item}`).join('\n');
  };
  const findings = (items: readonly Finding[]) => list(items, (each) => itemOf(each, report, options));
  const folded = (title: string, body: string) =>
    body && `<details>\n<summary>${title}</summary>\n\n${body}\n\n</details>`;
  const group = ({ summary, fix, findings: members, isListed }: Group) =>
    [`${prose(summary)} ${prose(fix.lead)}: ${code(truncate(fix.line, 600))}`, isListed && findings(members)]
      .filter(Boolean)
      .join('\n\n');

  const { inFull, groups, inBrief, notes } = outlineOf(report, !!options.verbose);
  const isGap = ({ rule }: Finding) => rule === 'incomplete-trace';
  const others = inBrief.filter((each) => !isGap(each));
  const unseen = [
    ...inBrief.filter(isGap).map(({ message }) => message),
    ...report.notices,
    ...scopeLines(report),
  ];
  const parts = [
    headline(report, options),
    list(report.failedTests, (each) => prose(truncate(failureLine(each), 400))),
    findings(inFull),
    ...groups.filter(({ isListed }) => isListed).map(group),
    blocking(report).length > 0 && fixSection(report, options),
    ...hintsFor(report),
    folded(
      `${count(others.length, 'finding')} that ${others.length === 1 ? 'does' : 'do'} not block`,
      findings(others),
    ),
    ...groups.filter(({ isListed }) => !isListed).map(group),
    folded('Prerequisites that this change touches', list(report.base?.changes ?? [], changeOf)),
    folded('Floors by trial', floorTable(report, room)),
    options.verbose && folded(count(notes.length, 'note'), findings(notes)),
    ...unseen.slice(0, 10).map((text) => prose(truncate(text, 1200))),
    `<sub>prereq-audit · ${tally(report)} · ${prose(truncate(whatRan(report), 200))}</sub>`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

function headline(report: Report, { label }: MarkdownOptions): string {
  const name =
    code(truncate(report.distribution.name, 100)) + (label ? ` (${code(truncate(label, 100))})` : '');
  const say = (mark: string, words: string) => `### ${mark} Prerequisites of ${name}: ${words}`;
  const blockers = blocking(report).length;
  if (blockers > 0) {
    const fresh = report.base ? blocking(report).filter((each) => each.new).length : blockers;
    const age = fresh < blockers ? ` (${fresh} new)` : '';
    return say('❌', `${count(blockers, 'finding')} ${blockers === 1 ? 'blocks' : 'block'} the merge${age}`);
  }
  if (report.failedTests.length > 0) return say('❌', 'the tests fail');
  const { reservation } = verdictOf(report);
  if (reservation) return say('⚠️', reservation);
  return report.counts.error + report.counts.warning > 0
    ? say('⚠️', `nothing blocks; ${tally(report)}`)
    : say('✅', 'all clear');
}

function itemOf(finding: Finding, { base, patch }: Report, { linkTo, prefix = '' }: MarkdownOptions): string {
  const { module, evidence, source, rule } = finding;
  const link = (place: Place) => {
    const text = code(truncate(prefix + placeText(place), 200));
    return linkTo ? `[${text}](${linkTo(place)})` : text;
  };
  const [first, ...others] = evidence.slice(0, MOST_PLACES).map(link);
  const more = evidence.length > MOST_PLACES ? ` and ${evidence.length - MOST_PLACES} more` : '';
  const isInPatch =
    module !== null && patch?.split('\n').some((line) => line.startsWith('+') && line.includes(module));
  const fixes = finding.severity === 'note' || isInPatch ? [] : fixesOf(finding);
  const small = [
    rule,
    base && finding.new === false && 'already there',
    others.length > 0 && `also ${others.join(', ')}${more}`,
  ];
  return [
    prose(truncate(finding.message, 600)),
    first && first + (source ? `: ${code(truncate(source, 200))}` : ''),
    ...fixes.map(({ lead, line }) => `${prose(lead)}: ${code(truncate(line, 300))}`),
    `${finding.impact ? `**${prose(whoIsAffected(finding))}** ` : ''}<sub>${small.filter(Boolean).join(' · ')}</sub>`,
  ]
    .filter(Boolean)
    .join('<br>');
}

function fixSection({ patch }: Report, { prefix = '', limit = Infinity }: MarkdownOptions): string | false {
  if (!patch) return false;
  if (patch.length > limit / 4) return '**To mend it**, run `prereq-audit fix`.';
  const fromTop = patch.replace(/^(--- a\/.*\n|--- \/dev\/null\n)\+\+\+ b\//gm, (heads) =>
    heads.replace(/^(?:--- a|\+\+\+ b)\//gm, (head) => head + prefix.replace(/[\r\n]/g, ' ')),
  );
  return `**To mend it**, run \`prereq-audit fix\`, or give this to \`git apply\`:\n\n${fenced('diff', fromTop)}`;
}

function floorTable({ floors }: Report, mostRows: number): string {
  const rows = floorRows(floors ?? [], false)
    .slice(0, mostRows)
    .map((row) => row.map((cell) => prose(truncate(cell, 300))));
  const lines = [FLOOR_COLUMNS, FLOOR_COLUMNS.map(() => '---'), ...rows].map(
    (cells) => `| ${cells.join(' | ')} |`,
  );
  return rows.length > 0 ? lines.join('\n') : '';
}

function changeOf({ module, phase, file, from, to }: PrerequisiteChange): string {
  const version = (text: string) => (text === '0' ? 'any version' : code(truncate(text, 60)));
  const change =
    from === null
      ? `added, ${version(to ?? '0')}`
      : to === null
        ? 'dropped'
        : `${version(from)} → ${version(to)}`;
  return `${code(truncate(module, 100))} (${phase}, in ${code(truncate(file, 100))}): ${change}`;
}
