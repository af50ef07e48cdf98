import { AuditError } from '../model/audit-error';
import { isModuleName, moduleOfFile } from '../model/module-name';
import { explainNeed } from '../write/query/why';
import type { Invocation } from './command';
import { answer } from './subject';

export function why(invocation: Invocation): Promise<number> {
  const [name = '', folder = '.'] = invocation.positionals;
  const module = moduleOfFile(name) ?? name;
  if (!isModuleName(module)) {
    throw new AuditError(
      name ? `"${name}" is not a module's name.` : 'No module was named.',
      'Write, for example: prereq-audit why List::Util',
    );
  }
  return answer(folder, invocation, (analysis) => explainNeed(module, analysis));
}
