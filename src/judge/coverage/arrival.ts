/** Through which declared prerequisite an undeclared module gets installed anyway. */
import { reachable } from '../../model/collections';
import { isRequired } from '../../model/manifest';
import type { Need } from '../../model/need';
import { covers } from '../../model/phase';
import { dependenciesLoading } from '../needs/loads/loaded-by';
import type { Declared } from './declared';

export function arrivesThrough(
  { module, phase }: Need,
  { declarations, facts }: Declared,
): string | undefined {
  const { installed, recordings } = facts;
  const declared = declarations
    .filter((each) => isRequired(each) && covers(each.phase, phase) && each.module !== 'perl')
    .map((each) => each.module);
  const above = [...reachable([module], (each) => dependenciesLoading(recordings).get(each) ?? [])].slice(1);
  const fromCpan = declared.filter((parent) => parent !== module && !installed.core(parent));
  return (
    above.find((parent) => declared.includes(parent)) ??
    fromCpan.find(
      (parent) => installed.bringsDirectly(parent, module) || installed.loadsOf(parent).includes(module),
    ) ??
    fromCpan.find((parent) => installed.brings(parent, module))
  );
}
