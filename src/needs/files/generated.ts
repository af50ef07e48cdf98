import type { FileTree } from '../../model/distribution';

const MAY_NAME_A_PRODUCT = /^(?:\.gitignore|Makefile\.PL|Build\.PL|dist\.ini|(?:builder|inc)\/[^/]*\.pm)$/;

/** The modules that the build makes: from a template, from XS, or at a path that a build file names. */
export function generatedModules(tree: FileTree): Set<string> {
  const found = (file: string, pattern: RegExp) =>
    [...(tree.read(file)?.matchAll(pattern) ?? [])].map(([, name = '']) => name);
  const names = tree.files.flatMap((file) => {
    if (file.endsWith('.xs')) return found(file, /^MODULE\s*=\s*\S+\s+PACKAGE\s*=\s*([\w:]+)/gm);
    if (MAY_NAME_A_PRODUCT.test(file)) return found(file, /\blib\/([\w/]{1,200})\.pm\b/g);
    return /^(?:lib\/)?(.*)[._]pm\.(?:PL|in)$/.exec(file)?.[1] ?? [];
  });
  return new Set(names.map((name) => name.replaceAll('/', '::')));
}
