/** Builds the working copy, runs its tests under the tracer, and then tries the clean room. */
import { posix } from 'node:path';
import { analyse, type Analysis } from '../../judge/needs/needs';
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
}

export async function traceDistribution(
  { settings, tree, scan, progress }: Distribution,
  { workingCopy }: Runner,
  project: Project,
  { name, layout }: { name: string; layout: Layout },
  { shard, command }: Selection,
): Promise<{ analysis: Analysis; testEnvironment: TestEnvironment }> {
  const { workspace, recorder, builder } = workingCopy();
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
    const chosen = tests.filter((_, position) => !shard || position % shard.total === shard.index - 1);
    firstRuns = await runSuite(chosen, runner, recorder, settings, progress);
  }

  const recording: Recording = { ...recorder.snapshot(), shard: shard ?? null };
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

/** Some build files write tests of their own. */
function generatedTests(copy: string, tree: FileTree, globs: readonly string[]): string[] {
  if (globs.length === 0) return [];
  const { files } = readFileTree(copy, (folder) => /^t(?:\/|$)/.test(folder));
  return files.filter((file) => file.endsWith('.t') && !tree.has(file)).filter(pathMatcher(globs));
}
