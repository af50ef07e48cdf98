/** Runs a mended build file in the working copy before the real one is touched. Reading cannot tell a dead table from a live one. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bytesOf, type FilePlan } from '../../write/fix/plan';
import { readBuildFile } from '../../read/manifest/build-file';
import type { Mend } from '../../model/finding';
import { isRequired, type Declaration } from '../../model/manifest';
import { covers } from '../../model/phase';
import { floorOf } from '../../model/range';
import type { Settings } from '../../model/settings';
import { isBelow } from '../../model/version';
import { withSession, type Session } from '../../read/distribution';

export async function rehearse(plans: FilePlan[], settings: Settings): Promise<FilePlan[]> {
  const isProgram = ({ file, done }: FilePlan) => file.endsWith('.PL') && done.length > 0;
  if (settings.static || !plans.some(isProgram)) return plans;
  return withSession(
    settings,
    () => undefined,
    async (session) => {
      const checked = [];
      for (const plan of plans)
        checked.push(!isProgram(plan) || (await works(plan, session)) ? plan : declined(plan));
      return checked;
    },
  );
}

async function works(plan: FilePlan, { tree, bench }: Session): Promise<boolean> {
  const { workspace, builder } = bench();
  // A file that does not run here was read literally, and the edit has been read back in the same way.
  if ((await builder.configure(plan.file, true)).fault) return true;
  rmSync(join(workspace.root, plan.file));
  writeFileSync(
    join(workspace.root, plan.file),
    plan.original?.encoding.startsWith('utf16') ? plan.text : bytesOf(plan),
  );
  const mended = { ...tree, read: (file: string) => (file === plan.file ? plan.text : tree.read(file)) };
  const { manifest, fault } = await readBuildFile(plan.file, mended, builder);
  const fulfils = (each: Declaration, { action, module, phase, version }: Mend) =>
    each.module === module &&
    covers(each.phase, phase) &&
    (action === 'raise' || (isRequired(each) && !each.unmet)) &&
    !isBelow(floorOf(each.range ?? '0'), floorOf(version));
  return (
    !fault &&
    plan.done.every(
      (mend) => mend.action === 'remove' || manifest.declarations.some((each) => fulfils(each, mend)),
    )
  );
}

function declined(plan: FilePlan): FilePlan {
  const reason = 'running the edited file does not give the prerequisites that it should';
  return {
    ...plan,
    text: plan.original?.text ?? '',
    done: [],
    byHand: [...plan.byHand, ...plan.done.map((mend) => ({ mend, reason }))],
  };
}
