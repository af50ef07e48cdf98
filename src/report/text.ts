import { groupBy } from '../model/collections';
import type { Finding, Severity } from '../model/finding';
import { placeText } from '../model/place';
import type { Report } from '../model/report';
import { count } from '../model/wording';
import {
  blocking,
  failureLine,
  onlyOldHint,
  isAboutVersions,
  isPartial,
  mendText,
  plain,
  tally,
  versionsOf,
  whatRan,
} from './phrases';

const STYLES = { bold: 1, dim: 2, error: 31, good: 32, warning: 33, note: 36 };
type Paint = (style: keyof typeof STYLES, text: string) => string;

const MOST_PLACES = 3;

export function textReport(report: Report, { colour = false, width = 0 } = {}): string {
  const paint: Paint = (style, text) => (colour ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text);
  const wrapped = (text: string, indent: string) =>
    wrap(plain(text), width - indent.length).map((line) => indent + plain(line));
  const sections = [...groupBy(report.findings, ({ severity }) => severity)].map(([severity, findings]) =>
    [
      paint('bold', paint(severity, headingOf(severity, findings.length))),
      ...findings.map((each) => describe(each, paint, wrapped).join('\n')),
    ].join('\n\n'),
  );
  const notices = report.notices.flatMap((notice) => wrapped(notice, '')).map((line) => paint('dim', line));
  const failures = report.failedTests.flatMap((each) => wrapped(failureLine(each), ''));
  return `${[...sections, failures.join('\n'), notices.join('\n'), closing(report, paint).join('\n')].filter(Boolean).join('\n\n')}\n`;
}

function headingOf(severity: Severity, amount: number): string {
  return `${severity.charAt(0).toUpperCase()}${severity.slice(1)}s (${amount})`;
}

function describe(
  finding: Finding,
  paint: Paint,
  wrapped: (text: string, indent: string) => string[],
): string[] {
  const { rule, severity, module, phase, evidence } = finding;
  const tags = [phase, finding.new === null ? null : finding.new ? 'new' : 'already there']
    .filter(Boolean)
    .join(', ');
  const places = evidence.slice(0, MOST_PLACES).map((place) => plain(placeText(place)));
  const more = evidence.length > MOST_PLACES ? ` and ${evidence.length - MOST_PLACES} more` : '';
  const mend = severity === 'note' ? null : mendText(finding);
  return [
    `  ${[paint(severity, rule), module && paint('bold', plain(module)), tags && paint('dim', `(${tags})`)].filter(Boolean).join(' ')}`,
    ...wrapped(finding.message, '    '),
    ...(places.length > 0 ? [paint('dim', `    at ${places.join(', ')}${more}`)] : []),
    ...(isAboutVersions(finding) && severity !== 'note'
      ? [paint('dim', `    ${plain(versionsOf(finding) ?? '')}`)]
      : []),
    ...(mend ? [`    ${plain(mend.lead)}: ${paint('good', plain(mend.line))}`] : []),
  ];
}

function closing(report: Report, paint: Paint): string[] {
  const name = plain(report.distribution.name);
  const stoppers = blocking(report).length;
  const verdict =
    report.verdict === 'fail'
      ? paint(
          'error',
          `Failed: ${name} has ${report.failedTests.length > 0 ? 'failing tests, and ' : ''}${tally(report)}.`,
        )
      : paint(
          isPartial(report) ? 'warning' : 'good',
          `Passed${isPartial(report) ? ', but not all was seen' : ''}: ${name} has ${tally(report)}.`,
        );
  return [
    paint('bold', verdict),
    paint('dim', plain(whatRan(report))),
    ...(report.gate.onlyNew
      ? [
          paint(
            'dim',
            `Only new findings count: ${count(stoppers, 'finding')} ${stoppers === 1 ? 'blocks' : 'block'}.`,
          ),
        ]
      : []),
    ...[onlyOldHint(report)].filter((hint) => hint !== null),
    ...(stoppers > 0 && report.patch ? ['Run `prereq-audit fix` to mend the build file.'] : []),
  ];
}

function wrap(text: string, width: number): string[] {
  if (width < 40) return [text];
  const lines = [''];
  for (const word of text.split(' ')) {
    const line = lines.at(-1) ?? '';
    if (line && line.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = line ? `${line} ${word}` : word;
  }
  return lines;
}
