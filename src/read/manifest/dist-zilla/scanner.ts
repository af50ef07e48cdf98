/** What the plug-ins that read the source will declare at the next release. */
import { uniqueBy } from '../../../model/collections';
import type { FileTree } from '../../../model/file-tree';
import { declaration, type Declaration, type Relationship } from '../../../model/manifest';
import { moduleOfFile } from '../../../model/module-name';
import { matchesAny } from '../../../model/perl-pattern';
import type { Phase } from '../../../model/phase';
import type { SourceScan } from '../../../model/source';
import { isVersion } from '../../../model/version';
import { finderNamed } from './files';
import { valuesIn, type Section } from './ini';

export interface Release {
  tree: FileTree;
  scan(file: string): SourceScan | null;
  plugins: readonly Section[];
  files: readonly string[];
  mainModule: string | null;
  /** A bundle is not known. */
  isPartlyKnown: boolean;
  /** The line of the bundle that is assumed to have [AutoPrereqs]. */
  assumedAt: number | null;
}

/** In the scanner's order, with the setting that names the files of each phase, and its default. */
const PHASES: [Phase, RegExp, string[]][] = [
  ['configure', /^configure_finder$/, []],
  ['runtime', /^finder$/, [':InstallModules', ':ExecFiles']],
  ['test', /^test_finder$/, [':TestFiles']],
  ['develop', /^develop_finder$/, [':ExtraTestFiles']],
];
const NEVER_INDEXED = ['Config', 'DB', 'Errno', 'NEXT', 'Pod::Functions'];
/** What each of the scanners but the one for plain Perl finds. */
const SCANNER_OF = new Map(
  Object.entries({ extends: 'Moose', with: 'Moose', superclass: 'Superclass', aliased: 'Aliased' }),
);

/** Where a bundle or a finder is not known, every likely file counts as scanned. */
const LIKELY: Partial<Record<Phase, RegExp>> = {
  runtime: /^(?:(?:lib|s?bin|scripts?)\/|[^/]+\.(?:pm|psgi)$)/,
  test: /^(?:(?:t|inc)\/|test\.pl$)/,
  develop: /^xt\//,
};

function filesOf(section: Section, release: Release): [Phase, string[]][] {
  const { files, tree, isPartlyKnown, assumedAt } = release;
  return PHASES.map(([phase, key, defaults]) => {
    const named = valuesIn([section], key);
    const finders = (named.length > 0 ? named : defaults).map((name) => finderNamed(name, release));
    const isChosen = named.length > 0 && section.line === assumedAt;
    const isKnown = (!isPartlyKnown || isChosen) && !finders.includes(null);
    const found = files.filter(
      (file) => finders.some((finds) => finds?.(file)) || (!isKnown && LIKELY[phase]?.test(file)),
    );
    const isPerl = (file: string) =>
      /\.(?:pm|pl|t|psgi)$/i.test(file) || /^#!.*perl(?:$|\s)/.test(tree.start(file) ?? '');
    return [phase, found.filter((file) => isPerl(file) && !/^t\/(?:author|release)-[^/]*\.t$/.test(file))];
  });
}

export function skipsOf(section: Section): string[] {
  return valuesIn([section], /^skips?$/);
}

export function autoPrereqs(section: Section, release: Release): Declaration[] {
  const relationship = (valuesIn([section], /^(?:type|relationship)$/)[0] ?? 'requires') as Relationship;
  const skips = skipsOf(section);
  const own = new Set(NEVER_INDEXED);
  const seenIn = scannerOf(section, release.tree);
  return filesOf(section, release).flatMap(([phase, files]) => {
    const scans = files.flatMap((file) => release.scan(file) ?? []);
    for (const { file, packages } of scans) {
      const paths = [file, file.replace(/^(?:t\/lib|t|lib)\//, '')];
      for (const name of [...packages, ...paths.map(moduleOfFile)]) own.add(name ?? '');
    }
    return uniqueBy(scans.flatMap(seenIn), String)
      .filter(([module]) => !own.has(module) && !matchesAny(skips, module))
      .map(([module, range]) => declaration({ module, range, phase, relationship }));
  });
}

function scannerOf(
  section: Section,
  tree: FileTree,
): (scan: SourceScan) => [module: string, version: string][] {
  const chosen = valuesIn([section], /^scanners?$/);
  const extra = valuesIn([section], /^extra_scanners?$/);
  const uses = (scanner: string) => chosen.length === 0 || [...chosen, ...extra].includes(scanner);
  // A further scanner may see any idiom.
  const seesAll = [...chosen, ...extra].some(
    (name) => !/^(?:Perl5|Superclass|TestMore|Moose|Aliased|POE)$/.test(name),
  );
  return ({ file, mentions, perlFeatures }) => {
    const seen = mentions.filter(({ autoDetected, via }) =>
      autoDetected ? uses(SCANNER_OF.get(via) ?? 'Perl5') : seesAll,
    );
    const found = seen.map(({ module, version }): [string, string] => [
      module,
      version && isVersion(version) ? version : '0',
    ]);
    // The scanner sees it only as a statement of one word, without a semicolon.
    if (
      uses('TestMore') &&
      /(?:^|[;{}])\s*done_testing\s*(?:\}|$)/.test(tree.read(file) ?? '') &&
      seen.some(({ module }) => module === 'Test::More')
    )
      found.push(['Test::More', '0.88']);
    for (const { what, version } of perlFeatures)
      if (/^(?:use|require) v?\d/.test(what)) found.push(['perl', version]);
    return found;
  };
}

/** [RecommendedPrereqs] reads comments such as `# RECOMMEND PREREQ: Some::Module 1.2`. */
export function recommendedPrereqs(section: Section, release: Release): Declaration[] {
  const comment = /^[ \t]*#[ \t]*(RECOMMEND|SUGGEST)[ \t]+PREREQ:[ \t]*(\S+)(?:[ \t]+(\S+))?/gm;
  return filesOf(section, release).flatMap(([phase, files]) =>
    (phase === 'develop' ? [] : files)
      .flatMap((file) => [...(release.tree.read(file) ?? '').matchAll(comment)])
      .map(([, word, module = '', range = '0']) =>
        declaration({ module, range, phase, relationship: word === 'SUGGEST' ? 'suggests' : 'recommends' }),
      ),
  );
}
