import * as core from '@actions/core';
import type { Finding } from '../model/finding';
import { placeText, type Place } from '../model/place';
import { blocks, type Report } from '../model/report';
import { truncate } from '../model/wording';
import type { Entry } from '../write/report/entries';
import { byHarm, groupsOf, ungrouped } from '../write/report/outline';
import { detailsOf, failureLine, plain } from '../write/report/phrases';
import type { ToHead } from './head-lines';

/** The runner shows this many of each level for a step. */
const MOST_OF_A_LEVEL = 10;
const LONGEST_MESSAGE = 4000;
type Level = 'error' | 'warning' | 'notice';

export function annotate(report: Report, prefix: string, toHead: ToHead): void {
  const levelOf = (finding: Finding): Level => {
    // An old error that is let through must not look like the reason for a failure.
    const isExcused = report.gate.onlyNew && finding.new === false;
    return finding.severity === 'note' ? 'notice' : isExcused ? 'warning' : finding.severity;
  };
  const urgency = (finding: Finding) =>
    Number(blocks(finding, report.gate)) * 2 + Number(finding.new !== false);
  const folded = groupsOf(report).filter(
    ({ name, isListed }) => !isListed && (name !== 'old-perl' || report.gate.oldestPerl),
  );
  const findings = byHarm(ungrouped(report, folded)).sort((a, b) => urgency(b) - urgency(a));

  // Every finding gets its first line before any gets a second.
  const rounds: ((entry: Entry) => (Place | undefined)[])[] = [
    ({ evidence, manifest }) => [evidence[0] ?? manifest ?? undefined],
    ({ evidence: [first], findings: each, severity }) =>
      each.flatMap(({ manifest }) =>
        first && manifest && severity !== 'note' && placeText(first) !== placeText(manifest) ? manifest : [],
      ),
    ({ evidence, rule }) => (rule === 'incomplete-trace' ? [] : evidence.slice(1, MOST_OF_A_LEVEL)),
  ];
  const given = { error: 0, warning: 0, notice: 0 };
  for (const { name, summary, fix, severity } of folded) {
    const level = severity === 'error' && name !== 'old-perl' ? 'error' : 'warning';
    given[level]++;
    core[level](plain(`${summary} ${fix.lead}: ${fix.line}`), { title: name });
  }
  for (const placesOf of rounds) {
    for (const finding of findings) {
      const level = levelOf(finding);
      for (const audited of placesOf(finding)) {
        const place = audited && toHead(audited);
        if (given[level]++ >= MOST_OF_A_LEVEL) break;
        const title = plain([finding.rule, finding.module].filter(Boolean).join(': '));
        core[level](messageOf(finding), {
          title,
          ...(place ? { file: plain(prefix + place.file), startLine: place.line } : {}),
        });
      }
    }
  }
  for (const failure of report.failedTests.slice(0, Math.max(0, MOST_OF_A_LEVEL - given.error)))
    core.error(plain(failureLine(failure)), { title: 'fail-on-tests' });
}

function messageOf(finding: Finding): string {
  const lines = detailsOf({ ...finding, message: truncate(finding.message, LONGEST_MESSAGE - 1000) });
  return truncate(lines.map(plain).join('\n'), LONGEST_MESSAGE);
}
