/** What a report says about fixing: a line for each finding, and one patch for those that block. */
import type { Analysis } from '../../judge/needs/needs';
import type { Finding } from '../../model/finding';
import type { Report } from '../../model/report';
import type { Settings } from '../../model/settings';
import { mustBeFixed, redundantFixes } from './choose';
import { newerPerl } from './newer-perl';
import { withPaste } from './paste';
import { patchOf } from './patch';
import { planEdits } from './plan';

/** Nobody reads a longer patch in a comment. `fix` has no such bound. */
const MOST_PATCHED = 100;

export async function proposeFixes(
  found: readonly Finding[],
  analysis: Analysis,
  settings: Settings,
): Promise<Pick<Report, 'findings' | 'patch' | 'newerPerl'>> {
  const findings = withPaste(found, analysis.tree);
  const toFix = findings.filter((each) => mustBeFixed(each, settings));
  const redundant = () => redundantFixes(toFix, settings.strict ? null : analysis.installed);
  const plans = toFix.length <= MOST_PATCHED ? await planEdits(settings.root, toFix, redundant()) : [];
  return {
    findings,
    patch: patchOf(plans).toString() || null,
    newerPerl: newerPerl(findings, settings, analysis),
  };
}
