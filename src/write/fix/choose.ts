/** Which findings to fix, so that the result is what a maintainer would have written. */
import { groupBy } from '../../model/collections';
import type { Finding, Fix } from '../../model/finding';
import type { Installed } from '../../model/installed';
import { LONG_PAST_BEFORE } from '../../model/need';
import { covers } from '../../model/phase';
import { minimumOf } from '../../model/range';
import { blocks, type Gate } from '../../model/report';
import { isBelow, isZero } from '../../model/version';

/** What stands between the distribution and a pass. Nothing is removed unasked. */
export function mustBeFixed(finding: Finding, gate: Gate): boolean {
  return (
    finding.mend?.action !== 'remove' &&
    blocks(finding, { ...gate, failOn: gate.failOn === 'never' ? 'error' : gate.failOn })
  );
}

export type Siblings = Pick<Installed, 'shipTogether' | 'mainModule' | 'shipper' | 'core' | 'arrivalOf'>;

/**
 * Each fix that another makes idle, with that other: one line declares a module for runtime and tests, and one
 * declares a distribution. Without `siblings`, as under --strict, each module gets its own.
 */
export function redundantFixes(findings: readonly Finding[], siblings: Siblings | null): Map<Fix, Fix> {
  const added = findings.flatMap(({ mend: fix, manifest }) =>
    fix?.action === 'add' && !fix.from && fix.module !== 'perl' ? [{ fix, file: manifest?.file }] : [],
  );
  const isMain = ({ module }: Fix) => Number(siblings?.mainModule(module) === module);
  const order = (a: Fix, b: Fix) =>
    Number(b.phase === 'runtime') - Number(a.phase === 'runtime') ||
    isMain(b) - isMain(a) ||
    a.module.length - b.module.length;
  // A release that is still about, such as perl's own copy, may lack the sibling.
  const mayLack = (wider: Fix, each: Fix) =>
    !!siblings?.core(wider.module) || (siblings?.arrivalOf(each.module)?.date ?? '') >= LONG_PAST_BEFORE;
  const settles = (wider: Fix, each: Fix) =>
    covers(wider.phase, each.phase) &&
    (wider.module === each.module
      ? !isBelow(minimumOf(wider.version), minimumOf(each.version))
      : isZero(minimumOf(each.version)) &&
        siblings?.shipTogether(wider.module, each.module) === true &&
        !mayLack(wider, each));

  const idle = new Map<Fix, Fix>();
  for (const group of groupBy(
    added,
    ({ fix, file }) => `${file} ${siblings?.shipper(fix.module) ?? fix.module}`,
  ).values()) {
    const kept: Fix[] = [];
    for (const fix of group.map((each) => each.fix).sort(order)) {
      const wider = kept.find((other) => settles(other, fix));
      if (wider) idle.set(fix, wider);
      else kept.push(fix);
    }
  }
  return idle;
}
