/** Which files a dist.ini releases and installs, and which of them its file finders find. */
import { pathMatcher } from '../../../model/glob';
import { matchesAny } from '../../../model/perl-pattern';
import { pluginsAmong, valuesIn, type Section } from './ini';

type Finder = (file: string) => boolean;

const quoted = (text: string) => text.replace(/\W/g, '\\$&');

/** Perl patterns of the files that the release lacks. */
export function leftOut(plugins: readonly Section[]): string[] {
  const gatherers = pluginsAmong(plugins, /Gather|^Generate|^TemplateModule/);
  // What one gatherer leaves, another may take or make.
  const only =
    gatherers.length === 1 && valuesIn(gatherers, /^(?:root|prefix)$/).length === 0 ? gatherers : [];
  const pruners = pluginsAmong(plugins, /^PruneFiles$/);
  return [
    ...valuesIn(only, /^exclude_filename$/).map((file) => `^${quoted(file)}$`),
    ...valuesIn(only, /^exclude_match$/),
    // It is matched against the name of each folder.
    ...valuesIn(only, /^prune_directory$/).map(
      (name) =>
        `(?:^|/)(?:${name.replace(/^(?:\^|\\A)?/, (mark) => (mark ? '' : '[^/]*')).replace(/(?:\$|\\z)?$/, (mark) => (mark ? '' : '[^/]*'))})/`,
    ),
    ...valuesIn(pruners, /^filenames?$/).map((start) => `^${quoted(start)}`),
    ...valuesIn(pruners, /^match(?:es)?$/),
  ];
}

export function execFolders(plugins: readonly Section[]): string[] {
  return pluginsAmong(plugins, /^ExecDir$/).map((section) => valuesIn([section], /^dir$/)[0] ?? 'bin');
}

const lies = (file: string, folders: readonly string[]) =>
  folders.some((folder) => file.startsWith(`${folder}/`));

/** Null for a finder that is not known. */
export function finderNamed(
  name: string,
  release: { plugins: readonly Section[]; mainModule: string | null },
  outer: readonly string[] = [],
): Finder | null {
  const { plugins, mainModule } = release;
  const isScript: Finder = (file) => lies(file, execFolders(plugins));
  const builtIn = new Map<string, Finder>([
    [':InstallModules', (file) => /^lib\/.*\.(?:pm|pod)$/.test(file)],
    [':MainModule', (file) => file === mainModule],
    [':IncModules', (file) => /^inc\/.*\.pm$/.test(file)],
    [':TestFiles', (file) => lies(file, ['t'])],
    [':ExtraTestFiles', (file) => lies(file, ['xt'])],
    [':ExecFiles', isScript],
    [':PerlExecFiles', isScript],
    [':ShareFiles', (file) => lies(file, ['share'])],
    [':AllFiles', () => true],
    [':NoFiles', () => false],
  ]);
  const own = pluginsAmong(plugins, /^FileFinder::(?:ByName|Filter)$/).filter(
    (section) => (section.name || section.plugin) === name,
  );
  if (own.length === 0 || outer.includes(name)) return builtIn.get(name) ?? null;

  const skips = valuesIn(own, /^(?:skips?|except)$/);
  if (own[0]?.plugin === 'FileFinder::Filter') {
    const sources = valuesIn(own, /^finder$/).map((each) => finderNamed(each, release, [...outer, name]));
    return sources.includes(null)
      ? null
      : (file) => sources.some((finds) => finds?.(file)) && !matchesAny(skips, file);
  }
  const [folders, globs, patterns] = [
    valuesIn(own, /^dirs?$/),
    valuesIn(own, /^files?$/),
    valuesIn(own, /^match(?:es|ing)?$/),
  ];
  const isNamed = pathMatcher(globs.map((glob) => `**/${glob}`));
  return (file) =>
    (folders.length === 0 || lies(file, folders)) &&
    (globs.length + patterns.length === 0 || isNamed(file) || matchesAny(patterns, file)) &&
    !matchesAny(skips, file);
}
