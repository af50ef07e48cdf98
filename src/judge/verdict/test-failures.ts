/** What `fail-on-tests` fails on: what would have failed a plain test step. */
import { compareText, uniqueBy } from '../../model/collections';
import type { TestFailure } from '../../model/report';
import { isTesting, runsIn, wentWell } from '../../model/trace';
import type { Facts } from '../coverage/facts';

const SUITE = 'the test suite';

export function failuresOf({ recordings, gaps, settings }: Facts): TestFailure[] {
  if (!settings.failOnTests) return [];
  const runs = runsIn(recordings);
  const failed = runs
    .filter((run) => !wentWell(run))
    .map(({ name, fault, outcome, output = '' }) => ({
      name,
      reason: fault ?? (outcome === 'timed-out' ? 'it timed out' : 'it failed'),
      output,
    }))
    .sort((a, b) => compareText(a.name, b.name) || b.output.length - a.output.length);
  const unrun = [...gaps, ...recordings.flatMap((recording) => recording.gaps)]
    .filter(({ stopsTests }) => stopsTests)
    .map(({ message, detail }) => ({ name: SUITE, reason: detail ?? message, output: '' }));
  if (failed.length > 0) return uniqueBy(failed, ({ name }) => name);
  if (unrun.length > 0) return unrun;

  // One shard may well hold only tests that skip, and a command speaks by its status.
  const isWholeSuite = !settings.testCommand && !(recordings.length === 1 && recordings[0]?.shard);
  const hasRun = runs.some((run) => isTesting(run) && run.outcome === 'passed');
  return hasRun || !isWholeSuite
    ? []
    : [
        {
          name: SUITE,
          reason: runs.some(isTesting) ? 'every test file was skipped' : 'no test ran',
          output: '',
        },
      ];
}
