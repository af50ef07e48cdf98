/** Which of the distribution's files a file may lead to when it runs: by a load, by a name, or by listing a folder. */
import { posix } from 'node:path';
import { groupBy, memoize, once, reachable, unique } from '../../model/collections';
import { lastName, moduleOfFile, parentOf, squashed } from '../../model/module-name';
import { isTestCode } from '../needs/files/own-code';
import type { Analysis } from '../needs/needs';

const COMPUTES_A_LOAD =
  /\b(?:require|do|use_ok|require_ok)\b\s*\(?\s*(?:[$"]|'[^']*'\s*\.|(?:join|sprintf|lc|ucfirst|File::Spec)\b)|\b(?:(?:use|require)_module|\w*load_\w*class\w*|ensure_class_loaded)\b|->(?:require|use)\b/;
const LISTS_FILES = ['readdir', 'glob', 'all_pm_files', 'list_tree', 'list', 'children', 'iterator', 'visit'];
const GLOB = /(?<!\w)<[\w$.]*\/[\w$./]*\*[\w./*]*>/;
const CONFIGURATION = /^(?!META\.|dist\.ini|\.).*\.(?:ya?ml|json|toml|conf|cfg|ini)$/;
/** These load modules of the distribution that no line names. */
const LOADS_ALL =
  /^(?:Catalyst|DBIx::Class::Schema|Mojolicious|Mojo::Loader|Test::Mojo|App::Cmd(?:::Setup)?|MooseX::App|MooX::Cmd|Module::(?:Pluggable(?:::\w+)?|Find|Load::Conditional)|Test::(?:Compile|UseAllModules|LoadAllModules|Class::Load|Class::Moose::Load|Strict|Pod::Coverage))$/;

export class Reach {
  private readonly perlFiles = once(() => [
    ...this.analysis.roles.roots.keys(),
    ...this.analysis.roles.others.keys(),
  ]);
  private readonly modules = once(() => this.perlFiles().filter((file) => file.endsWith('.pm')));
  private readonly programs = once(() => this.perlFiles().filter((file) => !file.endsWith('.pm')));
  private readonly byLastName = once(() =>
    groupBy(this.modules(), (file) => squashed(posix.basename(file, '.pm'))),
  );
  /** The modules in folders under which the library makes up names. */
  private readonly picked = once(() =>
    this.modules().filter((file) => this.pickersOf(posix.dirname(file)).length > 0),
  );
  private readonly pickersOf = memoize((folder: string) => {
    const { scan, tree } = this.analysis;
    const path = folder.replace(/^lib\//, '');
    const picks = (file: string) =>
      scan(file)?.picksUnder(moduleOfFile(`${path}.pm`) ?? '') ||
      [`${path}/$`, `${path}/"`, `${path}/'`].some((start) => tree.read(file)?.includes(start));
    return this.perlFiles().filter((file) => !isTestCode(file) && picks(file));
  });
  private readonly namedIn = memoize((file: string) =>
    (this.analysis.scan(file)?.quotedNames() ?? []).flatMap((name) => this.modulesCalled(name)),
  );

  private readonly stepsFrom = memoize((file: string): string[] => {
    const { graph, scan, tree } = this.analysis;
    const text = tree.read(file) ?? '';
    const links = graph.linksOf(file);
    const usage = scan(file)?.usage;
    const lists =
      GLOB.test(text) ||
      LISTS_FILES.some((name) => usage?.functions.has(name) || usage?.methods.has(name)) ||
      links.some(({ module }) => module?.startsWith('File::Find'));
    const listsAndLoads = lists && this.computesLoad(file);
    const loadsAll = links.some(({ module, isForeign }) => isForeign && LOADS_ALL.test(module ?? ''));
    return unique([
      ...links.flatMap(({ target }) => target ?? []),
      ...this.namedIn(file),
      ...this.programs().filter((program) => isTestCode(file) && text.includes(posix.basename(program))),
      ...(loadsAll || (listsAndLoads && isTestCode(file))
        ? this.modules()
        : listsAndLoads
          ? this.picked()
          : []),
    ]);
  });

  /** The file itself, and all that it may lead to. */
  readonly from = memoize((file: string) => reachable([file], this.stepsFrom));

  constructor(private readonly analysis: Analysis) {}

  /** The tests that may load a module under a name that they do not spell. */
  byMadeUpName(module: string, tests: readonly string[]): string[] {
    const { graph, tree } = this.analysis;
    const [folder, name] = [posix.dirname(module), posix.basename(module, '.pm')];
    const isSpelt = this.perlFiles().some((file) => file !== module && this.namedIn(file).includes(module));
    const hasLoader = this.perlFiles().some(
      (file) => !isTestCode(file) && graph.linksOf(file).some(({ target }) => target === module),
    );
    const isConfigured = tree.files.some(
      (file) => CONFIGURATION.test(file) && tree.peek(file)?.split(/\W+/).includes(name),
    );
    if (isConfigured || (!isSpelt && !hasLoader))
      return tests.filter((test) => [...this.from(test)].some(this.computesLoad));
    // A test that spells the names of other plug-ins is taken to load those.
    const spellsOthers = (test: string) => this.namedIn(test).some((other) => other.startsWith(`${folder}/`));
    return tests.filter(
      (test) => this.pickersOf(folder).some((file) => this.from(test).has(file)) && !spellsOthers(test),
    );
  }

  /** It gets to a load of a computed name, or to a dependency, which may have one. */
  mayLoadAnything(test: string): boolean {
    const { graph, installed } = this.analysis;
    const isDependency = (module: string | null) => !!module && !installed.core(module);
    return [...this.from(test)].some(
      (file) =>
        this.computesLoad(file) ||
        graph.linksOf(file).some((link) => link.isForeign && isDependency(link.module)),
    );
  }

  private readonly computesLoad = memoize(
    (file: string) =>
      !!this.analysis.scan(file)?.usage.evaluates ||
      COMPUTES_A_LOAD.test(this.analysis.tree.read(file) ?? ''),
  );

  /** `Auth::Basic` and `basic` may both mean lib/Demo/Middleware/Auth/Basic.pm. */
  private modulesCalled(name: string): string[] {
    const ending = squashed(`/${name.replaceAll('::', '/')}.pm`);
    const candidates = this.byLastName().get(squashed(lastName(name))) ?? [];
    return candidates.filter((file) => parentOf(name) === name || squashed(`/${file}`).endsWith(ending));
  }
}
