/** The two tables that a reviewer reads: what must be fixed, and what the change does to the prerequisites. */
import { groupBy, uniqueBy } from '../../model/collections';
import type { RuleName } from '../../model/finding';
import type { Place } from '../../model/place';
import { blocks, type PrerequisiteChange, type Report } from '../../model/report';
import { perlName } from '../../model/version';
import { truncate } from '../../model/wording';
import type { Entry } from './entries';
import { code, prose } from './markdown-text';
import { fixesOf, whoIsAffected } from './phrases';

export function table(columns: readonly string[], rows: readonly string[][]): string {
  const lines = [columns, columns.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return rows.length > 0 ? lines.join('\n') : '';
}

const name = (text: string) => code(truncate(text, 100));
const versionOf = (module: string | null, version: string) =>
  code(truncate(module === 'perl' && /^5\.0\d+$/.test(version) ? perlName(version) : version, 60));

/** A line in bold says whom the rows below it affect. */
export function findingsTable(
  entries: readonly Entry[],
  report: Report,
  link: (place: Place) => string,
  isFolded = false,
): string {
  const headingOf = (entry: Entry) =>
    [whoIsAffected(entry), !isFolded && !blocks(entry, report.gate) && 'Does not block.']
      .filter(Boolean)
      .join(' ');
  const groups = [...groupBy(entries, headingOf)].map(([heading, group]) => ({
    heading: heading && `**${prose(heading)}**`,
    rows: group.map((entry) => rowOf(entry, report, link)),
  }));
  const columns = ['Module', 'What is wrong', 'Minimum', 'Where'];
  const [only] = groups;
  if (only && groups.length === 1)
    return [only.heading, table(columns, only.rows)].filter(Boolean).join('\n\n');
  return table(
    columns,
    groups.flatMap(({ heading, rows }) => (heading ? [['', heading, '', ''], ...rows] : rows)),
  );
}

const IN_SHORT: Partial<Record<RuleName, string>> = {
  undeclared: 'Not declared',
  'wrong-phase': 'Declared for the wrong phase',
  'not-optional': 'Declared as optional',
  'version-too-low': 'Version too low',
  'perl-too-low': 'Minimum perl too low',
};

/** A few words, and in small print whatever the other columns do not say. */
function whatIsWrong({ rule, message, module, phase, required, mend: fix }: Entry): string {
  const short = fix && IN_SHORT[rule];
  if (!short) return `${prose(truncate(message, 600))} <sub>${rule}</sub>`;
  const isSaid = (sentence: string) =>
    sentence.endsWith(' does not declare it.') || sentence === `The code asks for ${module} ${required}.`;
  const details = message
    .split(/(?<=\.) (?=[A-Z`])/)
    .filter((sentence) => !isSaid(sentence))
    .join(' ');
  const forPhase = rule === 'undeclared' && phase && phase !== 'runtime' ? ` for the ${phase} phase` : '';
  return `${short}${forPhase}${details && `<br><sub>${prose(truncate(details, 600))}</sub>`}`;
}

function rowOf(entry: Entry, { base, patch }: Report, link: (place: Place) => string): string[] {
  const { module, required, evidence, alternative } = entry;
  const isInPatch =
    module !== null && patch?.split('\n').some((line) => line.startsWith('+') && line.includes(module));
  const fixes = entry.severity === 'note' || (isInPatch && !alternative) ? [] : fixesOf(entry);
  const wrong = [
    whatIsWrong(entry) + (base && entry.new === false ? ' <sub>(already there)</sub>' : ''),
    ...fixes.map(({ lead, line }) => `${prose(lead)}: ${code(truncate(line, 300))}`),
  ];
  const place = evidence[0] ?? entry.manifest;
  return [
    module ? name(module) : '',
    wrong.join('<br>'),
    required ? versionOf(module, required) : entry.mend?.action === 'add' ? 'any' : '',
    place ? link(place) + (evidence.length > 1 ? ` and ${evidence.length - 1} more` : '') : '',
  ];
}

/** The same change to two build files is one row. */
export function distinctChanges({ base }: Report): PrerequisiteChange[] {
  return uniqueBy(base?.changes ?? [], ({ module, phase, from, to }) => [module, phase, from, to].join('\n'));
}

export function changesTable(changes: readonly PrerequisiteChange[]): string {
  const rows = changes.map(({ module, phase, from, to, required, distribution, brings }) => {
    const range = (text: string | null) =>
      text === null ? '—' : text === '0' ? 'any' : versionOf(module, text);
    const further = brings === null ? '' : brings === 0 ? 'no more' : `${brings} more`;
    return [
      name(module),
      phase,
      range(from),
      range(to),
      required ? range(required) : '',
      distribution ? name(distribution) : '',
      further,
    ];
  });
  return table(['Module', 'Phase', 'Before', 'After', 'Code needs', 'Distribution', 'Brings'], rows);
}
