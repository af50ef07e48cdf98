/** All the code of one release through which a module could have had a function. */
import { reachable } from '../../src/model/collections';
import { isPerl } from './layout';
import { mayName } from './mentions';
import type { Snapshot } from './snapshot';
import type { SourceFacts } from './source-facts';

/** Base classes that give no method that a distribution would later write for itself. */
const PLUMBING = /^(?:Exporter(?:::Tiny)?|DynaLoader|XSLoader|AutoLoader|SelfLoader|UNIVERSAL)$/;

export type FindOutside = (module: string) => Snapshot | null;

export class Reach {
  /** The module and its ancestors. */
  readonly lineage: Set<string>;
  /** It may answer to any method: it has an AUTOLOAD, or a base class that cannot be read. */
  readonly isOpenEnded: boolean;
  private readonly code: SourceFacts[];

  constructor(
    private readonly snapshot: Snapshot,
    private readonly module: string,
    outside: FindOutside,
  ) {
    const codeOf = (name: string) =>
      (snapshot.packages.get(name) ?? outside(name)?.packages.get(name) ?? []).map(({ facts }) => facts);
    const parentsOf = (name: string) => codeOf(name).flatMap(({ parents }) => parents);
    this.lineage = reachable([module], (name) => parentsOf(name).filter((parent) => !PLUMBING.test(parent)));
    this.code = [...this.lineage].flatMap(codeOf);
    this.isOpenEnded = [...this.lineage].some((name) => {
      const code = codeOf(name);
      return code.length === 0 || code.some(({ packages }) => packages.get(name)?.has('AUTOLOAD'));
    });
    // Included XS names no package, and Makefile.PL may write constants.
    if (snapshot.packages.get(module)?.some(({ path }) => !isPerl(path))) {
      const loose = snapshot.sources.filter(
        ({ path, facts }) => path.endsWith('.PL') || facts.packages.size === 0,
      );
      this.code.push(...loose.map(({ facts }) => facts));
    }
  }

  mayHave(name: string): boolean {
    const { snapshot, code } = this;
    const qualified = `${this.module}::${name}`;
    const imports = (used: string) => snapshot.modules.get(used)?.facts.exports.byDefault.has(name);
    return (
      code.some(({ mentions, uses }) => mayName(mentions, name) || uses.some(imports)) ||
      snapshot.sources.some(({ facts }) => facts.mentions.qualified.has(qualified))
    );
  }
}
