import { placeText, type Place } from '../../model/place';
import type { Report } from '../../model/report';
import { count, truncate } from '../../model/wording';
import type { Entry } from './entries';
import { FLOOR_COLUMNS, floorRows } from './floors';
import { changesTable, distinctChanges, findingsTable, table } from './markdown-tables';
import { code, fenced, prose } from './markdown-text';
import { byHarm, hintsFor, outlineOf, type Group } from './outline';
import { assumptions, blocking, failureLine, scopeLines, tally, verdictOf, whatRan } from './phrases';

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

const LONGEST_PLACE = 28;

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
  const { linkTo, prefix = '', verbose = false } = options;
  let room = mostItems;
  const fitted = <T>(items: readonly T[], show: (items: readonly T[]) => string) => {
    const shown = items.slice(0, room);
    room -= shown.length;
    const rest =
      items.length > shown.length &&
      `…and ${items.length - shown.length} more. The JSON report has them all.`;
    return [show(shown), rest].filter(Boolean).join('\n\n');
  };
  const link = (place: Place) => {
    const text = prefix + placeText(place);
    // A whole path would take half of the table's width, and the link has it.
    const end = text.length > LONGEST_PLACE ? text.replace(/^.*\//s, '…/') : text;
    return linkTo ? `[${code(truncate(end, 200))}](${linkTo(place)})` : code(truncate(text, 200));
  };
  const findings = (entries: readonly Entry[], isFolded = false) =>
    fitted(entries, (shown) => findingsTable(shown, report, link, isFolded));
  const folded = (title: string, body: string) =>
    body && `<details>\n<summary>${title}</summary>\n\n${body}\n\n</details>`;
  const group = ({ summary, fix }: Group) =>
    `${prose(summary)} ${prose(fix.lead)}: ${code(truncate(fix.line, 600))}`;

  const { inFull, groups, inBrief, notes } = outlineOf(report, verbose);
  const listed = groups.filter(({ isListed }) => isListed);
  const isGap = ({ rule }: Entry) => rule === 'incomplete-trace';
  const others = inBrief.filter((each) => !isGap(each));
  const changes = distinctChanges(report);
  const parts = [
    headline(report, options),
    fitted(report.failedTests, (shown) =>
      shown.map((each) => `- ${prose(truncate(failureLine(each), 400))}`).join('\n'),
    ),
    findings(byHarm([...inFull, ...listed.flatMap((each) => each.findings)])),
    blocking(report).length > 0 && fixSection(report, options),
    ...listed.map(group),
    ...hintsFor(report),
    changes.length > 0 &&
      `#### What this change does to the prerequisites\n\n${fitted(changes, changesTable)}`,
    folded(
      `${count(others.length, 'finding')} that ${others.length === 1 ? 'does' : 'do'} not block`,
      findings(others, true),
    ),
    ...groups.filter(({ isListed }) => !isListed).map(group),
    folded('Tests with old releases', floorTable(report, room)),
    verbose && folded(count(notes.length, 'note'), findings(notes, true)),
    ...inBrief.filter(isGap).map(({ message }) => prose(truncate(message, 1200))),
    ...[...assumptions(report), ...scopeLines(report)]
      .slice(0, 10)
      .map((text) => `<sub>${prose(truncate(text, 1200))}</sub>`),
    `<sub>prereq-audit · ${tally(report)} · ${prose(truncate(whatRan(report), 400))}</sub>`,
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

function fixSection({ patch }: Report, { prefix = '', limit = Infinity }: MarkdownOptions): string | false {
  if (!patch) return false;
  if (patch.length > limit / 4) return '**To fix it**, run `prereq-audit fix`.';
  const fromTop = patch.replace(/^(--- a\/.*\n|--- \/dev\/null\n)\+\+\+ b\//gm, (heads) =>
    heads.replace(/^(?:--- a|\+\+\+ b)\//gm, (head) => head + prefix.replace(/[\r\n]/g, ' ')),
  );
  return `**To fix it**, run \`prereq-audit fix\`, or give this to \`git apply\`:\n\n${fenced('diff', fromTop)}`;
}

function floorTable({ floors }: Report, mostRows: number): string {
  const rows = floorRows(floors ?? [], false)
    .slice(0, mostRows)
    .map((row) => row.map((cell) => prose(truncate(cell, 300))));
  return table(FLOOR_COLUMNS, rows);
}
