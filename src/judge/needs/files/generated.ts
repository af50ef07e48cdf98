import type { FileTree } from '../../../model/file-tree';
import { lastName } from '../../../model/module-name';

const MAY_NAME_A_PRODUCT = /^(?:\.gitignore|Makefile\.PL|Build\.PL|dist\.ini|(?:builder|inc)\/[^/]*\.pm)$/;

/** The modules that the build makes: from a template, from XS, or at a path that a build file names. */
export function generatedModules(tree: FileTree): Set<string> {
  const found = (file: string, pattern: RegExp) =>
    [...(tree.read(file)?.matchAll(pattern) ?? [])].map(([, name = '']) => name);
  const names = tree.files.flatMap((file) => {
    if (file.endsWith('.xs')) return found(file, /^MODULE\s*=\s*\S+\s+PACKAGE\s*=\s*([\w:]+)/gm);
    if (MAY_NAME_A_PRODUCT.test(file)) return found(file, /\blib\/([\w/]{1,200})\.pm\b/g);
    return /^(?:lib\/)?(.*)[._]pm\.(?:PL|in)$/.exec(file)?.[1] ?? /^lib\/(.*)\.in$/.exec(file)?.[1] ?? [];
  });
  return new Set(names.map((name) => name.replaceAll('/', '::')));
}

const MAY_MAKE_MODULES =
  /(?:^|\/)(?:\.gitignore|\w+\.PL|GNUmakefile|Makefile(?:\.am|\.in)?|configure\.(?:ac|in)|dist\.ini)$/;

/** A file that may yield an absent module: a template of that name, or a part of the build that names its file. */
export function possibleSourceOf(module: string, tree: FileTree): string | undefined {
  const name = lastName(module);
  const isTemplate = new RegExp(`(?:^|/)${name}[._](?:pm[._-].+|yp|y|eyp|xs|i|pm\\w+)$`);
  const names = new RegExp(`\\b${name}[._]pm\\b`);
  return tree.files.find(
    (file) => isTemplate.test(file) || (MAY_MAKE_MODULES.test(file) && names.test(tree.read(file) ?? '')),
  );
}
