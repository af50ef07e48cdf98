/** Which findings to mend, so that the result is what a maintainer would have written. */
import { groupBy } from '../../model/collections';
import type { Finding, Mend } from '../../model/finding';
import type { Installed } from '../../model/installed';
import { LONG_PAST_BEFORE } from '../../model/need';
import { covers } from '../../model/phase';
import { floorOf } from '../../model/range';
import { blocks, type Gate } from '../../model/report';
import { isBelow, isZero } from '../../model/version';

/** What stands between the distribution and a pass. Nothing is removed unasked. */
export function mustBeMended(finding: Finding, gate: Gate): boolean {
  return (
    finding.mend?.action !== 'remove' &&
    blocks(finding, { ...gate, failOn: gate.failOn === 'never' ? 'error' : gate.failOn })
  );
}

export type Kinship = Pick<Installed, 'shipTogether' | 'mainModule' | 'shipper' | 'core' | 'arrivalOf'>;

/**
 * Each mend that another makes idle, with that other: one line declares a module for runtime and tests, and one
 * declares a distribution. Without `kinship`, as under --strict, each module gets its own.
 */
export function idleMends(findings: readonly Finding[], kinship: Kinship | null): Map<Mend, Mend> {
  const added = findings.flatMap(({ mend, manifest }) =>
    mend?.action === 'add' && !mend.from && mend.module !== 'perl' ? [{ mend, file: manifest?.file }] : [],
  );
  const isMain = ({ module }: Mend) => Number(kinship?.mainModule(module) === module);
  const order = (a: Mend, b: Mend) =>
    Number(b.phase === 'runtime') - Number(a.phase === 'runtime') ||
    isMain(b) - isMain(a) ||
    a.module.length - b.module.length;
  // A release that is still about, such as perl's own copy, may lack the sibling.
  const mayLack = (wider: Mend, each: Mend) =>
    !!kinship?.core(wider.module) || (kinship?.arrivalOf(each.module)?.date ?? '') >= LONG_PAST_BEFORE;
  const settles = (wider: Mend, each: Mend) =>
    covers(wider.phase, each.phase) &&
    (wider.module === each.module
      ? !isBelow(floorOf(wider.version), floorOf(each.version))
      : isZero(floorOf(each.version)) &&
        kinship?.shipTogether(wider.module, each.module) === true &&
        !mayLack(wider, each));

  const idle = new Map<Mend, Mend>();
  for (const group of groupBy(
    added,
    ({ mend, file }) => `${file} ${kinship?.shipper(mend.module) ?? mend.module}`,
  ).values()) {
    const kept: Mend[] = [];
    for (const mend of group.map((each) => each.mend).sort(order)) {
      const wider = kept.find((other) => settles(other, mend));
      if (wider) idle.set(mend, wider);
      else kept.push(mend);
    }
  }
  return idle;
}
