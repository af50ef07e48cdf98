/** Perl 5.26 took `.` out of `@INC`. CPAN clients put it back, and so does the audit, which is why no test shows this. */
import { groupBy, memoize, once, reachable, unique } from '../../model/collections';
import { fault, type Fault } from '../../model/fault';
import { moduleFile } from '../../model/module-name';
import { mayProbe } from '../../model/source';
import { listOf } from '../../model/wording';
import type { Facts } from '../coverage/facts';
import { libraryFolder } from '../needs/files/roles';
import type { Scope } from '../needs/files/scopes';

const CHANGES_INC =
  /(?:\buse\s+lib\b|\blib['"]?\s*(?:=>|,|->import)|(?:push|unshift|splice)[\s(]*@INC\b|@INC\s*=(?!~))([^;]{0,500})/g;
const SETS_UP_ALL = /PERL_USE_UNSAFE_INC|\blib::(?:abs|relative)\b|^#!.*-I\s*\.(?!\S)/;
const LITERAL = /'([^']*)'|"([^"]*)"|\bq[qw]?\s*[({[]([^)}\]]*)/g;
const RUNS_WITH_DOT = /PERL_USE_UNSAFE_INC|-I\s*\.(?![\w./])/;

export function dotInInc(facts: Facts): Fault[] {
  const { graph, roles, tree } = facts;
  const dotFrom = memoize((file: string) => lineThatAddsDot(file, tree.read(file) ?? ''));
  const addsDot = (file: string) => dotFrom(file) < Infinity;
  const targetsOf = (file: string) => graph.linksOf(file).flatMap(({ target }) => target ?? []);

  return facts.scopes.flatMap((scope) => {
    const { phase, files } = scope;
    if (phase === 'develop' || (phase === 'test' && RUNS_WITH_DOT.test(tree.read('.proverc') ?? '')))
      return [];
    const isSetUpSomewhere = once(() => [...files.keys()].some(addsDot));
    /** A module lives on what the program that loads it has set up. */
    const hasDot = (file: string, line: number) => {
      if (!roles.roots.has(file) || file.endsWith('.pm')) return isSetUpSomewhere();
      const earlier = graph.linksOf(file).flatMap((link) => (link.line < line && link.target) || []);
      // A `use lib` takes effect before any line runs, but after the `use` lines above it.
      const isUse = graph
        .linksOf(file)
        .some((link) => link.line === line && link.context.timing === 'compile');
      return (
        (isUse ? dotFrom(file) <= line : addsDot(file)) || [...reachable(earlier, targetsOf)].some(addsDot)
      );
    };
    const loads = [...files]
      .flatMap(([file, { strength }]) => (strength === 'guarded' ? [] : loadsFromTop(file, scope, facts)))
      .filter(({ file, line }) => !hasDot(file, line));
    return [...groupBy(loads, ({ module }) => module)].map(([module, places]) => {
      const paths = unique(places.map(({ path }) => path));
      const remedy = module ? "Add `use lib '.';` before it." : `Write './${paths[0]}'.`;
      return fault({
        rule: 'dot-in-inc',
        impact: 'breaks',
        module,
        phase,
        symbols: paths,
        message: `${module ?? listOf(paths)} is found only while the current folder is in @INC, which perl 5.26 ended. CPAN clients still put it there, but a plain \`${phase === 'test' ? 'prove' : 'perl'}\` does not. ${remedy}`,
        evidence: places.map(({ file, line }) => ({ file, line, seen: 'scan' })),
      });
    });
  });
}

/** The first line that may put the distribution's top on `@INC`. A folder that is computed may be the top. */
function lineThatAddsDot(file: string, text: string): number {
  if (SETS_UP_ALL.test(text)) return 0;
  const mayBeTop = (list: string) => {
    const folders = [...list.matchAll(LITERAL)].flatMap(
      (match) => match.slice(1).find(Boolean)?.split(/\s+/) ?? [],
    );
    const isComputed = /\w/.test(list.replace(LITERAL, '').replace('@INC', ''));
    return isComputed || folders.some((folder) => /^\.\/?$|[$@]/.test(libraryFolder(folder, file)));
  };
  const first = [...text.matchAll(CHANGES_INC)].find(([, list = '']) =>
    mayBeTop(list.split(/\s\}/)[0] ?? ''),
  );
  return first ? text.slice(0, first.index).split('\n').length : Infinity;
}

function loadsFromTop(file: string, { phase }: Scope, { scan, tree, installed, roles, manifests }: Facts) {
  const { mentions = [], fileMentions = [], libraries = [] } = scan(file) ?? {};
  const isElsewhereToo = (path: string) =>
    ['lib', ...libraries.map((folder) => libraryFolder(folder, file))].some((folder) =>
      tree.has(`${folder}/${path}`),
    );
  const isAtTop = (path: string) =>
    tree.has(path) &&
    !isElsewhereToo(path) &&
    // The build installs it, and so it is found in blib.
    (phase === 'configure' || roles.roots.get(path)?.kind !== 'module' || roles.isApplication);
  // The release bundles it, though the repository need not.
  const isBundledLater = (module: string) =>
    module === 'inc::Module::Install' &&
    !manifests.some(({ declarations }) =>
      declarations.some((each) => each.module === 'Module::Install' && each.phase === 'configure'),
    );
  const modules = mentions.filter(({ module, via, context }) => {
    if (via === 'VERSION' || mayProbe(context) || installed.core(module)) return false;
    return (
      isBundledLater(module) ||
      (isAtTop(moduleFile(module)) && (module.startsWith('inc::') || !installed.find(module)))
    );
  });
  return [
    ...modules.map(({ module, line }) => ({
      file,
      line,
      module: module as string | null,
      path: moduleFile(module),
    })),
    ...fileMentions
      .filter(({ isSearched, path, context }) => isSearched && !context.perl && isAtTop(path))
      .map(({ path, line }) => ({ file, line, module: null, path })),
  ];
}
