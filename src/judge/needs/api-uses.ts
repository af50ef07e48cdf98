/** The imports and calls that the text of the installed module does not account for. */
import type { ApiName, ApiUse } from '../../model/api-use';
import { groupBy, memoize, once, reachable, unique } from '../../model/collections';
import { standsFor } from '../../model/installed';
import { lastName, moduleFile, parentOf } from '../../model/module-name';
import { mayProbe, type Context, type SourceScan } from '../../model/source';
import { libraryFolder } from './files/roles';
import type { Link } from './loads/link';
import type { Analysis } from './needs';

type Use = Pick<ApiUse, 'module' | 'kind' | 'name' | 'list'> & { line: number };

const FUNCTION = /^&?[A-Za-z_]\w*$/;
/** Every class answers to these. */
const UNIVERSAL = /^(?:import|unimport|can|isa|DOES|VERSION|DESTROY|require|use)$|:/;
/** A pragma takes words that are no functions, and Errno has what the system has. */
const NOT_ASKED = /^[a-z]|^Errno$/;

const isUnguarded = ({ context }: { context: Context }) => !context.guard && !context.perl;

/** `isWanted` spares the search for the places of any other name. */
export function unexplainedUses(
  analysis: Analysis,
  isWanted: (name: ApiName) => boolean = () => true,
): ApiUse[] {
  const { installed, graph, scopes, sites, roles } = analysis;
  const loaded = new Set(sites.filter(({ link }) => !mayProbe(link.context)).map(({ module }) => module));
  const isAskable = memoize(
    (module: string) => !NOT_ASKED.test(module) && loaded.has(module) && !!installed.find(module),
  );
  const isExplained = explainer(analysis, [...loaded]);
  return scopes.flatMap(({ phase, files }) =>
    [...files].flatMap(([file, { strength }]) => {
      const scan = phase === 'develop' || strength === 'guarded' ? null : analysis.scan(file);
      if (!scan) return [];
      const links = graph
        .linksOf(file)
        .filter((link) => link.isForeign && isUnguarded(link) && isAskable(link.module ?? ''));
      const beside = unique(links.flatMap(({ module }) => module ?? []));
      return [
        ...links.flatMap((link) => importsOf(link, analysis)).filter(isWanted),
        ...callsIn(scan, isAskable, isWanted, analysis),
      ]
        .filter((use) => !isExplained(use, file))
        .map(({ line, ...use }) => ({
          ...use,
          place: { file, line },
          phase,
          beside,
          isGuess: !!roles.roots.get(file)?.isGuess,
        }));
    }),
  );
}

function importsOf({ module, mention, sightings, line }: Link, { installed }: Analysis): Use[] {
  if (!module || mention?.via !== 'use' || mention.hasComputedImports) return [];
  // A `use` that failed would have ended the test.
  if (
    sightings.some(({ load, recording }) =>
      load.runs.some((run) => recording.runs[run]?.outcome === 'passed'),
    )
  )
    return [];
  const list = mention.imports ?? [];
  return list
    .filter((name) => FUNCTION.test(name))
    .map((name) => name.replace(/^&/, ''))
    .filter((name) => !installed.interfaceOf(module)?.listed.has(name))
    .map((name) => ({ module, kind: 'import', name, line, list }));
}

function callsIn(
  scan: SourceScan,
  isAskable: (module: string) => boolean,
  isWanted: (name: ApiName) => boolean,
  { installed, graph }: Analysis,
): Use[] {
  const { methods, functions, packages } = scan.usage;
  const written = [
    ...[...methods].filter((text) => text.includes('->')),
    ...[...functions].filter((text) => /::[a-z_]\w*$/.test(text)),
  ];
  return written.flatMap((text) => {
    const kind = text.includes('->') ? 'method' : 'function';
    const [module = '', name = ''] = kind === 'method' ? text.split('->') : [parentOf(text), lastName(text)];
    if (!packages.has(module) || !isAskable(module) || UNIVERSAL.test(name)) return [];
    // An `import` of its own may make methods.
    const mayHaveIt =
      installed.holdsSub(module, 'import') ||
      [...reachable([module], installed.parentsOf)].some((each) => installed.holdsSub(each, name));
    if (
      mayHaveIt ||
      graph.linksOf(scan.file).some((link) => link.module === module && mayProbe(link.context))
    )
      return [];
    if (!isWanted({ module, kind, name })) return [];
    // A mock names the method in a string, and `Some::name->new` is a class.
    if (scan.linesNaming(name, false).length > 0 || packages.has(text) || installed.find(text)) return [];
    const call = scan.callsOf(kind, text).find(isUnguarded);
    return call ? { module, kind, name, line: call.line, list: [] } : [];
  });
}

/** The ways in which the code may be right although the installed module lacks the name. */
function explainer({ scopes, graph, installed, scan, tree }: Analysis, loaded: readonly string[]) {
  const scans = once(() =>
    unique(scopes.flatMap(({ files }) => [...files.keys()])).flatMap((file) => scan(file) ?? []),
  );
  const loaders = once(() =>
    groupBy(
      scans().flatMap(({ file }) => graph.linksOf(file)),
      ({ target }) => target,
    ),
  );
  const hasOwnCopy = memoize((module: string) =>
    scans().some(({ file, libraries }) =>
      libraries.some(
        (folder) =>
          !/(?:^|\/)local\//.test(folder) &&
          tree.reaches(`${libraryFolder(folder, file)}/${moduleFile(module)}`),
      ),
    ),
  );
  const ours = once(() => ({
    packages: new Set(scans().flatMap(({ packages }) => packages)),
    names: new Set(
      scans().flatMap(({ usage }) => [
        ...usage.probed,
        ...[...usage.defined].filter((name) => name.includes('::')),
      ]),
    ),
    exportLists: new Set(scans().flatMap(({ file }) => exportListsIn(tree.read(file) ?? ''))),
  }));
  const isExtended = ({ module, name, kind }: Use) => {
    const marks = kind === 'import' ? [`${module}::EXPORT_OK`, `${module}::EXPORT`] : [`${module}::${name}`];
    const byUs =
      ours().packages.has(module) ||
      (kind === 'import'
        ? ours().exportLists.has(module)
        : [name, `${module}::${name}`].some((each) => ours().names.has(each)));
    const byOther = (other: string) =>
      marks.some((mark) => installed.names(other, mark)) ||
      (installed.defines(other, module) && installed.names(other, name));
    return byUs || loaded.some((other) => other !== module && byOther(other));
  };
  /** It asks for the name with `can`, or looks at the release's version. */
  const adapts = ({ module, name }: Use, file: string) =>
    [...(scan(file)?.usage.probed ?? [])].some(
      (asked) => asked === name || (/^[A-Z]/.test(asked) && standsFor(asked, module, installed)),
    );
  return (use: Use, file: string) =>
    adapts(use, file) ||
    !!loaders()
      .get(file)
      ?.some((link) => link.context.conditional && adapts(use, link.file)) ||
    hasOwnCopy(use.module) ||
    isExtended(use);
}

/** The packages whose `@EXPORT` or `@EXPORT_OK` the text names. */
function exportListsIn(text: string): string[] {
  return text.includes('::EXPORT') ? (text.match(/(?<=[@$%*]\{?['"]?)[\w:]{1,250}(?=::EXPORT)/g) ?? []) : [];
}
