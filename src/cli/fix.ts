import { join } from 'node:path';
import { audit } from '../audit';
import { redundantFixes, mustBeFixed } from '../write/fix/choose';
import { describeEdits, describeFix } from '../write/fix/describe';
import { belongsInFirst, firstPlan, whatFirstLeavesOut } from '../write/fix/first-cpanfile';
import { patchOf } from '../write/fix/patch';
import { bytesOf, isChanged, planEdits } from '../write/fix/plan';
import type { Finding } from '../model/finding';
import { count } from '../model/wording';
import { withEditsTried } from '../run/build/edited-file';
import { resolveSettings } from '../settings/resolve';
import { isFile, writeAtomically } from '../system/files';
import { reporterFor } from './check';
import type { Invocation } from './command';
import { progressLine, tell } from './terminal';

export async function fix({ positionals: [folder = '.'], options, flags }: Invocation): Promise<number> {
  const print = flags.format && flags.format !== 'text' ? reporterFor(flags) : null;
  const settings = await resolveSettings(folder, options, flags.config);
  const { report, distribution } = await audit({ ...settings, failOnTests: false }, progressLine(), {
    mayStartEmpty: true,
  });

  const { gate } = report;
  const isFirst = report.distribution.manifests.every((file) => !isFile(join(settings.root, file)));
  const isPruned = ({ rule, severity, doubts }: Finding) =>
    flags.prune !== undefined && rule === 'unused' && severity !== 'note' && doubts.length === 0;
  const chosen = report.findings.filter(
    (each) => mustBeFixed(each, gate) || isPruned(each) || (isFirst && belongsInFirst(each)),
  );
  const idle = redundantFixes(chosen, settings.strict ? null : distribution.installed);
  const edits = await withEditsTried(
    await planEdits(settings.root, chosen, idle),
    settings,
    distribution.perl,
  );
  const leftOut = isFirst ? whatFirstLeavesOut(report) : [];
  const plans = isFirst ? [firstPlan(edits[0], leftOut)] : edits;

  if (flags.diff) process.stdout.write(patchOf(plans));
  else {
    for (const plan of plans.filter(isChanged))
      writeAtomically(join(settings.root, plan.file), bytesOf(plan));
    process.stdout.write(print ? await print(report, settings.root) : describeEdits(plans));
  }

  const fixed = new Set(plans.flatMap(({ done }) => done));
  const reasons = new Map(plans.flatMap(({ byHand }) => byHand.map(({ fix, reason }) => [fix, reason])));
  const left = chosen.filter(({ mend: fix }) => !fix || !fixed.has(idle.get(fix) ?? fix));
  leftOut.forEach(tell);
  for (const { mend: fix, manifest, message, paste } of left) {
    const reason = fix && reasons.get(idle.get(fix) ?? fix);
    tell(
      reason
        ? `${manifest?.file}: cannot be edited safely, because ${reason}. By hand: ${paste ?? describeFix(fix)}`
        : `Not fixed: ${message}`,
    );
  }
  const partial = report.findings.find((each) => each.rule === 'incomplete-trace' && !left.includes(each));
  if (partial) tell(`The audit could not see everything. ${partial.message}`);
  const optional = report.findings.filter(
    (each) => !chosen.includes(each) && mustBeFixed(each, { ...gate, failOn: 'warning' }) && each.mend,
  );
  if (optional.length > 0)
    tell(`${count(optional.length, 'warning')} can be fixed too, with --fail-on warning.`);
  return left.some((each) => mustBeFixed(each, report.gate)) && settings.failOn !== 'never' ? 1 : 0;
}
