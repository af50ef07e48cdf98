import { isLacking } from '../coverage/relatives';
import { doubtsAmong, fault, type Fault } from '../../model/fault';
import { isRequired } from '../../model/manifest';
import { topNamespace } from '../../model/module-name';
import { minimumOf } from '../../model/range';
import { isTesting, leavesTestsOut, runsIn, wentWell, type Load } from '../../model/trace';
import { isZero } from '../../model/version';
import { installedVersion } from '../coverage/facts';
import type { Declared } from '../coverage/declared';
import { deletable, isUsedIn, namedElsewhere, servesDependency } from '../coverage/uses';
import { sentences } from '../../model/wording';

/** Programs that are run, never loaded, and bundles whose whole purpose is what they require. */
const NOT_FOR_LOADING =
  /^(?:App|inc|Task|Bundle|Alien|ExtUtils|Module::(?:Build|Install))(?:::|$)|^Test::Harness$/;
/** Servers, drivers and accelerators, which a command line or a dependency chooses. */
const PICKED_AT_DEPLOYMENT =
  /XS|^(?:Starman|Starlet|Twiggy|Gazelle|Feersum|Monoceros|Server::Starter|FCGI|Plack::Handler|Carton|Carmel|DBD|EV|IO::Socket::Socks|Net::DNS::Native)(?:::|$)/;
/** A hand-written build file that used one of these would load it. */
const BUILDER = /^(?:Module::Build::Tiny|Dist::Build)$/;
const PHASES = ['runtime', 'configure', 'build', 'test'] as const;

export function unused(known: Declared): Fault[] {
  const { facts } = known;
  const { installed, recordings, roles } = facts;
  if (
    /^lib\/(?:Task|Bundle)\/|PluginBundle/.test(roles.mainModule ?? '') ||
    (roles.mainModule === null && facts.needs().length === 0)
  )
    return [];
  // A dependency that loads it, or tries to, is a use.
  const asked = new Set(
    recordings.flatMap(({ loads, modules, runs }) => {
      const isOfBuildTools = (load: Load) =>
        load.runs.length > 0 && load.runs.every((run) => runs[run]?.kind === 'configure');
      return [
        ...Object.keys(modules),
        ...loads.flatMap((load) => (!isOfBuildTools(load) && load.module) || []),
      ];
    }),
  );
  const runs = runsIn(recordings).filter(isTesting);
  const lacking = known.needs
    .filter(
      ({ module, phase }) =>
        (phase === 'runtime' || phase === 'test') && known.declarationsOf(module).some(isRequired),
    )
    .map(({ module }) => module)
    .filter((module) => isLacking(module, known));

  const unread = [...facts.tree.passedOver.keys()].find((file) => roles.roots.has(file));

  return deletable(known).flatMap((declared) => {
    const { module, phase, range } = declared;
    const isForLoading =
      phase === 'configure'
        ? BUILDER.test(module) && !!known.manifest.configures
        : !NOT_FOR_LOADING.test(module);
    if (phase === 'develop' || !isForLoading || asked.has(module)) return [];
    if (
      (phase === 'configure'
        ? facts.needs().some((need) => need.module === module)
        : isUsedIn(PHASES, module, known)) ||
      [...asked].some(
        (other) => topNamespace(other) === topNamespace(module) && installed.shipTogether(module, other),
      )
    )
      return [];
    const isIndirect = PICKED_AT_DEPLOYMENT.test(module) || servesDependency(module, PHASES, known);
    if (isIndirect && !isZero(minimumOf(range ?? '0'))) return [];
    const place = known.placeOf(declared);
    const holder = namedElsewhere(module, facts);
    return fault({
      rule: 'unused',
      impact: 'upkeep',
      doubts: doubtsAmong(
        unread && `${unread} was not read.`,
        holder && `${holder} names it.`,
        isIndirect && 'A dependency or a deployment may want it.',
        installed.isInCore(module) && 'Some systems package this core module apart.',
        runs.some((run) => !wentWell(run)) && 'A failed test may have stopped before it was loaded.',
        lacking.some((other) => other !== module) && 'A prerequisite that is not installed here may load it.',
      ),
      module,
      phase,
      declared: range,
      installed: installedVersion(module, facts),
      message: sentences(
        `${module} is required, but nothing that users run loads or names it.`,
        (runs.length === 0 || leavesTestsOut(recordings)) &&
          `${runs.length === 0 ? 'No' : 'Not every'} test ran: check for a computed name before you remove it.`,
      ),
      evidence: [{ ...place, seen: 'scan' }],
      manifest: place,
      mend: {
        action: 'remove',
        module,
        phase,
        version: range ?? '0',
        from: { phase, relationship: 'requires' },
      },
    });
  });
}
