/** The plug-ins of a dist.ini in the order in which Dist::Zilla runs them, with the bundles opened. */
import { valuesIn, type Section } from './ini';

/** Of each bundle, the plug-ins that bear on prerequisites or on the files, with their settings. */
type Bundle = (
  option: (key: string) => string | undefined,
) => [plugin: string, settings?: Record<string, string>][];

const basic: Bundle = () => [['GatherDir'], ['ExecDir'], ['ShareDir'], ['MakeMaker']];
const starter: Bundle = (option) => {
  const installer = option('installer') ?? 'MakeMaker';
  return [
    ['GatherDir'],
    ['Test::ReportPrereqs'],
    [installer],
    ...(Number(option('revision')) >= 6 ? [['PrereqsFile'] as [string]] : []),
    ['ShareDir'],
    ['ExecDir', { dir: installer.startsWith('ModuleBuildTiny') ? 'script' : 'bin' }],
  ];
};
const milla: Bundle = (option) => [
  ['Git::GatherDir'],
  ['Prereqs::FromCPANfile'],
  [option('installer') ?? 'ModuleBuildTiny'],
  ['ExecDir', { dir: 'script' }],
  ['ShareDir'],
];
const BUNDLES: [RegExp, Bundle][] = [
  [/^@(?:Basic|Classic|FakeClassic)$/, basic],
  [/^@Starter(?:::Git)?$/, starter],
  [/^@Milla$/, milla],
  [/^@(?:Git|GitHub|Git::\w+|TestingMania)$/, () => []],
];

/** Plug-ins that require nothing for users. They write metadata, manuals, versions or authors' tests, or they release. */
const INERT = new RegExp(
  `^(?:${String.raw`(?:Test|Git|GitHub|Run|Meta|MetaProvides|Readme|FileFinder|Config|Software|Regenerate)::.+
    \w*(?:Tests?|Release|Readme|README|Changes|Change[lL]og|Pod|License|Version|Contributors?|Manifest|Upload|Check|Travis|Twitter)[\w:]*
    \w*Meta\w* Gather\w+(?:::Template)? Prune\w+ Copy\w+ \w*ShareDirs? ExecDir Encoding FinderCode FileMode NameFromDirectory
    (?:Generate|Inline|Template)(?:Files?|Module)(?:::\w+)? AssertOS Authority AuthorDeps Bootstrap::\w+ Bugtracker Clean
    CPANFile Deprecated DistINI DOAP EmailNotify Homepage Insert\w+ InstallGuide Keywords lib OnlyCorePrereqs PkgDist Prepender
    Prereqs::(?:AuthorDeps|Plugins) PromptIfStale Repository RequiresExternal SecurityPolicy Signature StaticInstall Substitute SetScriptShebang
    (?:\w+::)+(?:Upload|Thanks)`.replace(/\s+/g, '|')})$`,
);

export function isInert({ plugin }: Section): boolean {
  return plugin === '' || (INERT.test(plugin) && !/^Prereqs?::.*Version|Merge/.test(plugin));
}

/** A bundle that is not known stays in the list, under its own name. */
export function openBundles(sections: readonly Section[]): Section[] {
  return sections.flatMap((section) => {
    if (!section.plugin.startsWith('@')) return section;
    const isFilter = /^@(?:Filter|ConfigSlicer)$/.test(section.plugin);
    const name = isFilter ? (valuesIn([section], /^-?bundle$/)[0] ?? '') : section.plugin;
    const bundle = BUNDLES.find(([pattern]) => pattern.test(name))?.[1];
    if (!bundle) return { ...section, plugin: name };
    return bundle((key) => section.settings.find((each) => each.key === key)?.value)
      .filter(([plugin]) => !isTurnedOff(plugin, section))
      .map(([plugin, defaults]) => partOf(section, plugin, defaults));
  });
}

/** A bundle hands `Plugin.key = value` on to that plug-in. */
export function partOf(bundle: Section, plugin: string, defaults: Record<string, string> = {}): Section {
  const { line } = bundle;
  const given = bundle.settings
    .filter(({ key }) => key.startsWith(`${plugin}.`))
    .map((each) => ({ ...each, key: each.key.slice(plugin.length + 1).replace(/\[\w*\]$/, '') }));
  const rest = Object.entries(defaults).filter(([key]) => !given.some((each) => each.key === key));
  return {
    plugin,
    name: '',
    line,
    settings: [...given, ...rest.map(([key, value]) => ({ key, value, line }))],
  };
}

export function isTurnedOff(plugin: string, bundle: Section): boolean {
  const removed = valuesIn([bundle], /^-?(?:remove|omit|skip_plugin|disable)/);
  if (removed.some((name) => name.replace(/^Git::/, '') === plugin.replace(/^Git::/, ''))) return true;
  return (
    plugin === 'AutoPrereqs' &&
    (valuesIn([bundle], /^auto_?prereqs?$/i).includes('0') ||
      valuesIn([bundle], /^(?:no|skip|disable)_auto_?prereqs?$/i).includes('1'))
  );
}
