import { compareText, unique } from '../../model/collections';
import { isRequired } from '../../model/manifest';
import { isModuleName } from '../../model/module-name';
import type { Analysis } from '../../judge/needs/needs';

/** What the code needs or the build files require, and is absent here. Optional modules are not among them. */
export function missingModules({ needs, manifests, installed, graph }: Analysis): string[] {
  const declarations = manifests
    .flatMap((manifest) => manifest.declarations)
    .filter(({ phase }) => phase !== 'develop');
  const optional = new Set(
    declarations.filter((each) => !isRequired(each) || each.unmet).map(({ module }) => module),
  );
  const needed = needs().filter(
    ({ module, phase, strength, essentialTo, perl }) =>
      phase !== 'develop' && strength !== 'guarded' && !perl?.below && (essentialTo || !optional.has(module)),
  );
  const required = declarations.filter(
    (each) => isRequired(each) && each.condition === null && !graph.own.fileOf(each.module, ''),
  );
  const isAbsent = (module: string) =>
    installed.find(module)?.binaryFault !== null && !installed.otherSpelling(module);
  return unique([...needed, ...required].map(({ module }) => module))
    .filter((module) => module !== 'perl' && isModuleName(module) && isAbsent(module))
    .sort(compareText);
}
