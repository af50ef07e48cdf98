/** Builds the working copy, runs its tests under the tracer, and then tries the clean room. */
import { posix } from 'node:path';
import { analyse, type Analysis } from '../../judge/needs/needs';
import { factsOf } from '../../judge/coverage/facts';
import { chooseTests, type Change } from '../../judge/selection/choose-tests';
import type { Project } from '../../judge/needs/project';
import type { FileTree } from '../../model/file-tree';
import { pathMatcher } from '../../model/glob';
import type { Layout } from '../../model/manifest';
import { gap, type Recording, type Shard } from '../../model/trace';
import { whileScanning, type Distribution } from '../../read/distribution';
import { readFileTree } from '../../system/file-tree';
import { runTrials } from '../clean-room/trials';
import type { Runner } from '../runner';
import { traceCommand } from './command';
import type { TestEnvironment } from './reruns';
import { runSuite, type FirstRun } from './suite';
import { TestRunner } from './test-runner';

/** What to run in place of the whole suite. */
export interface Selection {
  shard?: Shard;
  command?: string[];
  /** For `tests: changed`. A string says why there is none. */
  change?: Change | string;
}

export async function traceDistribution(
  { settings, tree, scan, progress }: Distribution,
  { workingCopy }: Runner,
  project: Project,
  { name, layout }: { name: string; layout: Layout },
  { shard, command, change }: Selection,
): Promise<{ analysis: Analysis; testEnvironment: TestEnvironment | null }> {
  const choice =
    change === undefined
      ? null
      : chooseTests(factsOf({ analysis: analyse(project), gaps: [] }, settings), project.roles.tests, change);
  const { workspace, recorder, builder } = workingCopy();
  const selectionOf = (ran: number, reason: string) => ({
    selection: { ran, of: project.roles.tests.length, reason },
  });
  if (choice && choice.tests.length === 0 && !choice.more && project.roles.tests.length > 0) {
    const recordings = [{ ...recorder.snapshot(), ...selectionOf(0, choice.reason) }];
    return { analysis: analyse({ ...project, recordings }), testEnvironment: null };
  }
  const { mainModule } = project.roles;
  const runner = new TestRunner(
    workspace,
    tree,
    await whileScanning(builder.build(name), { tree, scan, settings }),
  );
  const tests = [...project.roles.tests, ...generatedTests(workspace.root, tree, layout.tests)];
  let firstRuns = new Map<string, FirstRun>();
  if (command) await traceCommand(workspace, recorder, { argv: command, seconds: null });
  else if (settings.testCommand) {
    await traceCommand(workspace, recorder, {
      argv: settings.testCommand,
      seconds: settings.testTimeout * Math.max(1, tests.length),
      confirmsFailure: settings.failOnTests,
    });
  } else if (tests.length === 0) {
    recorder.recording.gaps.push({
      ...gap(
        'No test ran: there is no t/*.t and no test.pl. If the tests are elsewhere, set test-command or paths.',
      ),
      isHarmless: !tree.files.some((file) => file.endsWith('.t') && !file.startsWith('xt/')),
    });
  } else {
    const isPartial = choice && choice.tests.length < project.roles.tests.length;
    const chosen = isPartial
      ? choice.tests
      : tests.filter((_, at) => !shard || at % shard.total === shard.index - 1);
    firstRuns = await whileScanning(runSuite(chosen, runner, recorder, settings, progress), {
      tree,
      scan,
      settings,
    });
    const more =
      (isPartial && choice.more?.((file, reaching) => wasSeen(file, reaching, recorder.recording))) || [];
    firstRuns = new Map([...firstRuns, ...(await runSuite(more, runner, recorder, settings, progress))]);
  }

  const ran = project.roles.tests.filter((test) => settings.testCommand || firstRuns.has(test)).length;
  const recording: Recording = {
    ...recorder.snapshot(),
    shard: shard ?? null,
    ...(choice && selectionOf(ran, choice.reason)),
  };
  const required = mainModule?.startsWith('lib/')
    ? mainModule.slice('lib/'.length)
    : mainModule && posix.join(...name.split('-').slice(0, -1), mainModule);
  const testEnvironment = {
    runner,
    mainModule: required,
    firstRuns,
    testTimeout: settings.testTimeout,
    jobs: settings.jobs,
  };
  workspace.dropAuthorSigns();
  return {
    analysis: await runTrials(
      analyse({ ...project, recordings: [recording] }),
      recording,
      recorder,
      testEnvironment,
    ),
    testEnvironment,
  };
}

/** A test that skips was the one meant to load it, and no other would get further. */
function wasSeen(file: string, reaching: readonly string[], { loads, runs, modules }: Recording): boolean {
  return (
    loads.some(({ ownFile }) => ownFile === file) ||
    Object.values(modules).some(({ path }) => path === file) ||
    runs.some(({ name, outcome }) => outcome === 'skipped' && reaching.includes(name))
  );
}

/** Some build files write tests of their own. */
function generatedTests(copy: string, tree: FileTree, globs: readonly string[]): string[] {
  if (globs.length === 0) return [];
  const { files } = readFileTree(copy, (folder) => /^t(?:\/|$)/.test(folder));
  return files.filter((file) => file.endsWith('.t') && !tree.has(file)).filter(pathMatcher(globs));
}
