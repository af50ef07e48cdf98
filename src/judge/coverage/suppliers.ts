/** The ways in which this very module may be supplied, although nothing that the audit could read declares it. */
import { aliensInstalling } from '../../model/aliens';
import { memoize } from '../../model/collections';
import { lastName } from '../../model/module-name';
import type { Need } from '../../model/need';
import { submoduleFinder } from '../../read/scan/submodules';
import type { Declared } from './declared';
import type { Facts } from './facts';
import { comesWith, mayComeWith } from './relatives';

export const submoduleDoubt = (path: string) => `It may be in the submodule ${path}.`;

const submodules = memoize(({ roles, tree }: Facts) => submoduleFinder(roles.absentSubmodules, tree));

export function otherSupplier(
  { module, phase }: Need,
  { facts, declarationsOf }: Declared,
): string | undefined {
  const alien = aliensInstalling(module).find((name) => declarationsOf(name).length > 0);
  const submodule = submodules(facts)(module, phase === 'test');
  return alien ? `It may come with ${alien}.` : submodule && submoduleDoubt(submodule);
}

/** A second doubt says why the module is more likely declared than not. */
export function mayBeDeclared(module: string, known: Declared): string[] {
  const { manifest, declarationsOf, declarations } = known;
  // The author had to write it down, so no plug-in declares it.
  if (manifest.complete && declarationsOf(module).length === 0 && known.facts.wasWritten(module)) return [];
  if (manifest.onlyReleased.includes(module))
    return ['META.json lists it, so the bundle in dist.ini may declare it.'];
  const isRelative = (word: string) =>
    /^[A-Z]/.test(word) &&
    declarationsOf(word).length === 0 &&
    (comesWith(word, module, known) || (word.includes('::') && mayComeWith(word, module, known)));
  return manifest.unevaluated.flatMap(({ doubt, words, isOpenEnded }) => {
    // The name of a module that has a literal entry is accounted for.
    const names = declarationsOf(module).length > 0 ? [] : [module, lastName(module)];
    const word = names.find((name) => words.has(name)) ?? (names[0] && [...words.keys()].find(isRelative));
    if (word)
      return word === module
        ? ['A list is computed.', `${words.get(word)} names it.`]
        : [doubt, `${words.get(word)} names ${word}.`];
    if (!isOpenEnded) return [];
    const isPartlyRead = declarations.some(
      (each) => each.phase === 'runtime' && each.place && each.module !== 'perl',
    );
    return manifest.complete || isPartlyRead ? [doubt] : [doubt, 'None of its list could be read.'];
  });
}
