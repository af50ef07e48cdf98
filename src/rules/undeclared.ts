import { coverageOf } from '../coverage/coverage';
import { atMost, type Finding, type Severity } from '../model/finding';
import { matchesAny } from '../model/glob';
import type { Declaration } from '../model/manifest';
import { liesUnder } from '../model/module-name';
import type { Need } from '../model/need';
import { mainModuleName } from '../needs/files/roles';
import { arrivesThrough } from '../coverage/arrival';
import { coreFault } from '../coverage/core';
import { whoNeeds, type Facts } from '../coverage/facts';
import type { Declared } from '../coverage/declared';
import { circumstances, findingAbout, mendByAdding, sentences } from '../coverage/need-fault';

export function undeclared(known: Declared): Finding[] {
  return known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    if (kind !== 'none' || need.strength === 'guarded') return [];
    return [misspelt(need, known) ?? leftBehind(need, known) ?? missing(need, known, by)];
  });
}

function missing(need: Need, known: Declared, near: Declaration | undefined): Finding {
  const { module, strength } = need;
  const { installed, settings } = known.facts;
  const fault = coreFault(need, known);
  const doubt = doubtAbout(need, known, near);
  const isOwnName = liesUnder(module, mainModuleOf(known.facts)) && !installed.find(module);
  const isMild =
    fault && !settings.strict && (fault.kind === 'deprecated' || (fault.kind === 'late' && !known.perl));
  const isWaived = matchesAny(known.manifest.autoPrereqs?.skip ?? [], module);
  const severity: Severity = strength === 'certain' ? 'error' : isWaived ? 'note' : 'warning';
  const parent = installed.core(module) ? undefined : arrivesThrough(need, known);
  const declared = near?.module === module ? near : undefined;
  return findingAbout(need, known, declared, {
    rule: 'undeclared',
    severity: atMost(severity, doubt || isMild ? 'warning' : 'error'),
    message: sentences(
      `${module} ${strength === 'certain' ? 'is' : 'may be'} loaded by ${whoNeeds(need)}, but ${known.manifest.file} ${declared ? 'does not declare it when it is run here, though its text names it' : 'does not declare it'}.`,
      fault?.reason ?? (installed.core(module) && 'It is a core module, which --strict wants declared too.'),
      parent && `It only arrives through ${parent}.`,
      doubt,
      !doubt && isOwnName && 'If it is your own, its file is missing.',
      ...circumstances(need),
      strength === 'lazy' && 'Require it, or list it as recommended if it is optional.',
    ),
    mend: isOwnName && doubt ? null : mendByAdding(need, known, declared),
  });
}

function doubtAbout(
  { module, evidence }: Need,
  { facts, declarations }: Declared,
  near: Declaration | undefined,
): string | null {
  if (near?.module === module)
    return near.condition === 'machine' ? null : 'The condition may hold for your users.';
  if (near && !facts.settings.strict)
    return `It may come with ${near.module}; who ships it is not known here.`;
  if (facts.installed.find(module)) return null;
  const alien = declarations.find((each) =>
    each.module.toLowerCase().startsWith(`alien::${module.slice(0, 3).toLowerCase()}`),
  );
  if (alien) return `It may come with ${alien.module}.`;
  const [submodule] = facts.roles.absentSubmodules;
  if (submodule) return `It may be in the submodule ${submodule}.`;
  const hasFailedAfterBuild =
    evidence.some(({ seen }) => seen === 'trace') &&
    facts.gaps.length === 0 &&
    facts.recordings.every(({ gaps }) => gaps.length === 0);
  return liesUnder(module, mainModuleOf(facts)) && !hasFailedAfterBuild
    ? 'Its name suggests that it is your own, but no file has it.'
    : null;
}

function mainModuleOf({ roles }: Facts): string {
  return mainModuleName(roles) ?? '';
}

/** Declaring it would make the distribution its own prerequisite. */
function leftBehind(need: Need, known: Declared): Finding | null {
  const { facts } = known;
  if (
    !facts.installed.find(need.module) ||
    facts.installed.core(need.module) ||
    !facts.installed.shipTogether(mainModuleOf(facts), need.module)
  )
    return null;
  return findingAbout(need, known, undefined, {
    rule: 'undeclared',
    severity: need.strength === 'certain' ? 'error' : 'warning',
    message: `${need.module} is no longer in this distribution, and is found here only because an earlier release is installed. Bring it back, or stop using it.`,
  });
}

function misspelt(need: Need, known: Declared): Finding | null {
  const { module, strength } = need;
  const { installed, graph } = known.facts;
  if (installed.find(module)) return null;
  const spelling = installed.otherSpelling(module) ?? graph.own.otherSpelling(module);
  if (!spelling) return null;
  return findingAbout(need, known, undefined, {
    rule: 'undeclared',
    severity: strength === 'certain' ? 'error' : 'warning',
    message: `There is no module ${module}, but there is ${spelling}: the letter case differs. Write ${spelling}. A file system that ignores case finds the file, and then imports nothing.`,
  });
}
