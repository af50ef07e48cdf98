import type { Finding } from '../../model/finding';
import { placeText } from '../../model/place';
import type { Report } from '../../model/report';
import { count, sentences, wrap } from '../../model/wording';
import { entriesOf } from './entries';
import { FLOOR_COLUMNS, floorRows } from './floors';
import { hintsFor, outlineOf, type Group } from './outline';
import {
  assumptions,
  blocking,
  cleanLine,
  failureLine,
  fixLines,
  plain,
  scopeLines,
  tally,
  verdictOf,
  whatRan,
  whoIsAffected,
} from './phrases';

const STYLES = { bold: 1, dim: 2, error: 31, good: 32, warning: 33, note: 36 };
type Style = keyof typeof STYLES;

/** A line before it is wrapped and painted. `head` is painted apart from the rest. */
interface Line {
  text: string;
  indent?: number;
  style?: Style;
  head?: [text: string, style: Style];
}

const MOST_PLACES = 3;
const MOST_IN_BRIEF = 25;

export function textReport(report: Report, { colour = false, width = 0, verbose = false } = {}): string {
  const { inFull, groups, inBrief, notes } = outlineOf(report, verbose);
  const shown = verbose ? [...inBrief, ...notes] : inBrief.slice(0, MOST_IN_BRIEF);
  const hidden =
    entriesOf(report.findings).length -
    inFull.length -
    shown.length -
    groups.filter(({ isListed }) => isListed).flatMap(({ findings }) => findings).length;
  const paragraphs: Line[][] = [
    ...inFull.map(inFullLines),
    ...groups.filter(({ isListed }) => isListed).map(groupLines),
    [...shown.flatMap(inBriefLines), ...groups.filter(({ isListed }) => !isListed).flatMap(groupLines)],
    floorLines(report, verbose),
    verbose
      ? report.files.others.map(({ file, reason }) => ({
          text: `${file} was not checked: ${reason}.`,
          style: 'dim',
        }))
      : [],
    report.failedTests.map((each) => ({ head: ['error[fail-on-tests]:', 'error'], text: failureLine(each) })),
    closing(report, hidden, verbose),
  ];

  const paint = (style: Style | undefined, text: string) =>
    colour && style ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
  const render = ({ text, indent = 0, style, head: [head, headStyle] = ['', 'bold'] }: Line) =>
    wrap(plain(sentences(head, text)), width - indent - 2).map((line, at) => {
      const painted = at === 0 && head ? paint(headStyle, head) + line.slice(head.length) : plain(line);
      return ' '.repeat(indent + (at > 0 ? 2 : 0)) + paint(style, painted);
    });
  const texts = paragraphs.map((lines) => lines.flatMap(render).join('\n'));
  return `${texts.filter(Boolean).join('\n\n')}\n`;
}

function headOf({ severity, rule, new: isNew }: Finding): Line['head'] {
  return [`${severity}[${rule}]${isNew === false ? ' (already there)' : ''}:`, severity];
}

function inFullLines(finding: Finding): Line[] {
  const [first, ...others] = finding.evidence.map(placeText);
  const more = others.length > MOST_PLACES ? ` and ${others.length - MOST_PLACES} more` : '';
  const details: (Line | false)[] = [
    !!first && { text: finding.source ? `${first}: ${finding.source}` : first },
    others.length > 0 && { text: `also ${others.slice(0, MOST_PLACES).join(', ')}${more}`, style: 'dim' },
    { text: whoIsAffected(finding) },
    ...fixLines(finding).map((text): Line => ({ text, style: 'good' })),
  ];
  return [
    { head: headOf(finding), text: finding.message },
    ...details.flatMap((line) => (line && line.text ? { ...line, indent: 2 } : [])),
  ];
}

function withPlace({ evidence: [first], message, rule }: Finding): string {
  return first && rule !== 'incomplete-trace' ? `${placeText(first)}: ${message}` : message;
}

function inBriefLines(finding: Finding): Line[] {
  const [fix, ...more] = fixLines(finding);
  const affected = whoIsAffected(finding);
  return fix
    ? [
        { head: headOf(finding), text: withPlace(finding) },
        ...[sentences(affected, fix), ...more].map((text): Line => ({ text, indent: 2, style: 'dim' })),
      ]
    : [{ head: headOf(finding), text: sentences(withPlace(finding), affected) }];
}

function groupLines({ severity, name, summary, fix, findings, isListed }: Group): Line[] {
  const listed = (isListed ? findings : []).flatMap((each): Line[] => [
    { head: [`[${each.rule}]`, 'dim'], text: withPlace(each), indent: 2 },
    ...fixLines(each).map((text): Line => ({ text, indent: 4, style: 'good' })),
  ]);
  return [
    { head: [`${severity}[${name}]:`, severity], text: summary },
    ...listed,
    { text: `${fix.lead}: ${fix.line}`, indent: 2, style: isListed ? 'good' : 'dim' },
  ];
}

function floorLines({ floors }: Report, verbose: boolean): Line[] {
  if (!floors?.length) return [];
  const rows = [FLOOR_COLUMNS, ...floorRows(floors, verbose)];
  const widths = [0, 1].map((column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row, at) => ({
    text: row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '),
    ...(at === 0 && { style: 'bold' }),
  }));
}

function closing(report: Report, hidden: number, verbose: boolean): Line[] {
  const { style, words } = verdictOf(report);
  if (!verbose && report.verdict === 'pass' && report.counts.error + report.counts.warning === 0) {
    return [
      ...assumptions(report).map((text): Line => ({ text, style: 'dim' })),
      { style, text: cleanLine(report) },
    ];
  }
  const blockers = blocking(report).length;
  const failing = report.failedTests.length > 0 ? 'failing tests, and ' : '';
  const blocks =
    report.gate.onlyNew &&
    `Only new findings count: ${count(blockers, 'finding')} ${blockers === 1 ? 'blocks' : 'block'}.`;
  return [
    ...[...assumptions(report), ...scopeLines(report)].map((text): Line => ({ text, style: 'dim' })),
    {
      style,
      text: sentences(
        `${words}: ${report.distribution.name} has ${failing}${tally(report)}.`,
        blocks,
        !verbose && hidden > 0 && '--verbose shows them all.',
      ),
    },
    { text: whatRan(report), style: 'dim' },
    ...hintsFor(report).map((text) => ({ text })),
    ...(blockers > 0 && report.patch ? [{ text: 'Run `prereq-audit fix` to edit the build file.' }] : []),
  ];
}
