/** How strongly one link binds, by its guards and by what the trace saw. */
import { comesAlong } from '../../../model/installed';
import { guardsModule, isStronger, weaker, type Strength } from '../../../model/source';
import { runsOf, type Link, type Sighting } from './link';
import { isTestCode } from '../files/own-code';
import type { Project } from '../project';

export interface LoadStrength {
  strength: Strength;
  /**
   * What an experiment could show. Behind a `guard` of ours, a failing test makes a test need. Where only a
   * `caller` might have caught the failure, it confirms the need as it stands.
   */
  open: 'guard' | 'caller' | null;
}

/** What became of the test file that a link stands in, where that tells about the links that it never reached. */
export type TestOutcome = 'skipped' | 'died past its skips' | null;

const settled = (strength: Strength): LoadStrength => ({ strength, open: null });
export const CERTAIN = settled('certain');
const BEHIND_GUARD: LoadStrength = { strength: 'guarded', open: 'guard' };
export const UP_TO_CALLER: LoadStrength = { strength: 'lazy', open: 'caller' };

/** Modules that only another system, or a program that embeds perl, can have. */
const OF_ANOTHER_SYSTEM =
  /^(?:Win32(?:API)?|Win|VMS|vmsish|OS2|Mac|MacPerl|Cygwin|Amiga|BeOS|Solaris|Apache2?|APR|ModPerl|mod_perl2?|nginx|Irssi|Purple|Xchat|weechat|uwsgi)(?:::|$)/;
const PORTABLE_DESPITE_NAME =
  /^(?:Win32::ShellQuote|Apache::(?:LogFormat|Session|Htpasswd|ConfigFile|Admin|Solr|Log::Parser|Tika|Defaults))/;

export function isOfAnotherSystem(module: string): boolean {
  return OF_ANOTHER_SYSTEM.test(module) && !PORTABLE_DESPITE_NAME.test(module);
}

export function rank({ strength, open }: LoadStrength): number {
  return strength === 'certain' ? 4 : strength === 'lazy' ? (open ? 3 : 2) : open ? 1 : 0;
}

/** The strength of a link that is itself reached only with some strength. */
export function through(outer: LoadStrength, inner: LoadStrength): LoadStrength {
  const strength = weaker(outer.strength, inner.strength);
  const isOpen = (loadStrength: LoadStrength) =>
    loadStrength.open !== null || loadStrength.strength === 'certain';
  const open =
    isOpen(outer) && isOpen(inner)
      ? isStronger(outer.strength, inner.strength)
        ? inner.open
        : outer.open
      : null;
  return { strength, open };
}

/** The file cannot be loaded without it. */
export function bindsAtLoad({ context, mention }: Link): boolean {
  return context.timing !== 'call' && mention?.via !== 'VERSION';
}

export function loadStrengthOf(link: Link, project: Project, outcome: TestOutcome): LoadStrength {
  const { context, sightings, mention } = link;
  const { guard } = context;
  if (guard === 'optional' || guard === 'environment') return settled('guarded');
  if (sightings.length === 0) {
    const isGuarded = guard !== null && !(outcome === 'died past its skips' && isPastSkip(link, project));
    if (isGuarded || (link.module && isOfAnotherSystem(link.module))) return settled('guarded');
    if (mention?.via === 'use' && outcome === 'skipped') return settled('guarded');
    const runsAtOnce = context.timing !== 'call' && !context.conditional && !context.perl;
    return settled(weaker(runsAtOnce ? 'certain' : 'lazy', mention?.atMost ?? 'certain'));
  }
  if (guard === 'eval') return BEHIND_GUARD;
  if (guard === 'skip' || guard === 'probe') return diedOf(link, project) ? CERTAIN : BEHIND_GUARD;
  return sightings
    .map((sighting) => seenAs(link, sighting, project))
    .reduce((best, next) => (rank(next) > rank(best) ? next : best));
}

/** A run died because this module is absent, and not because of one that it loads in turn. */
export function diedOf({ module, isForeign, sightings }: Link, { installed }: Project): boolean {
  return isForeign && sightings.some(({ load }) => load.result === 'fatal') && !installed.find(module ?? '');
}

/** The skips let the test go on, and none of them is about this module: it is absent, or the test names no guard for it. */
function isPastSkip({ module, file, isForeign, context }: Link, project: Project): boolean {
  if (context.guard !== 'skip' || !isForeign || !module) return false;
  const mayBeGuarded =
    skipsWithout(file, module, project) || !!project.scan(file)?.linesNaming(module, false).length;
  return !project.installed.find(module) || !mayBeGuarded;
}

function seenAs(link: Link, sighting: Sighting, project: Project): LoadStrength {
  const { load } = sighting;
  if (load.result === 'failed') return settled('guarded');
  if (load.result === 'fatal' && link.module && isOfAnotherSystem(link.module)) return settled('lazy');
  if (link.mention && link.context.timing !== 'call') return CERTAIN;

  let loadStrength = load.caught && !link.mention && load.result !== 'fatal' ? UP_TO_CALLER : CERTAIN;
  for (const { file, line } of load.stack) {
    if (file === link.file && line === link.line) continue;
    const { guard } = project.scan(file)?.contextAt(line) ?? link.context;
    if (isTestCode(file) === isTestCode(link.file)) {
      if (guard === 'optional' || guard === 'environment') return settled('guarded');
      if (guard === 'eval' || (guard === 'probe' && load.result !== 'fatal')) return BEHIND_GUARD;
    } else if (guardsModule(guard) && load.result !== 'fatal') loadStrength = UP_TO_CALLER;
    else if (!isTestCode(file) && guard === 'probe') loadStrength = UP_TO_CALLER;
  }
  // Tests that skip without the module reach an optional feature, not the distribution's daily work.
  const runs = runsOf(sighting);
  const isBehindTheirGuards =
    runs.length > 0 &&
    runs.every(({ name }) => name !== link.file && skipsWithout(name, link.module ?? '', project));
  return isBehindTheirGuards ? settled(isTestCode(link.file) ? 'guarded' : 'lazy') : loadStrength;
}

/** Whether a test has a guard for the module, or for one that brings it. */
export function skipsWithout(test: string, module: string, { scan, installed }: Project): boolean {
  return (
    scan(test)?.mentions.some(
      (mention) => guardsModule(mention.context.guard) && comesAlong(mention.module, module, installed),
    ) ?? false
  );
}
