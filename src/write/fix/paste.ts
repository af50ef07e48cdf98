/** A fix as a person would type it. */
import { KEYWORD_OF } from '../../read/manifest/directives';
import { headingFor } from '../../read/manifest/dist-zilla/written';
import { builderOf } from '../../model/builders';
import { memoize } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import type { Finding, Fix } from '../../model/finding';
import type { ManifestKind } from '../../model/manifest';
import { dialectOf } from './dialect';

export function cpmLine({ module, version }: Fix): string {
  return `${module}:${version === '0' ? '' : ` { version: '${version}' }`}`;
}

/** Null for a file that a tool generates, such as META.json. */
export function pasteFor(fix: Fix, file: string, dialect: ManifestKind): string | null {
  const { module, version, phase, action, from } = fix;
  const optional = action === 'raise' && from?.relationship !== 'requires' ? from?.relationship : undefined;
  const statement = (keyword: string, separator: string) =>
    `${keyword} '${module}'${version === '0' ? '' : `${separator}'${version}'`};`;
  switch (dialect) {
    case 'meta':
      return null;
    case 'dist.ini':
      return `${module} = ${version}  ; in ${headingFor(phase)}`;
    case 'cpm':
      return `${cpmLine(fix)}  # in prereqs.${phase}.${optional ?? 'requires'}`;
    case 'module-install':
      return module === 'perl'
        ? `perl_version '${version}';`
        : statement(optional ?? KEYWORD_OF[phase], ' => ');
    case 'cpanfile': {
      const line = statement(optional ?? 'requires', ', ');
      return phase === 'runtime' ? line : `on ${phase} => sub { ${line} };`;
    }
    default: {
      const { keys, perlKey } = builderOf(file);
      if (module === 'perl' && perlKey) return `${perlKey} => '${version}',`;
      return `'${module}' => ${version === '0' ? '0' : `'${version}'`},  # in ${optional ?? keys[phase] ?? phase}`;
    }
  }
}

/** The line that recommends the module, in place of requiring it. */
function recommendationFor(fix: Fix, file: string, dialect: ManifestKind): string | null {
  const { module, phase } = fix;
  if (dialect === 'dist.ini')
    return pasteFor(fix, file, dialect)?.replace(/\[.*/, headingFor(phase, 'recommends')) ?? null;
  if (dialect === 'makemaker')
    return `'${module}' => '${fix.version}',  # in META_MERGE, under prereqs, ${phase}, recommends`;
  return pasteFor({ ...fix, action: 'raise', from: { phase, relationship: 'recommends' } }, file, dialect);
}

export function withPaste(findings: readonly Finding[], tree: FileTree): Finding[] {
  const dialect = memoize((file: string) => dialectOf(file, tree.read(file) ?? ''));
  return findings.map((each) => {
    const { mend: fix, manifest, rule, impact } = each;
    if (!fix || !manifest || fix.action === 'remove') return each;
    const target = [fix, manifest.file, dialect(manifest.file)] as const;
    const mayStayOptional = rule === 'undeclared' && impact === 'optional';
    return {
      ...each,
      paste: pasteFor(...target),
      alternative: mayStayOptional ? recommendationFor(...target) : null,
    };
  });
}
