import { PHASES } from '../../model/phase';
import { REPORT_SCHEMA } from '../../model/report';
import { isVersion } from '../../model/version';
import { count } from '../../model/wording';
import { jsonReport } from '../report/json';
import { plain } from '../report/phrases';
import type { Listed } from './list';

export const LIST_FORMATS = {
  text: asText,
  json: (modules: Listed[]) => jsonReport({ schema: REPORT_SCHEMA, modules }),
  yaml: async (modules: Listed[]) =>
    (await import('../../system/yaml')).formatYaml({ schema: REPORT_SCHEMA, modules }),
  cpanfile: asCpanfile,
};

function asText(modules: Listed[]): string {
  const rows = modules.map(
    ({ module, version, installed, required, phase, strength, core, modules: members, path }) => {
      const remarks = [
        phase === 'runtime' ? null : phase,
        strength === 'guarded' ? 'optional' : strength === 'lazy' && 'lazy',
        core && 'core',
        required && `needs ${required}`,
        members && members.length > 1 && count(members.length, 'module'),
      ];
      return [
        module,
        installed ? (version ?? '-') : 'missing',
        remarks.filter(Boolean).join(', '),
        path ?? '',
      ].map(plain);
    },
  );
  const widths = [0, 1, 2].map((column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return rows
    .map(
      (row) =>
        `${row
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}

/** The versions are those that the code needs, not those that happen to be installed. */
function asCpanfile(modules: Listed[]): string {
  const blocks = PHASES.flatMap((phase) => {
    const lines = modules
      .filter((each) => (each.phase ?? 'runtime') === phase && each.module !== 'perl')
      .map(
        ({ module, required, strength }) =>
          `${strength === 'guarded' ? 'suggests' : 'requires'} '${module}'${required && isVersion(required) ? `, '${required}'` : ''};\n`,
      );
    if (lines.length === 0) return [];
    return phase === 'runtime'
      ? lines.join('')
      : `on ${phase} => sub {\n${lines.map((line) => `    ${line}`).join('')}};\n`;
  });
  return blocks.join('\n');
}
