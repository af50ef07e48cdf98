/** Signs that the author means a module to be optional, though no guard stands around the load. */
import { groupBy, once } from '../model/collections';
import { matchesAny } from '../model/glob';
import { isRequired, type Manifest } from '../model/manifest';
import { liesUnder, moduleOfFile, topNamespace } from '../model/module-name';
import type { Link } from './link';
import type { Project } from './project';
import { bindsAtLoad, isOfAnotherSystem } from './standing';

const COMMENTED_OUT = /(?<=^[ \t]{0,40}[#;] {0,8}(?:requires )?['"]?)\w+(?:::\w+)+(?=['"]| *(?:=|#|\r?$))/gm;
const FEWEST_ALTERNATIVES = 3;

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

/** The file's manual calls the module optional, or a build file has its entry commented out. */
export function isLeftOutKnowingly(link: Link, project: Project): boolean {
  const module = undeclaredModule(link, project);
  const commentedOut = ({ file }: Manifest): string[] => project.tree.read(file)?.match(COMMENTED_OUT) ?? [];
  return (
    module !== null &&
    (!!project.scan(link.file)?.documentsAsOptional(module) ||
      project.manifests.flatMap(commentedOut).includes(module))
  );
}

/** A plug-in that bears the name of the module it wraps is chosen only by those who have that module. */
export function isAdapter(link: Link, project: Project): boolean {
  const name = /^lib\/.+\/.+\/(\w+)\.pm$/.exec(link.file)?.[1];
  const module = name && undeclaredModule(link, project);
  if (!module) return false;
  const top = topNamespace(module);
  if (module.split('::').some((_, at, parts) => name === parts.slice(0, at + 1).join(''))) return true;
  // All of Plack::Middleware::Foo needs Plack.
  if (project.roles.mainModule?.split(/[/.]/).includes(top) !== false) return false;
  return top.length > 3 && name.toLowerCase().startsWith(top.toLowerCase());
}

function computedPrefixes(text: string): string[] {
  return [...text.matchAll(/::(?:\$|["'] *\.)/g)].flatMap(
    ({ index }) => /["']([A-Z][\w:]*)$/.exec(text.slice(Math.max(0, index - 200), index))?.[1] ?? [],
  );
}

/** Tells a file that is one of several among which the code picks by name, as in `"Mail::Mailer::$type"`. */
export function alternativeFinder({ tree, roles }: Project): (file: string) => boolean {
  const folderOf = (file: string) => file.slice(0, file.lastIndexOf('/'));
  const library = once(() => [...roles.roots.keys()].filter((file) => file.startsWith('lib/')));
  const byFolder = once(() => groupBy(library(), folderOf));
  const prefixes = once(() => new Set(library().flatMap((file) => computedPrefixes(tree.read(file) ?? ''))));
  return (file) =>
    (byFolder().get(folderOf(file))?.length ?? 0) >= FEWEST_ALTERNATIVES &&
    prefixes().has(moduleOfFile(`${folderOf(file).slice('lib/'.length)}.pm`) ?? '');
}

function isDeclared(module: string, { manifests, installed }: Project): boolean {
  return manifests.some(({ declarations }) =>
    declarations.some(
      (each) =>
        each.phase === 'runtime' &&
        isRequired(each) &&
        (each.module === module || installed.shipTogether(each.module, module)),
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
