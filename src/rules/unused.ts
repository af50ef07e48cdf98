import { finding, type Finding } from '../model/finding';
import { topNamespace } from '../model/module-name';
import { floorOf } from '../model/range';
import { isTesting, runsIn, wentWell, type Load } from '../model/trace';
import { isZero } from '../model/version';
import { installedVersion } from '../coverage/facts';
import type { Declared } from '../coverage/declared';
import { sentences } from '../coverage/need-fault';
import { deletable, isUsedIn, servesDependency } from '../coverage/uses';

/** Programs that are run, never loaded, and bundles whose whole purpose is what they require. */
const NOT_FOR_LOADING =
  /^(?:App|inc|Task|Bundle|Alien|ExtUtils|Module::(?:Build|Install))(?:::|$)|^Test::Harness$/;
/** Servers, drivers and accelerators, which a command line or a dependency chooses. */
const PICKED_AT_DEPLOYMENT =
  /XS|^(?:Starman|Starlet|Twiggy|Gazelle|Feersum|Monoceros|Server::Starter|FCGI|Plack::Handler|Carton|Carmel|DBD|EV|IO::Socket::Socks|Net::DNS::Native)(?:::|$)/;
const PHASES = ['runtime', 'configure', 'build', 'test'] as const;

export function unused(known: Declared): Finding[] {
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
  const wasTraced = runs.length > 0 && runs.every(wentWell);

  return deletable(known).flatMap((declared) => {
    const { module, phase, range } = declared;
    if (phase === 'develop' || phase === 'configure' || NOT_FOR_LOADING.test(module) || asked.has(module))
      return [];
    if (
      isUsedIn(PHASES, module, known) ||
      [...asked].some(
        (other) => topNamespace(other) === topNamespace(module) && installed.shipTogether(module, other),
      )
    )
      return [];
    const isIndirect = PICKED_AT_DEPLOYMENT.test(module) || servesDependency(module, PHASES, known);
    if (isIndirect && !isZero(floorOf(range ?? '0'))) return [];
    const place = known.placeOf(declared);
    return finding({
      rule: 'unused',
      // Some systems package core modules apart, and maintainers declare them for that.
      severity: isIndirect || installed.isInCore(module) ? 'note' : 'warning',
      module,
      phase,
      declared: range,
      installed: installedVersion(module, facts),
      message: sentences(
        `${module} is required, but nothing ${isUsedIn(['develop'], module, known) ? "outside the authors' own code " : ''}loads or names it.`,
        isIndirect && 'A dependency or a deployment may want it.',
        !wasTraced && 'No whole trace backs this: check for a computed name before you remove it.',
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
