/** Runs a fixed build file in the working copy before the real one is touched. Reading cannot tell a dead table from a live one. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bytesOf, type FilePlan } from '../../write/fix/plan';
import type { Fix } from '../../model/finding';
import { isRequired, type Declaration } from '../../model/manifest';
import { covers } from '../../model/phase';
import { minimumOf } from '../../model/range';
import type { Settings } from '../../model/settings';
import { isBelow } from '../../model/version';
import type { FileTree } from '../../model/file-tree';
import { withDistribution } from '../../read/distribution';
import type { Perl } from '../../read/installed/perl';
import { runnerFor, type Runner } from '../runner';
import { runBuildFile } from './run-manifests';

export async function withEditsTried(plans: FilePlan[], settings: Settings, perl: Perl): Promise<FilePlan[]> {
  const isProgram = ({ file, done }: FilePlan) => file.endsWith('.PL') && done.length > 0;
  if (settings.static || !plans.some(isProgram)) return plans;
  return withDistribution(
    { ...settings, cpanIndex: false },
    () => undefined,
    async (distribution) => {
      const runner = runnerFor({ ...distribution, perl });
      const checked = [];
      for (const plan of plans)
        checked.push(
          !runner || !isProgram(plan) || (await works(plan, distribution.tree, runner))
            ? plan
            : declined(plan),
        );
      return checked;
    },
  );
}

async function works(plan: FilePlan, tree: FileTree, { workingCopy }: Runner): Promise<boolean> {
  const { workspace, builder } = workingCopy();
  // A file that does not run here was read literally, and the edit has been read back in the same way.
  if ((await builder.configure(plan.file, true)).fault) return true;
  rmSync(join(workspace.root, plan.file));
  writeFileSync(
    join(workspace.root, plan.file),
    plan.original?.encoding.startsWith('utf16') ? plan.text : bytesOf(plan),
  );
  const fixed = { ...tree, read: (file: string) => (file === plan.file ? plan.text : tree.read(file)) };
  const { manifest, fault } = await runBuildFile(plan.file, fixed, builder);
  const fulfils = (each: Declaration, { action, module, phase, version }: Fix) =>
    each.module === module &&
    covers(each.phase, phase) &&
    (action === 'raise' || (isRequired(each) && !each.unmet)) &&
    !isBelow(minimumOf(each.range ?? '0'), minimumOf(version));
  return (
    !fault &&
    plan.done.every(
      (fix) => fix.action === 'remove' || manifest.declarations.some((each) => fulfils(each, fix)),
    )
  );
}

function declined(plan: FilePlan): FilePlan {
  const reason = 'running the edited file does not give the prerequisites that it should';
  return {
    ...plan,
    text: plan.original?.text ?? '',
    done: [],
    byHand: [...plan.byHand, ...plan.done.map((fix) => ({ fix, reason }))],
  };
}
