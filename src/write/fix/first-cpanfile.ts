/** A first cpanfile is whole, not just enough to pass, and says what it leaves out. */
import { unique } from '../../model/collections';
import type { Finding } from '../../model/finding';
import type { Report } from '../../model/report';
import { wrap } from '../../model/wording';
import { leftOutLine, plain } from '../report/phrases';
import type { FilePlan } from './plan';

export function belongsInFirst({ mend: fix, phase, rule, severity }: Finding): boolean {
  return fix !== null && phase !== 'develop' && (rule === 'undeclared' || severity !== 'note');
}

export function whatFirstLeavesOut({ findings, files }: Report): string[] {
  const guarded = unique(
    findings.flatMap(({ rule, module }) => (rule === 'optional-undeclared' && module) || []),
  );
  return [
    guarded.length > 0 && `Left out, as the code can do without them: ${guarded.join(', ')}.`,
    leftOutLine(files),
  ].flatMap((line) => line || []);
}

export function firstPlan(plan: FilePlan | undefined, leftOut: readonly string[]): FilePlan {
  const remarks = [...(plan ? [] : ['No prerequisites outside the core.']), ...leftOut];
  const comments = remarks.flatMap((remark) => wrap(plain(remark), 78)).map((line) => `# ${line}\n`);
  const text = [plan?.text, comments.join('')].filter(Boolean).join('\n');
  return { file: 'cpanfile', original: null, done: [], byHand: [], ...plan, text };
}
