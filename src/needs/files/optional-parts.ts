/** Signs that the author means a module to be optional, though no guard stands around the load. */
import { groupBy, once } from '../../model/collections';
import { standsFor } from '../../model/installed';
import { isRequired } from '../../model/manifest';
import { liesUnder, moduleOfFile, topNamespace } from '../../model/module-name';
import { matchesAny } from '../../model/perl-pattern';
import type { Link } from '../loads/link';
import type { Project } from '../project';
import { bindsAtLoad, isOfAnotherSystem } from '../loads/firmness';
import { mainModuleName } from './roles';

/** The module of a link, where it is from CPAN and no installer brings it. */
export function undeclaredModule({ module, isForeign }: Link, project: Project): string | null {
  return module && isForeign && !project.installed.core(module) && !isDeclared(module, project)
    ? module
    : null;
}

/** The author asks those who want this file to install the module. */
export function isLeftToUser(link: Link, project: Project): boolean {
  return !!link.context.asksToInstall && bindsAtLoad(link) && undeclaredModule(link, project) !== null;
}

export function isOptionalByManual(link: Link, project: Project): boolean {
  const module = undeclaredModule(link, project);
  return module !== null && !!project.scan(link.file)?.documentsAsOptional(module);
}

/** A script that asks so, that no test runs, and that is no front to the distribution's own code. */
export function isExtraScript(links: readonly Link[], project: Project): boolean {
  return (
    links.some((link) => isLeftToUser(link, project)) &&
    links.every(({ target, sightings }) => !target && sightings.length === 0)
  );
}

/** A plug-in that bears the name of the module it wraps is chosen only by those who have that module. */
export function isAdapter(link: Link, project: Project): boolean {
  const name = /^lib\/.+\/.+\/(\w+)\.pm$/.exec(link.file)?.[1];
  const module = name && undeclaredModule(link, project);
  if (!module) return false;
  if (module.split('::').some((_, at, parts) => name === parts.slice(0, at + 1).join(''))) return true;
  // As `corostream` is for Coro. A first word such as File or Text would say nothing.
  return module.length > 3 && !module.includes('::') && name.startsWith(module.toLowerCase());
}

/** Counts a file and its neighbours, if the code picks among them by name, as in `"Mail::Mailer::$type"`. */
export function alternativeCounter({ scan, roles }: Project): (file: string) => number {
  const folderOf = (file: string) => file.slice(0, file.lastIndexOf('/'));
  const library = once(() => [...roles.roots.keys()].filter((file) => file.startsWith('lib/')));
  const byFolder = once(() => groupBy(library(), folderOf));
  const prefixes = once(() => new Set(library().flatMap((file) => scan(file)?.computedPrefixes ?? [])));
  return (file) => {
    const folder = folderOf(file);
    const isPicked = prefixes().has(moduleOfFile(`${folder.slice('lib/'.length)}.pm`) ?? '');
    return isPicked ? (byFolder().get(folder)?.length ?? 0) : 0;
  };
}

function isDeclared(module: string, { manifests, installed }: Project): boolean {
  return manifests.some(({ declarations }) =>
    declarations.some(
      (each) => each.phase === 'runtime' && isRequired(each) && standsFor(each.module, module, installed),
    ),
  );
}

/** It is guarded somewhere, listed as optional, or comes with a module that is. */
export function isOptionalModule(module: string, guarded: ReadonlySet<string>, project: Project): boolean {
  const { manifests, installed } = project;
  if (isDeclared(module, project) || installed.isInCore(module)) return false;
  if (guarded.has(module) || isOfAnotherSystem(module)) return true;
  if (manifests.some(({ autoPrereqs }) => matchesAny(autoPrereqs?.skip ?? [], module))) return true;
  const optional = manifests.flatMap(({ declarations }) =>
    declarations.filter((each) => !isRequired(each) && each.phase !== 'develop'),
  );
  const candidates = [...guarded, ...optional.map((each) => each.module)].filter(
    (other) => !isDeclared(other, project),
  );
  return candidates.some(
    (other) =>
      other === module ||
      (liesUnder(module, other) && installed.shipTogether(other, module) === null) ||
      (topNamespace(other) === topNamespace(module) && installed.shipTogether(other, module) === true),
  );
}

/** What shows that the author knows of the module, and leaves it to those who want this part. */
export function whyLeftToUser(link: Link, project: Project): string | null {
  const { mainModule } = project.roles;
  if (link.context.asksToInstall) return 'The code tells its user to install it.';
  if (
    [link.file, mainModule].some((file) => file && project.scan(file)?.documentsAsOptional(link.module ?? ''))
  )
    return 'The manual calls it optional.';
  if (isAdapter(link, project) || extendsIt(link, project)) return 'The part is named after it.';
  return isTestSupport(link.file, project) ? "The part only supports other people's tests." : null;
}

/** lib/MojoX/… or lib/Plack/Middleware/… in a distribution that is about something else. */
function extendsIt({ file, module }: Link, { roles }: Project): boolean {
  const [host, own] = [topNamespace(module ?? ''), /^lib\/(\w+)\//.exec(file)?.[1]];
  return (own === host || own === `${host}X`) && topNamespace(mainModuleName(roles) ?? own) !== own;
}

/** Installed so that others can test with it, as lib/Foo/Test/Suite.pm is. */
const SUPPORTS_TESTS = /^(?:perl)?lib\/.+\/(?:t|Tests?|Testing)(?:\/|\.pm$)/;

export function isTestSupport(file: string, { roles }: Project): boolean {
  return SUPPORTS_TESTS.test(file) && !SUPPORTS_TESTS.test(roles.mainModule ?? '');
}
