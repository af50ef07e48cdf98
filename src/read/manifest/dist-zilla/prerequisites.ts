/**
 * Applies the plug-ins in their order, since each may take away or soften what the earlier ones declared. A condition
 * is written into the build file, where no later plug-in sees it.
 */
import { groupBy } from '../../../model/collections';
import {
  declaration,
  isRequired,
  isUnconditional,
  type Declaration,
  type Relationship,
} from '../../../model/manifest';
import { isPhase, type Phase } from '../../../model/phase';
import { minimumOf } from '../../../model/range';
import { highest, isBelow } from '../../../model/version';
import { pluginsAmong, valuesIn, type Section } from './ini';
import { autoPrereqs, recommendedPrereqs, type Release } from './scanner';
import { DIST_INI, LISTS, namedInCode, writtenIn } from './written';

export interface PluginContext extends Release {
  /** What the cpanfile or the prerequisites file lists, and the section that brings it in. */
  listed: { section: Section | undefined; declarations: readonly Declaration[] };
}

type Step = (
  section: Section,
  earlier: readonly Declaration[],
  context: PluginContext,
) => readonly Declaration[];

const adding =
  (more: (section: Section, context: PluginContext) => readonly Declaration[]): Step =>
  (section, earlier, context) => [...earlier, ...more(section, context)];
const first = (section: Section, key: RegExp) => valuesIn([section], key)[0];
const required = (phase: Phase, module: string, range: string | null = '0') =>
  declaration({ module, phase, range });

export const SCANNER = /^AutoPrereqs?(?:::\w+)?$/;

/** What these plug-ins require for the code that they write. Null where the version is worked out. */
const ALWAYS_REQUIRED: Record<string, [Phase, Record<string, string | null>]> = {
  'ModuleBuildTiny(?:::Fallback)?': ['configure', { 'Module::Build::Tiny': null }],
  DistBuild: ['configure', { 'Dist::Build': null }],
  CheckBin: ['configure', { 'Devel::CheckBin': '0' }],
  CheckLib: ['configure', { 'Devel::CheckLib': '0.9' }],
  'Test::CheckDeps': ['test', { 'Test::More': '0.94', 'Test::CheckDeps': '0.010' }],
  'Test::CheckBreaks|ReportVersions::Tiny': ['test', { 'Test::More': '0.88' }],
  'Test::DiagINC': ['test', { 'Test::DiagINC': '0.002' }],
  'Test::UseAllModules': ['test', { 'Test::UseAllModules': '0' }],
};

const STEPS: [RegExp, Step][] = [
  [LISTS, adding(writtenIn)],
  [SCANNER, adding(autoPrereqs)],
  [/^RecommendedPrereqs$/, adding(recommendedPrereqs)],
  [
    /^RemovePrereqs$/,
    (section, earlier) =>
      earlier.filter((each) => !isUnconditional(each) || !removedBy(section).includes(each.module)),
  ],
  [/^Prereqs::Soften$/, soften],
  [/^DynamicPrereqs|^(?:MakeMaker|ModuleBuild)::(?:Awesome|Custom)$|^Author::.*::MakeMaker$/, adding(inCode)],
  [/^MakeMaker(?:::(?:Awesome|Custom|Fallback|IncShareDir|Highlander))?$/, adding(forMakeMaker)],
  [
    /^ModuleBuild(?:::Custom)?$/,
    adding(() => [required('configure', 'Module::Build', null), required('build', 'Module::Build', null)]),
  ],
  [/^(?:Test::Compile|CompileTests)$/, adding(forCompileTest)],
  [/^Test::ReportPrereqs$/, adding(forReport)],
  [
    /^MinimumPerl(?:Fast)?$/,
    adding((section) => (statedPerl(section) ? [required('runtime', 'perl', statedPerl(section))] : [])),
  ],
  ...Object.entries(ALWAYS_REQUIRED).map(([plugin, [phase, modules]]): [RegExp, Step] => [
    new RegExp(`^(?:${plugin})$`),
    adding(() => Object.entries(modules).map(([module, range]) => required(phase, module, range))),
  ]),
];

export function isImplemented({ plugin }: Section): boolean {
  return STEPS.some(([pattern]) => pattern.test(plugin));
}

export function removedBy(section: Section): string[] {
  return section.plugin === 'RemovePrereqs' ? valuesIn([section], /^(?:remove|modules_to_remove)$/) : [];
}

