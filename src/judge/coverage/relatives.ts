/** Whether a declared module brings another with it, and what stands in the way of knowing. */
import { shareRelease } from '../../model/cpan-index';
import { isRequired } from '../../model/manifest';
import { liesUnder, parentOf, topNamespace } from '../../model/module-name';
import { satisfies } from '../../model/range';
import { isVersion } from '../../model/version';
import type { Declared } from './declared';
import { installedVersion } from './facts';

/** Many distributions have their modules here side by side, so to share one of these says nothing. */
const CROWDED = new RegExp(
  `^(?:${`Acme Algorithm Alien AnyEvent Apache2? App Archive Array Authen Bio Business Cache Carp Catalyst CatalystX CGI
    Class Compress Config Convert CPAN Crypt Dancer2? Data Date DateTime DBD DBIx Devel Digest Dist Email Encode Eval
    Exception Exporter ExtUtils File Filter Finance Future Games Geo Getopt Git Graph Hash HTML HTTP Image IO IPC JSON
    Lingua Linux List Locale Log LWP LWPx Mail Math Module Mojo Mojolicious MojoX MooseX MooX MouseX Net Number Object
    Package Parallel Params Parse Path PDF Perl PerlIO Plack Pod POE PPIx Proc Regexp Role Scalar Search Set Sort SQL
    Statistics String Sub Syntax Sys Task Template Term Test2? Text Tie Time Tree Types? Unicode Unix URI UUID Web
    WebService Win32 WWW XML YAML namespace`.replace(
    /\s+/g,
    '|',
  )})$|::(?:Plugin|Middleware|Format|Policy|View|Model)$`,
);

const NAMES_A_COLLECTION = /^\w+::(?:Tools|Toolkit|Suite|Bundle)$/;

/** They exist to bring what lies under their names, which no index shows. */
const UMBRELLAS = new Map([['Sereal', /::(?:En|De)coder/]]);

/** The same distribution, or an umbrella such as Sereal over Sereal::Encoder. */
export function comesWith(declared: string, module: string, { facts: { installed } }: Declared): boolean {
  if (installed.shipTogether(declared, module)) return true;
  return (
    liesUnder(module, declared) &&
    (UMBRELLAS.get(declared)?.test(module) ||
      installed.brings(declared, module) ||
      (installed.shipTogether(declared, module) === false && installed.loadsOf(declared).includes(module)))
  );
}

/** Who ships it is unknown, and the names are close. */
export function mayComeWith(declared: string, module: string, known: Declared): boolean {
  const { installed } = known.facts;
  // An outdated copy's record says nothing of what the declared release ships.
  const isUnrecorded = installed.shipTogether(declared, module) === null;
  if (!isUnrecorded && !(isLacking(declared, known) && !installed.find(module))) return false;
  // A release is installed whole, so of two that ship together, one is not here without the other.
  if (installed.find(module) ? !installed.find(declared) : !isLacking(declared, known)) return false;
  if (installed.index?.find(module)) return shareRelease(installed.index, declared, module) === true;
  if (liesUnder(module, declared) || liesUnder(declared, module)) return true;
  const shared = [parentOf(declared), topNamespace(declared)].find((name) => liesUnder(module, name));
  const isNear = shared === parentOf(declared) || (!installed.find(module) && !installed.core(module));
  const isFamily = !!shared && (!CROWDED.test(shared) || NAMES_A_COLLECTION.test(declared));
  return isFamily && isNear && isLacking(declared, known);
}

/** It is absent here, or not a release that its declarations allow. */
export function isLacking(module: string, { facts, declarationsOf }: Declared): boolean {
  if (!facts.installed.find(module)) return true;
  const version = installedVersion(module, facts);
  return (
    version !== null &&
    isVersion(version) &&
    declarationsOf(module).some(
      (each) => isRequired(each) && !each.unmet && !satisfies(version, each.range ?? '0'),
    )
  );
}
