import { join } from 'node:path';
import type { Finding } from '../../model/finding';
import { truncate } from '../../model/wording';
import { isCommitted } from '../../system/checkout';
import type { Comparison } from '../../judge/verdict/comparison';
import type { Distribution } from '../../read/distribution';

const LONGEST = 120;

/** Puts first the lines that the change adds, which a reviewer sees, and quotes the first. */
export function withSource(
  each: Finding,
  { isNewLine }: Comparison,
  { tree, settings: { root } }: Distribution,
): Finding {
  const evidence = each.evidence.toSorted((a, b) => Number(isNewLine(b)) - Number(isNewLine(a)));
  const [first] = evidence;
  // A link could make it any file on the machine.
  const isQuoted = first && each.rule !== 'incomplete-trace' && isCommitted(join(root, first.file), root);
  const text = isQuoted ? tree.read(first.file)?.split('\n', first.line)[first.line - 1]?.trim() : null;
  return { ...each, evidence, source: text ? truncate(text, LONGEST) : null };
}
