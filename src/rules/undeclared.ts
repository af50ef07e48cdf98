import { atMost, type Finding, type Severity } from '../model/finding';
import { matchesAny } from '../model/glob';
import type { Declaration } from '../model/manifest';
import { liesUnder } from '../model/module-name';
import type { Need } from '../model/need';
import { mainModuleName } from '../needs/roles';
import { arrivesThrough } from './arrival';
import { coreFault } from './core';
import { whoNeeds, type Facts } from './facts';
import type { Ledger } from './ledger';
import { circumstances, findingAbout, mendByAdding, sentences } from './need-finding';

export function undeclared(ledger: Ledger): Finding[] {
  return ledger.needs.flatMap((need) => {
    const { kind, by } = ledger.coverage(need);
    if (kind !== 'none' || need.strength === 'guarded') return [];
    return [misspelt(need, ledger) ?? leftBehind(need, ledger) ?? missing(need, ledger, by)];
  });
}

function missing(need: Need, ledger: Ledger, near: Declaration | undefined): Finding {
  const { module, strength } = need;
  const { installed, settings } = ledger.facts;
  const fault = coreFault(need, ledger);
  const doubt = doubtAbout(need, ledger, near);
  const isOwnName = liesUnder(module, mainModuleOf(ledger.facts)) && !installed.find(module);
  const isMild =
    fault && !settings.strict && (fault.kind === 'deprecated' || (fault.kind === 'late' && !ledger.perl));
  const isWaived = matchesAny(ledger.manifest.autoPrereqs?.skip ?? [], module);
  const severity: Severity = strength === 'certain' ? 'error' : isWaived ? 'note' : 'warning';
  const parent = installed.core(module) ? undefined : arrivesThrough(need, ledger);
  const declared = near?.module === module ? near : undefined;
  return findingAbout(need, ledger, declared, {
    rule: 'undeclared',
    severity: atMost(severity, doubt || isMild ? 'warning' : 'error'),
    message: sentences(
      `${module} ${strength === 'certain' ? 'is' : 'may be'} loaded by ${whoNeeds(need)}, but ${ledger.manifest.file} ${declared ? 'does not declare it when it is run here, though its text names it' : 'does not declare it'}.`,
      fault?.reason ?? (installed.core(module) && 'It is a core module, which --strict wants declared too.'),
      parent && `It only arrives through ${parent}.`,
      doubt,
      !doubt && isOwnName && 'If it is your own, its file is missing.',
      ...circumstances(need),
      strength === 'lazy' && 'Require it, or list it as recommended if it is optional.',
    ),
    mend: isOwnName && doubt ? null : mendByAdding(need, ledger, declared),
  });
}

function doubtAbout(
  { module, evidence }: Need,
  { facts, declarations }: Ledger,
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
function leftBehind(need: Need, ledger: Ledger): Finding | null {
  const { facts } = ledger;
  if (
    !facts.installed.find(need.module) ||
    facts.installed.core(need.module) ||
    !facts.installed.shipTogether(mainModuleOf(facts), need.module)
  )
    return null;
  return findingAbout(need, ledger, undefined, {
    rule: 'undeclared',
    severity: need.strength === 'certain' ? 'error' : 'warning',
    message: `${need.module} is no longer in this distribution, and is found here only because an earlier release is installed. Bring it back, or stop using it.`,
  });
}

function misspelt(need: Need, ledger: Ledger): Finding | null {
  const { module, strength } = need;
  const { installed, graph } = ledger.facts;
  if (installed.find(module)) return null;
  const spelling = installed.otherSpelling(module) ?? graph.own.otherSpelling(module);
  if (!spelling) return null;
  return findingAbout(need, ledger, undefined, {
    rule: 'undeclared',
    severity: strength === 'certain' ? 'error' : 'warning',
    message: `There is no module ${module}, but there is ${spelling}: the letter case differs. Write ${spelling}. A file system that ignores case finds the file, and then imports nothing.`,
  });
}
