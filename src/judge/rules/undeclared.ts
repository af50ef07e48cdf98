import { coverageOf } from '../coverage/coverage';
import type { Declared } from '../coverage/declared';
import { whenNeeded } from '../coverage/facts';
import { harmOf } from '../coverage/harm';
import { circumstances, faultAbout, fixByAdding } from '../coverage/need-fault';
import { isLacking } from '../coverage/relatives';
import { otherSupplier } from '../coverage/suppliers';
import { doubtsAmong, type Fault } from '../../model/fault';
import type { Declaration } from '../../model/manifest';
import { liesUnder, moduleFile } from '../../model/module-name';
import type { Need } from '../../model/need';
import { matchesAny } from '../../model/perl-pattern';
import { sentences } from '../../model/wording';
import { possibleSourceOf } from '../needs/files/generated';
import { mainModuleName } from '../needs/files/roles';

export function undeclared(known: Declared): Fault[] {
  return known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    if (need.strength === 'guarded') return [];
    // A scanner declares even a module of the distribution's own, once its file is gone.
    const own = known.declarationsOf(need.module);
    if (kind === 'declared' && known.manifest.autoPrereqs && own.every(({ place }) => !place))
      return misspelt(need, known) ?? gone(need, known, own[0]) ?? [];
    if (kind !== 'none') return [];
    return [misspelt(need, known) ?? gone(need, known, by) ?? missing(need, known, by)];
  });
}

/** `near` is a declaration that may cover it after all. */
function missing(need: Need, known: Declared, near: Declaration | undefined): Fault {
  const { module, strength } = need;
  const { manifest, facts } = known;
  const { reason, doubts, ...harm } = harmOf(need, known);
  const declared = near?.module === module ? near : undefined;
  const relative = declared || facts.settings.strict ? undefined : near?.module;
  const isSkipped = strength === 'lazy' && matchesAny(manifest.autoPrereqs?.skip ?? [], module);
  return faultAbout(need, known, declared, {
    rule: 'undeclared',
    ...harm,
    doubts: doubtsAmong(
      ...doubts,
      declared && declared.condition !== 'machine' && "Its condition may be true on your users' machines.",
      relative
        ? `It may come with ${relative}; which distribution ships it is not known here${facts.installed.index ? '' : ' (cpan-index would tell)'}.`
        : otherSupplier(need, known),
    ),
    ...(isSkipped && { excuse: '[AutoPrereqs] is told to skip it.' }),
    followsFrom: relative && isLacking(relative, known) ? relative : null,
    message: sentences(
      `${module} ${strength === 'certain' || need.isGuess ? 'is' : 'may be'} loaded ${whenNeeded(need)}, but ${manifest.file} ${declared ? 'does not declare it when it is run here, though its text names it' : 'does not declare it'}.`,
      reason,
      whoShips(module, known),
      ...circumstances(need),
      harm.impact === 'optional' && 'Require it, or recommend it.',
    ),
    mend: fixByAdding(need, known, declared),
  });
}

function whoShips(module: string, { facts: { installed } }: Declared): string | null {
  if (!installed.index || installed.isInCore(module)) return null;
  const distribution = installed.index.find(module)?.distribution;
  return distribution ? `It is in the distribution ${distribution}.` : "CPAN's index has no such module.";
}

/** One of the distribution's own modules. Declaring it would make the distribution its own prerequisite. */
function gone(need: Need, known: Declared, near: Declaration | undefined): Fault | null {
  const { module } = need;
  const { installed, roles, tree, formerFileOf } = known.facts;
  const main = mainModuleName(roles) ?? '';
  const listed = `lib/${moduleFile(module)}`;
  const former =
    formerFileOf(module) ?? (tree.read('MANIFEST')?.split(/\s+/).includes(listed) ? listed : null);
  const isInstalled = installed.find(module) !== null;
  // By its name alone, one that is loaded on request is more likely a plug-in that is released apart.
  const isOurs =
    isInstalled || installed.index?.find(module)
      ? installed.shipTogether(main, module)
      : !near && need.strength === 'certain' && liesUnder(module, main);
  if (installed.core(module) || !(isOurs || (former && !isInstalled))) return null;
  const source = former || isInstalled ? null : possibleSourceOf(module, tree);
  const mayBeInline =
    !former &&
    known.facts.sites.every(
      ({ module: other, link }) =>
        other !== module || (link.mention?.acceptsInline && link.sightings.length === 0),
    );
  return faultAbout(need, known, undefined, {
    rule: 'undeclared',
    impact: need.strength === 'certain' ? 'breaks' : 'optional',
    doubts: doubtsAmong(
      source && `It may be made from ${source}.`,
      !former && otherSupplier(need, known),
      mayBeInline && 'Other code may define the class at run time.',
    ),
    isAboutDeclarations: false,
    message: sentences(
      former || isInstalled
        ? `${module} is still loaded, but its file${former ? `, ${former},` : ''} is gone.`
        : `${module} is loaded, and by its name it is your own, but its file is gone.`,
      isInstalled && 'It is found here only because an earlier release is installed.',
      'Bring it back, or stop loading it.',
    ),
  });
}

function misspelt(need: Need, known: Declared): Fault | null {
  const { module, strength } = need;
  const { installed, graph } = known.facts;
  if (installed.find(module)) return null;
  const spelling = installed.otherSpelling(module) ?? graph.own.otherSpelling(module);
  if (!spelling) return null;
  return faultAbout(need, known, undefined, {
    rule: 'undeclared',
    impact: strength === 'certain' ? 'breaks' : 'optional',
    isAboutDeclarations: false,
    message: `There is no module ${module}, but there is ${spelling}: the letter case differs. Write ${spelling}. A file system that ignores case finds the file, and then imports nothing.`,
  });
}
