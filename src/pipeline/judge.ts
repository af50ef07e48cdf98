import type { Finding } from '../model/finding';
import type { Settings } from '../model/settings';
import type { Gap } from '../model/trace';
import type { Analysis } from '../needs/needs';
import { applyRules } from './apply-rules';
import { applyIgnores } from '../verdict/ignores';
import { incompleteTrace } from '../rules/incomplete-trace';
import { foldFindings } from '../verdict/fold';

export function judge(analysis: Analysis, gaps: readonly Gap[], settings: Settings): Finding[] {
  const facts = { ...analysis, gaps, settings, today: new Date().toISOString().slice(0, 10) };
  return foldFindings(applyIgnores(applyRules(facts), facts, settings));
}

/** For the commands that give no findings, but must not pass over what they could not see. */
export function whatWasNotSeen(analysis: Analysis, gaps: readonly Gap[]): string | null {
  return incompleteTrace({ ...analysis, gaps })[0]?.message ?? null;
}
