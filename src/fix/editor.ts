import type { Mend } from '../model/finding';
import { isUnconditional, type Declaration } from '../model/manifest';

/** Edits one kind of build file. Each method throws `NoSafeEdit` rather than guess. */
export interface Editor {
  read(text: string): Declaration[];
  /** `comment` is that of a declaration which this one replaces. */
  add(text: string, mend: Mend, comment: string): string;
  raise(text: string, mend: Mend): string;
  remove(text: string, mend: Mend): { text: string; comment: string };
  /** The mend as a person would type it. */
  paste(mend: Mend): string;
}

/** Whether this is the declaration that a mend raises, replaces or removes. */
export function isTarget(declared: Declaration, { module, from }: Mend): boolean {
  return (
    declared.module === module &&
    declared.phase === from?.phase &&
    declared.relationship === from.relationship
  );
}

/** Of several that fit, the one that is always in force. */
export function targetAmong<T>(
  items: readonly T[],
  mend: Mend,
  declarationOf: (item: T) => Declaration,
): T | undefined {
  const targets = items.filter((item) => isTarget(declarationOf(item), mend));
  return targets.find((item) => isUnconditional(declarationOf(item))) ?? targets[0];
}
