import { compareText, unique } from '../../model/collections';
import { fault, type Fault } from '../../model/fault';
import { isBuildFile } from '../../model/manifest';
import { gap, isTesting, leavesTestsOut, runsIn, wentWell, type Gap, type Run } from '../../model/trace';
import { count, listOf } from '../../model/wording';
import { NEVER_INSTALLED } from '../needs/files/parts';
import type { Analysis } from '../needs/needs';
import type { Facts } from '../coverage/facts';
import { submoduleDoubt } from '../coverage/suppliers';

const SNAPSHOT = 'cpanfile.snapshot';
const TOO_LARGE = ' Make it smaller, or leave it out with `exclude` under `paths` in .prereq-audit.yml.';

type Seen = Analysis & Pick<Facts, 'gaps'>;

/** `others` are the faults of the other rules, which a limit of the audit may leave in doubt. */
export function incompleteTrace(facts: Seen, others: readonly Fault[]): Fault[] {
  const gaps = [
    ...facts.gaps,
    ...facts.recordings.flatMap((recording) => recording.gaps),
    ...testGaps(facts),
    ...sourceGaps(facts),
    ...placementGaps(facts),
    ...doubtGaps(facts, others),
  ];
  if (gaps.length === 0) return [];
  const say = ({ message, detail }: Gap) =>
    detail ? `${message.replace(/\.$/, '')}: ${detail.replace(/\.?$/, '.')}` : message;
  const evidence = gaps.flatMap(({ places }) => places.map((place) => ({ ...place, seen: 'scan' as const })));
  return [
    fault({
      rule: 'incomplete-trace',
      impact: gaps.every(({ isHarmless }) => isHarmless) ? 'upkeep' : 'unseen',
      message: unique(gaps.map(say)).join(' '),
      evidence,
    }),
  ];
}

function testGaps({ recordings }: Seen): Gap[] {
  const runs = runsIn(recordings);
  const tests = runs.filter(({ kind }) => kind === 'test');
  const failed = tests.filter((run) => !wentWell(run)).sort((a, b) => compareText(a.name, b.name));
  if (failed.length === 0) {
    const allSkipped =
      tests.length > 0 &&
      !leavesTestsOut(recordings) &&
      !runs.some((run) => isTesting(run) && run.outcome === 'passed');
    return allSkipped ? [gap('Every test file was skipped, so the tests showed next to nothing.')] : [];
  }
  const describe = ({ name, fault, outcome }: Run) => {
    const cause = fault?.replace(/\.$/, '') ?? (outcome === 'timed-out' ? 'timed out' : null);
    return cause ? `${name} (${cause})` : name;
  };
  const message = `${failed.length} of ${count(tests.length, 'test file')} failed, so some loads may have been missed: ${listOf(unique(failed.map(describe)))}.`;
  return [gap(message, ...failed.map(({ name }) => name))];
}

function doubtGaps({ roles, manifests }: Seen, others: readonly Fault[]): Gap[] {
  const doubts = new Set(
    others.flatMap((each) => (each.strength === 'guarded' || each.phase === 'develop' ? [] : each.doubts)),
  );
  const submodules = roles.absentSubmodules.filter((path) => doubts.has(submoduleDoubt(path)));
  return [
    ...submodules.map((path) =>
      gap(`The submodule ${path} is on a library path. Check it out.`, '.gitmodules'),
    ),
    ...manifests.flatMap(({ file, complete, unevaluated: [table] }) =>
      complete || !table ? [] : { ...gap(table.doubt, file), isHarmless: !doubts.has(table.doubt) },
    ),
  ];
}

function placementGaps({ roles }: Seen): Gap[] {
  if ([...roles.roots.values()].some(({ phase }) => phase === 'runtime')) return [];
  const unplaced = [...roles.others.keys()].filter(
    (file) => !NEVER_INSTALLED.test(file) && !roles.isLeftOut(file) && !isBuildFile(file),
  );
  if (unplaced.length === 0) return [];
  return [
    gap(
      `No code for users was found, though there are Perl files such as ${listOf(unplaced, 2)}. Name their folders under paths.runtime in .prereq-audit.yml.`,
    ),
  ];
}

function sourceGaps({ tree, roles, scan }: Seen): Gap[] {
  const faulty = [...roles.roots].flatMap(([file, { kind, phase }]) => {
    const fault = kind === 'build-file' || phase === 'develop' ? null : scan(file)?.fault;
    return fault ? [{ file, line: fault.line, reason: fault.message }] : [];
  });
  const mayHoldCode = (file: string) =>
    roles.roots.has(file) ||
    (file === SNAPSHOT && !roles.isLeftOut(file)) ||
    (/^(?:lib|bin|scripts?|t)(?:\/|$)|\.p[lm]$/.test(file) && !roles.isLeftOut(file));
  // To read it is to learn whether it can be read.
  tree.read(SNAPSHOT);
  const unread = [...tree.passedOver]
    .filter(([file]) => mayHoldCode(file))
    .map(([file, reason]) => ({ file, line: 1, reason }));
  return [
    {
      files: unread,
      lead: 'Not read',
      remedy: unread.some(({ reason }) => reason.includes('larger')) ? TOO_LARGE : '',
    },
    { files: faulty, lead: 'Could not be parsed to the end', remedy: '' },
  ]
    .filter(({ files }) => files.length > 0)
    .map(({ files, lead, remedy }) => ({
      message: `${lead}: ${listOf(
        files.map(({ file, reason }) => `${file} (${reason})`),
        10,
      )}.${remedy}`,
      places: files.map(({ file, line }) => ({ file, line })),
    }));
}
