/** Reads what a dist.ini declares, and which of its plug-ins declare more. */
import { declaration, type Declaration, type Relationship } from '../model/manifest';
import { isModuleName } from '../model/module-name';
import { isPhase, type Phase } from '../model/phase';
import { readIni, valuesIn, type Section } from './ini';

export interface DistIni {
  sections: Section[];
  declarations: Declaration[];
  /** Whether a plug-in is on, by itself or through a known bundle. */
  uses(plugin: RegExp): boolean;
  /** Whether the file turns a plug-in of a bundle off. */
  removes(plugin: RegExp): boolean;
  unknownBundle: string | null;
  /** Patterns of the modules that [AutoPrereqs] is told to leave alone. */
  skip: string[];
}

const FILE = 'dist.ini';

/** The plug-ins of a bundle that matter here. */
const KNOWN_BUNDLES: [RegExp, string[]][] = [
  [/^@(?:Basic|Classic|FakeClassic|Starter(?:::Git)?)$/, ['MakeMaker']],
  [/^@Milla$/, ['Prereqs::FromCPANfile', 'ModuleBuildTiny']],
  [/^@(?:Git|GitHub|Git::\w+|TestingMania|ConfigSlicer)$/, []],
];

export function readDistIni(text: string): DistIni {
  const sections = readIni(text);
  const named = (plugin: RegExp) => sections.filter((section) => plugin.test(section.plugin));
  const bundleSections = named(/^@/);
  const bundles = bundleSections.map((section) =>
    section.plugin === '@Filter' ? (valuesIn([section], /^-?bundle$/)[0] ?? '') : section.plugin,
  );
  const removed = valuesIn(bundleSections, /^-?(?:remove|omit|skip_plugin|disable)/);
  const turnedOff =
    valuesIn(bundleSections, /^auto_?prereqs?$/i).includes('0') ||
    valuesIn(bundleSections, /^(?:no|skip|disable)_auto_?prereqs?$/i).includes('1');
  const removes = (plugin: RegExp) =>
    [...removed, ...(turnedOff ? ['AutoPrereqs'] : [])].some((name) => plugin.test(name));
  const bundled = bundles
    .flatMap((bundle) => KNOWN_BUNDLES.find(([name]) => name.test(bundle))?.[1] ?? [])
    .filter((plugin) => !removed.includes(plugin));

  const softened = named(/^Prereqs::Soften$/).flatMap(softenedIn);
  const dropped = [
    ...valuesIn(named(/^RemovePrereqs$/), /^remove$/),
    ...softened.map(({ module }) => module),
  ];
  return {
    sections,
    declarations: [
      ...sections
        .flatMap(declarationsIn)
        .filter(({ module, phase }) => phase === 'develop' || !dropped.includes(module)),
      ...softened,
    ],
    uses: (plugin) => named(plugin).length > 0 || bundled.some((name) => plugin.test(name)),
    removes,
    unknownBundle: bundles.find((bundle) => !KNOWN_BUNDLES.some(([name]) => name.test(bundle))) ?? null,
    skip: [
      ...valuesIn(named(/^AutoPrereqs/), /^skips?$/),
      ...valuesIn(bundleSections, /^(?:AutoPrereqs\.skip|(?:auto_?)?prereqs?_skip|skip_prereqs?)/),
      ...dropped.map((module) => `^${module}$`),
    ],
  };
}

/** The phase and relationship of a [Prereqs] section, from its name or its settings. */
export function slotOf(section: Section): { phase: Phase; relationship: Relationship } {
  const [, namedPhase, namedRelationship] =
    /^(Build|Test|Runtime|Configure|Develop)?(Requires|Recommends|Suggests|Conflicts)$/.exec(section.name) ??
    [];
  const phase = (valuesIn([section], /^-phase$/)[0] ?? namedPhase ?? 'runtime').toLowerCase();
  const relationship = (
    valuesIn([section], /^-(?:relationship|type)$/)[0] ??
    namedRelationship ??
    'requires'
  ).toLowerCase();
  return { phase: isPhase(phase) ? phase : 'develop', relationship: relationship as Relationship };
}

function declarationsIn(section: Section): Declaration[] {
  const { plugin, name, settings } = section;
  if (/^(?:DynamicPrereqs|MakeMaker::Awesome|.*::MakeMaker)/.test(plugin)) {
    // These hold Perl code that runs on the user's machine; any module that it names may be declared there.
    return settings.flatMap(({ value, line }) =>
      (value.match(/(?<=['"])[A-Za-z]\w*(?:::\w+)*(?=['"])|\b\w+(?:::\w+)+/g) ?? []).map((module) =>
        declaration({
          module,
          phase: 'runtime',
          range: null,
          condition: 'other',
          place: { file: FILE, line },
        }),
      ),
    );
  }
  if (!/^(?:Prereqs?|OptionalFeature|OSPrereqs|PerlVersionPrereqs)$/.test(plugin)) return [];
  const fields = {
    ...slotOf(section),
    feature: plugin === 'OptionalFeature' ? name : null,
    condition: /^(?:OS|PerlVersion)/.test(plugin) ? ('machine' as const) : null,
  };
  return settings
    .filter(({ key }) => isModuleName(key))
    .map(({ key, value, line }) =>
      declaration({ ...fields, module: key, range: value || '0', place: { file: FILE, line } }),
    );
}

function softenedIn({ settings }: Section): Declaration[] {
  return settings
    .filter(({ key }) => key === 'module')
    .map(({ value, line }) =>
      declaration({
        module: value,
        phase: 'runtime',
        relationship: 'recommends',
        range: null,
        place: { file: FILE, line },
      }),
    );
}
