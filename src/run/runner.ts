/** The one way into `run/`. Without a runner, nothing of the checkout is run. */
import { memoize, once } from '../model/collections';
import type { FileTree } from '../model/file-tree';
import type { Distribution } from '../read/distribution';
import type { Readers } from '../read/manifest/read-manifests';
import { Builder } from './build/builder';
import { copyDistribution } from './build/copy-files';
import { runBuildFile, runCpanfile } from './build/run-manifests';
import { Recorder } from './trace/recorder';
import { Workspace } from './workspace';

export interface WorkingCopy {
  workspace: Workspace;
  recorder: Recorder;
  builder: Builder;
}

export interface Runner {
  /** Made when it is first asked for. */
  workingCopy(): WorkingCopy;
  readers: Readers;
  /** For files that may be run where they are, such as those of the base. */
  inPlace(files: { folder: string; tree: FileTree }): Runner;
}

export function runnerFor(distribution: Distribution): Runner | null {
  const { settings, tree, scratch } = distribution;
  if (settings.static) return null;
  return runnerAt(() => copyDistribution(settings.root, scratch().folder('w')), tree, distribution);
}

function runnerAt(folder: () => string, tree: FileTree, distribution: Distribution): Runner {
  const workingCopy = once(() => {
    const { scratch, perl, settings } = distribution;
    const workspace = new Workspace(scratch(), perl, settings.root, folder());
    const recorder = new Recorder(workspace, tree);
    return { workspace, recorder, builder: new Builder(workspace, tree, recorder) };
  });
  return {
    workingCopy,
    readers: {
      buildFile: (file) => runBuildFile(file, tree, workingCopy().builder),
      cpanfile: (file) => runCpanfile(file, tree, workingCopy().workspace),
    },
    inPlace: memoize((files) => runnerAt(() => files.folder, files.tree, distribution)),
  };
}
