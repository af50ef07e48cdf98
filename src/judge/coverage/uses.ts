/** Whether anything uses a declared module, in the widest sense: `unused` and `test-only` must not cry wolf. */
import { memoize, uniqueBy } from '../../model/collections';
import { isBuildFile, isRequired, type Declaration } from '../../model/manifest';
import { liesUnder, shortNames } from '../../model/module-name';
import type { Need } from '../../model/need';
import type { Phase } from '../../model/phase';
import { isStronger } from '../../model/source';
import { languageIn, mayBeRead } from '../../read/scan/languages';
import type { Facts } from './facts';
import type { Declared } from './declared';
import { comesWith, mayComeWith } from './relatives';

const CONFIGURATION =
  /^(?!(?:x?t|author|maint|examples?|eg)\/|\.|META\.|MYMETA\.|prereqs\.|cpm\.yml|dist\.ini|weaver\.ini|minil\.toml).*\.(?:ya?ml|conf|cfg|ini|json|toml|xml|tt2?|ep|tx|mas|mc|xs)$/;
const FOR_TLS = /^(?:IO::Socket::SSL|Net::SSLeay|Crypt::SSLeay|LWP::Protocol::https|Mozilla::CA)$/;
const MOST_CONFIGURATION_FILES = 500;

/** The declarations that a person wrote and could delete. */
export function deletable({ declarations }: Declared): Declaration[] {
  const written = declarations.filter(
    (each) => isRequired(each) && each.place !== null && each.condition === null && each.module !== 'perl',
  );
  return uniqueBy(written, ({ module, phase }) => `${module} ${phase}`);
}

/** Whether a need or a name in the code of one of these phases points at the module, or at a relative that `counts`. */
export function isUsedIn(
  phases: readonly Phase[],
  module: string,
  known: Declared,
  counts: (relative: Need) => boolean = () => true,
): boolean {
  const { facts } = known;
  const needs = facts.needs().filter(({ phase }) => phases.includes(phase));
  if (needs.some((need) => need.module === module)) return true;
  const isRelated = (other: string) => comesWith(module, other, known) || mayComeWith(module, other, known);
  if (needs.some((need) => need.module !== 'perl' && isRelated(need.module) && counts(need))) return true;

  const short = shortNames(module);
  // Devel::PatchPerl may be wanted for `patchperl`.
  const program = short.at(-1)?.toLowerCase() ?? '';
  const files = facts.scopes
    .filter(({ phase }) => phases.includes(phase))
    .flatMap(({ files: each }) => [...each.keys()]);
  const names = (file: string) => {
    const scan =
      facts.roles.roots.get(file)?.kind === 'build-file' && !phases.includes('build')
        ? null
        : facts.scan(file);
    // A build file names every prerequisite.
    if (!scan || isBuildFile(file)) return false;
    return (
      scan.linesNaming(module, true).length > 0 ||
      (FOR_TLS.test(module) && scan.linesNaming('https', false).length > 0) ||
      (program.length > 6 && scan.linesNaming(program, false).length > 0) ||
      short.some((name) => scan.linesNaming(name, false).length > 0)
    );
  };
  return files.some(names) || (phases.includes('runtime') && configurationWords(facts)(module, short));
}

const configurationWords = memoize(({ tree }: Facts) => {
  const files = tree.files.filter((file) => CONFIGURATION.test(file)).slice(0, MOST_CONFIGURATION_FILES);
  const words = new Set(files.flatMap((file) => tree.read(file)?.match(/\b[A-Z]\w*(?:::\w+)*/g) ?? []));
  return (module: string, short: string[]) => words.has(module) || short.some((name) => words.has(name));
});

/** These list prerequisites, or files. */
const ONLY_LISTS =
  /(?:^|\/)(?:(?:MY)?META\.\w+|MANIFEST.*|Makefile|(?:dist|weaver)\.ini|cpm\.yml|prereqs\.\w+|[^/]*cpanfile[^/]*|Build|minil\.toml)$/;

const namesInTree = memoize(({ tree, manifests, scopes }: Facts) => {
  const judged = new Set(
    scopes.flatMap(({ phase, files }) => (phase === 'develop' ? [] : [...files.keys()])),
  );
  const holders = new Map<string, string>();
  for (const file of tree.files) {
    if (judged.has(file) || !mayBeRead(file) || isBuildFile(file) || ONLY_LISTS.test(file)) continue;
    if (manifests.some((each) => each.file === file)) continue;
    // Outside Perl, a single word is a module's name only where it is loaded.
    const name = languageIn(tree)(file)
      ? /\b[A-Za-z]\w*(?:::\w+)*/g
      : /(?<=\buse |\brequire | -[Mm])[\w:]+|(?<![\w-])[A-Za-z]\w*(?:::\w+)+/g;
    const text = languageIn(tree)(file) ? tree.read(file) : tree.peek(file);
    for (const word of text?.match(name) ?? []) if (!holders.has(word)) holders.set(word, file);
  }
  return holders;
});

/** A file that names the module, of those that no user's need comes from. */
export function namedElsewhere(module: string, facts: Facts): string | undefined {
  return namesInTree(facts).get(module);
}

/** Whether it may be declared for the sake of a dependency: one that loads it, or tries to. */
export function servesDependency(module: string, phases: readonly Phase[], known: Declared): boolean {
  const { installed } = known.facts;
  const used = known.needs.filter(
    (need) =>
      phases.includes(need.phase) && isStronger(need.strength, 'guarded') && !installed.core(need.module),
  );
  return used.some(
    ({ module: other }) =>
      other !== module &&
      (liesUnder(module, other) || installed.brings(other, module) || installed.names(other, module)),
  );
}
