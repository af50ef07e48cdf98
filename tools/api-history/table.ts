/** Keeps the table's file sorted, with a line for each release and each module, so that diffs are small. */
import type { ApiHistory, DistributionHistory } from '../../src/model/api-history';
import { compareText } from '../../src/model/collections';

export function merge({ distributions }: ApiHistory, entry: DistributionHistory): ApiHistory {
  const others = distributions.filter(({ name }) => name !== entry.name);
  return { distributions: [...others, entry].sort((a, b) => compareText(a.name, b.name)) };
}

export function format({ distributions }: ApiHistory): string {
  return `{"distributions":[${block(distributions.map(formatEntry), '')}]}\n`;
}

function formatEntry({ releases, modules, ...head }: DistributionHistory): string {
  const releaseLines = releases.map((release) => JSON.stringify(release));
  const moduleLines = Object.entries(modules).map(([name, entry]) => `"${name}":${JSON.stringify(entry)}`);
  const start = JSON.stringify(head).slice(0, -1);
  return `${start},"releases":[${block(releaseLines, ' ')}],"modules":{${block(moduleLines, ' ')}}}`;
}

function block(lines: string[], indent: string): string {
  return lines.length > 0 ? `\n${lines.map((line) => indent + line).join(',\n')}\n` : '';
}
