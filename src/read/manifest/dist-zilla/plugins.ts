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

/** By its name, a plug-in declares prerequisites, writes the build file, or builds something that needs tools. */
const MAY_DECLARE =
  /Prereq|Requi|Depend|Deps|Recommend|Suggest|FromCPANfile|MakeMaker|ModuleBuild|Install(?:er|::)|Alien|FFI|Inline(?:Module|IncludeC)|Task|Feature|Conflicts|Dynamic|MergeFile|MetaMerge|^Author::|^=/i;
/** These only check prerequisites or list them, or declare what authors need. */
const ONLY_REPORTS =
  /^(?:Test::|Git::|Check|Ensure|OnlyCore|PrereqsClean|AuthorDeps|RequiresExternal|Prereqs::(?:AuthorDeps|Plugins))|Tests?$/;

export function mayDealWithPrerequisites({ plugin }: Section): boolean {
  return MAY_DECLARE.test(plugin) && !ONLY_REPORTS.test(plugin);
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
