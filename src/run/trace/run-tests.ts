/** Gathers the three kinds of evidence: declared, traced and scanned. */
import { posix } from 'node:path';
import { readManifests, type Manifests } from '../../read/manifest/read-manifests';
import type { FileTree } from '../../model/file-tree';
import { pathMatcher } from '../../model/glob';
import type { Layout } from '../../model/manifest';
import { gap, type Gap, type Recording, type Shard } from '../../model/trace';
import { analyse, type Analysis } from '../../judge/needs/needs';
import type { Project } from '../../judge/needs/project';
import { assignRoles, mainModuleName } from '../../judge/needs/files/roles';
import { readFileTree } from '../../system/file-tree';
import { Git } from '../../system/git';
import { traceCommand } from './command';
import { runSuite, type FirstRun } from './suite';
import { TestRunner } from './test-runner';
import type { Rig } from './reruns';
import { whileScanning, type Session } from '../../read/distribution';
import { runTrials } from '../clean-room/trials';

export interface Evidence {
  name: string;
  analysis: Analysis;
  gaps: Gap[];
  notices: string[];
  /** What it takes to run the tests again. Null where none was run here. */
  rig: Rig | null;
}

/** What to run in place of the whole suite. */
export interface Selection {
  shard?: Shard;
  command?: string[];
}

export function readDeclared({ tree, settings, bench, scan }: Session): Promise<Manifests> {
  const evaluator = {
    configure: (file: string, needsMeta: boolean) => bench().builder.configure(file, needsMeta),
    cpanfile: (file: string, text: string) => bench().builder.cpanfile(file, text),
  };
  return whileScanning(readManifests({ tree, scan }, settings.static ? null : evaluator, settings.manifest), {
    tree,
    scan,
    settings,
  });
}

export async function gatherEvidence(
  session: Session,
  declared: Manifests,
  selection: Selection = {},
): Promise<Evidence> {
  const { settings, tree, scan, installed } = session;
  const { manifests, layout } = declared;
  const roles = assignRoles({ tree, layout, manifests, scan }, settings.paths);
  const project: Project = { tree, roles, scan, manifests, installed, recordings: [] };
  const mainName = mainModuleName(roles)?.replaceAll('::', '-');
  const name = (layout.mainModule ? layout.name : mainName) ?? layout.name ?? tree.name;
  const gaps = [...declared.gaps];
  const notices = [...declared.notices];

  let analysis: Analysis;
  let rig: Rig | null = null;
  if (settings.traces.length > 0) {
    const { mergeTraces } = await import('../../read/traces/stored-traces');
    const merged = mergeTraces(settings.traces, await new Git(settings.root).commitOf('HEAD'), tree);
    gaps.push(...merged.gaps.map((each): Gap => ({ ...each, stopsTests: true })));
    analysis = analyse({ ...project, recordings: merged.recordings });
  } else if (settings.static) {
    notices.push('No code was run, so modules whose names are computed were not seen.');
    analysis = analyse(project);
  } else ({ analysis, rig } = await trace(session, project, { name, layout }, selection));
  return { name, analysis, gaps, notices, rig };
}

async function trace(
  { settings, tree, scan, bench, progress }: Session,
  project: Project,
  { name, layout }: { name: string; layout: Layout },
  { shard, command }: Selection,
): Promise<{ analysis: Analysis; rig: Rig }> {
  const { workspace, recorder, builder } = bench();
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
  const rig = {
    runner,
    mainModule: required,
    firstRuns,
    testTimeout: settings.testTimeout,
    jobs: settings.jobs,
  };
  workspace.dropAuthorSigns();
  return {
    analysis: await runTrials(analyse({ ...project, recordings: [recording] }), recording, recorder, rig),
    rig,
  };
}

/** Some build files write tests of their own. */
function generatedTests(copy: string, tree: FileTree, globs: readonly string[]): string[] {
  if (globs.length === 0) return [];
  const { files } = readFileTree(copy, (folder) => /^t(?:\/|$)/.test(folder));
  return files.filter((file) => file.endsWith('.t') && !tree.has(file)).filter(pathMatcher(globs));
}