export function statedPerl(section: Section): string | null {
  return first(section, /^(?:perl|version)$/) ?? null;
}

export function applyPlugins(context: PluginContext): Declaration[] {
  const { section: lister, declarations: listed } = context.listed;
  let declared = lister ? [] : listed;
  for (const section of context.plugins) {
    if (section === lister) declared = [...declared, ...listed];
    for (const [pattern, step] of STEPS)
      if (pattern.test(section.plugin)) declared = step(section, declared, context);
  }
  return [...declared, ...levelled(declared)];
}

/** At the end, a module that several of these phases require gets the highest minimum version in each. */
function levelled(declarations: readonly Declaration[]): Declaration[] {
  const installed = declarations.filter(
    (each) => isRequired(each) && isUnconditional(each) && /^(?:runtime|build|test)$/.test(each.phase),
  );
  const minimum = ({ range }: Declaration) => minimumOf(range ?? '0');
  return [...groupBy(installed, ({ module }) => module).values()].flatMap((all) => {
    const top = highest(all, minimum);
    return [...groupBy(all, ({ phase }) => phase)].flatMap(([phase, own]) =>
      top && own.every((each) => isBelow(minimum(each), minimum(top)))
        ? required(phase, top.module, minimum(top))
        : [],
    );
  });
}

function soften(section: Section, earlier: readonly Declaration[]): Declaration[] {
  const ofFeatures =
    first(section, /^modules_from_features$/) === '1'
      ? earlier.filter(({ feature }) => feature !== null)
      : [];
  const modules = [...valuesIn([section], /^modules?$/), ...ofFeatures.map(({ module }) => module)];
  const to = first(section, /^to_relationship$/) ?? 'recommends';
  const copies = valuesIn([section], /^copy_to$/).map((slot) => slot.split('.'));
  return earlier.flatMap((each) => {
    if (
      !modules.includes(each.module) ||
      !isRequired(each) ||
      !isUnconditional(each) ||
      /^(?:configure|develop)$/.test(each.phase)
    )
      return each;
    // No line of the file holds the result, so there is none to fix.
    return [[each.phase, to], ...copies].flatMap(([phase = '', relationship]) =>
      isPhase(phase) && relationship !== 'none'
        ? { ...each, phase, relationship: relationship as Relationship, place: null }
        : [],
    );
  });
}

function inCode({ plugin, settings }: Section, { tree }: PluginContext): Declaration[] {
  const template = plugin.endsWith('::Custom')
    ? [plugin.startsWith('Make') ? 'Makefile.PL' : 'Build.PL']
    : [];
  const included = settings.filter(({ key }) => key.endsWith('_file')).map(({ value }) => value);
  return [
    ...settings
      .filter(({ key }) => key !== '-condition')
      .flatMap(({ value, line }) => namedInCode(value, DIST_INI, line)),
    ...[...template, ...included].flatMap((file) => namedInCode(tree.read(file) ?? '', file, 1)),
  ];
}

function forMakeMaker(section: Section, { plugins, files }: PluginContext): Declaration[] {
  const isShared = pluginsAmong(plugins, /^ShareDir$/).some((each) =>
    files.some((file) => file.startsWith(`${first(each, /^dir$/) ?? 'share'}/`)),
  );
  return [
    required('configure', 'ExtUtils::MakeMaker', first(section, /^eumm_version$/)),
    ...(isShared ? [required('configure', 'File::ShareDir::Install', '0.06')] : []),
  ];
}

function forCompileTest(section: Section): Declaration[] {
  const phase = first(section, /^phase$/) ?? (first(section, /^xt_mode$/) === '1' ? 'develop' : 'test');
  const modules = [
    'File::Spec',
    'IPC::Open3',
    'IO::Handle',
    ...(first(section, /^fake_home$/) === '1' ? ['File::Temp'] : []),
  ];
  const testMore = first(section, /^bail_out_on_fail$/) === '1' ? '0.94' : '0';
  return isPhase(phase)
    ? [required(phase, 'Test::More', testMore), ...modules.map((module) => required(phase, module))]
    : [];
}

function forReport(section: Section): Declaration[] {
  const modules = [
    'Test::More',
    'File::Spec',
    first(section, /^version_extractor$/) ?? 'ExtUtils::MakeMaker',
  ];
  return [
    ...modules.map((module) => required('test', module)),
    declaration({ module: 'CPAN::Meta', phase: 'test', relationship: 'recommends', range: '2.120900' }),
  ];
}
