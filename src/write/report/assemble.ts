import { unique } from '../../model/collections';
import { LACKS_A_MODULE, type Finding, type Severity } from '../../model/finding';
import {
  blocks,
  REPORT_SCHEMA,
  type Report,
  type ReportedNeed,
  type TestFailure,
  type TestTotals,
} from '../../model/report';
import { runsIn, type Outcome, type Recording } from '../../model/trace';
import { accountForFiles } from './files';
import type { Analysis } from '../../judge/needs/needs';
import { installedVersion, type Facts } from '../../judge/coverage/facts';
import { highestMinimum } from '../../judge/coverage/need-fault';
import { missingModules } from './missing';

const MOST_EVIDENCE = 100;

type Parts = Pick<Report, 'findings' | 'notices' | 'base' | 'patch' | 'newerPerl'> & {
  name: string;
  failures: readonly TestFailure[];
};

export function assembleReport(analysis: Facts, { name, failures, findings, ...rest }: Parts): Report {
  const { failOn, onlyNew, oldestPerl, floors } = analysis.settings;
  const gate = { failOn, onlyNew, oldestPerl };
  const countOf = (severity: Severity) => findings.filter((each) => each.severity === severity).length;
  return {
    schema: REPORT_SCHEMA,
    verdict: failures.length > 0 || findings.some((each) => blocks(each, gate)) ? 'fail' : 'pass',
    gate,
    distribution: {
      name,
      manifests: analysis.manifests.map(({ file }) => file),
      computed: analysis.manifests.flatMap(({ file, complete }) => (complete ? [] : file)),
    },
    files: accountForFiles(analysis),
    perl: analysis.installed.perl,
    installFolder: analysis.installed.library,
    tests: totalsOf(analysis.recordings),
    selection: analysis.recordings[0]?.selection ?? null,
    cleanRoom: roomOf(analysis.recordings, findings),
    counts: { error: countOf('error'), warning: countOf('warning'), note: countOf('note') },
    findings: findings.map((each): Finding => ({ ...each, evidence: each.evidence.slice(0, MOST_EVIDENCE) })),
    needs: reportedNeeds(analysis),
    missing: missingModules(analysis),
    floors: floors && [...analysis.floors],
    ...rest,
    failedTests: failures.map(({ name, reason }) => ({ name, reason })),
    failure: null,
  };
}

/** It has every field, so that whatever reads reports can read this one. */
export function failureReport(failure: string): Report {
  return {
    schema: REPORT_SCHEMA,
    verdict: 'fail',
    failure,
    gate: { failOn: 'error', onlyNew: false, oldestPerl: null },
    distribution: { name: '', manifests: [], computed: [] },
    files: { judged: 0, others: [] },
    perl: { version: '', os: '' },
    installFolder: null,
    tests: null,
    selection: null,
    cleanRoom: null,
    floors: null,
    failedTests: [],
    counts: { error: 0, warning: 0, note: 0 },
    findings: [],
    needs: [],
    missing: [],
    notices: [],
    base: null,
    patch: null,
    newerPerl: null,
  };
}

/** A module that some code lacks in the scan, or in one build file of two, is enough to withhold the claim. */
function roomOf(recordings: readonly Recording[], findings: readonly Finding[]): Report['cleanRoom'] {
  const rooms = recordings.flatMap(({ room }) => room ?? []);
  if (rooms.length === 0) return null;
  return {
    hidden: Math.max(...rooms.map(({ hidden }) => hidden)),
    tests: rooms.reduce((sum, { tests }) => sum + tests, 0),
    isEnough:
      rooms.every(({ isEnough }) => isEnough) &&
      recordings.every(({ gaps }) => gaps.every(({ isHarmless }) => isHarmless)) &&
      !findings.some(contradictsRoom),
    unproved: unique(rooms.flatMap(({ unproved }) => unproved)),
  };
}

function contradictsRoom({ rule, severity, evidence }: Finding): boolean {
  const isLoaded = evidence.some(({ seen }) => seen === 'trace');
  return LACKS_A_MODULE.test(rule) && (severity === 'error' || (severity === 'warning' && isLoaded));
}

function totalsOf(recordings: readonly Recording[]): TestTotals | null {
  const tests = runsIn(recordings).filter(({ kind }) => kind === 'test');
  const countOf = (...outcomes: Outcome[]) =>
    tests.filter(({ outcome }) => outcomes.includes(outcome)).length;
  if (tests.length === 0) return null;
  return {
    total: tests.length,
    passed: countOf('passed'),
    skipped: countOf('skipped'),
    failed: countOf('failed', 'timed-out'),
  };
}

export function reportedNeeds(analysis: Analysis): ReportedNeed[] {
  return analysis.needs().map((need) => {
    const minimum = highestMinimum(need);
    return {
      module: need.module,
      phase: need.phase,
      strength: need.strength,
      required: minimum?.version ?? null,
      installed: installedVersion(need.module, analysis),
      core: analysis.installed.isInCore(need.module),
      evidence: (need.evidence.length === 0 && minimum ? [minimum.evidence] : need.evidence).slice(
        0,
        MOST_EVIDENCE,
      ),
    };
  });
}
