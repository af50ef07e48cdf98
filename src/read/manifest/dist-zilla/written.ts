/** The prerequisites that a dist.ini spells out. */
import { declaration, type Declaration, type Relationship } from '../../../model/manifest';
import { isModuleName } from '../../../model/module-name';
import { matchesAny } from '../../../model/perl-pattern';
import { isPhase, type Phase } from '../../../model/phase';
import { valuesIn, type Section } from './ini';

export const DIST_INI = 'dist.ini';
export const LISTS = /^(?:Prereqs?|OptionalFeature|OSPrereqs|PerlVersionPrereqs)$/;

/** Node's names of the systems that perl's `$^O` calls otherwise. */
const SYSTEMS: Partial<Record<string, string>> = { win32: 'MSWin32', sunos: 'solaris' };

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

export function headingFor(phase: Phase, relationship: Relationship = 'requires'): string {
  const name = [phase, relationship].map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
  return name === 'RuntimeRequires' ? '[Prereqs]' : `[Prereqs / ${name}]`;
}

export function writtenIn(section: Section): Declaration[] {
  const { plugin, name, settings } = section;
  if (!LISTS.test(plugin)) return [];
  const fields = {
    ...slotOf(section),
    feature: plugin === 'OptionalFeature' ? name : null,
    condition: /^(?:OS|PerlVersion)/.test(plugin) ? ('machine' as const) : null,
    unmet: plugin === 'OSPrereqs' && !isThisSystem(name),
    isMet: plugin === 'OSPrereqs' && isThisSystem(name),
  };
  return settings
    .filter(({ key }) => isModuleName(key))
    .map(({ key, value, line }) =>
      declaration({ ...fields, module: key, range: value || '0', place: { file: DIST_INI, line } }),
    );
}

/** `!` negates, and `~` starts a pattern. */
function isThisSystem(condition: string): boolean {
  const [, negated, isPattern, name = ''] = /^(!)?(~)?(.*)/.exec(condition) ?? [];
  const system = SYSTEMS[process.platform] ?? process.platform;
  return !negated === (isPattern ? matchesAny([name.toLowerCase()], system.toLowerCase()) : name === system);
}

/** This is Perl code that runs on the user's machine, so any module that it names may be declared there. */
export function namedInCode(code: string, file: string, firstLine: number): Declaration[] {
  return code.split('\n').flatMap((text, index) =>
    (text.replace(/^\s*#.*/, '').match(/(?<=['"])[A-Za-z]\w*(?:::\w+)*(?=['"])|\b\w+(?:::\w+)+/g) ?? []).map(
      (module) =>
        declaration({
          module,
          phase: 'runtime',
          range: null,
          condition: 'other',
          place: { file, line: firstLine + index },
        }),
    ),
  );
}
