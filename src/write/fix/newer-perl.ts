import type { Finding } from '../../model/finding';
import type { Gate, Report } from '../../model/report';
import { highest } from '../../model/version';
import type { Project } from '../../judge/needs/project';
import { concernsOldPerls } from '../../judge/verdict/severity';
import { dialectOf } from './dialect';
import { pasteFor } from './paste';

/** The declaration of perl that makes the findings about old perls moot. */
export function newerPerl(findings: readonly Finding[], gate: Gate, { tree }: Project): Report['newerPerl'] {
  const settled = findings.filter((each) => concernsOldPerls(each, gate));
  const { breaksBelow: version, manifest } = highest(settled, ({ breaksBelow }) => breaksBelow ?? '0') ?? {};
  if (!version || !manifest) return null;
  const { file } = manifest;
  const fix = { action: 'add', module: 'perl', phase: 'runtime', version, from: null } as const;
  return { version, file, paste: pasteFor(fix, file, dialectOf(file, tree.read(file) ?? '')) };
}
