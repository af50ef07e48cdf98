/** What a build file says about the distribution's shape: its name, its scripts and its tests. */
import { posix } from 'node:path';
import { reachable } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import type { Layout } from '../../model/manifest';
import { moduleFile } from '../../model/module-name';
import type { Token } from '../syntax/token';
import { valuesOf } from './arguments';

export const NO_LAYOUT: Layout = {
  name: null,
  mainModule: null,
  scripts: [],
  scriptsAreOptional: false,
  installsNoScript: false,
  tests: [],
  modules: [],
  subfolders: [],
  unreleased: [],
};

export function layoutFromName(name: string | null | undefined, tree: FileTree): Layout {
  const file = moduleFile((name ?? '').replaceAll('-', '::'));
  const mainModule =
    [`lib/${file}`, file.replace(/.*\//, '')].find((candidate) => tree.has(candidate)) ?? null;
  return { ...NO_LAYOUT, name: name?.replaceAll('::', '-') ?? null, mainModule };
}

const globs = (values: string[]) =>
  values
    .flatMap((value) => value.split(/\s+/))
    .filter(Boolean)
    .map((path) => path.replace(/^\.\//, ''));

/** `makefile` is the generated Makefile, which has the values of whatever was computed. */
export function readLayout(tokens: readonly Token[], makefile: string | undefined, tree: FileTree): Layout {
  const macro = (name: string) => {
    const value = new RegExp(`^${name} = (.*)`, 'm').exec(makefile?.replace(/\\\r?\n/g, ' ') ?? '')?.[1];
    return value === undefined ? undefined : globs([value]);
  };
  const named = layoutFromName(
    macro('NAME')?.[0] ?? valuesOf(tokens, /^(?:NAME|module_name|dist_name|name)$/)[0],
    tree,
  );
  const versionFrom = valuesOf(tokens, /^(?:VERSION_FROM|dist_version_from|all_from|version_from)$/).find(
    (file) => file.endsWith('.pm') && tree.has(file),
  );
  const says = (pattern: RegExp) => tokens.some(({ text }) => pattern.test(text));
  const isRecursive = says(/^['"]?(?:tests_recursive|recursive_test_files|RECURSIVE_TEST_FILES)\b/);
  const listed = globs(valuesOf(tokens, /^(?:TESTS|tests|test_files)$/));
  const isComputed = listed.length === 0 && says(/^['"]?(?:TESTS|tests|test_files)\b/);
  // Module::Install looks there for a bare name.
  const inScriptFolder = (path: string) =>
    !tree.has(path) && tree.has(`script/${path}`) ? `script/${path}` : path;
  const scripts = globs(valuesOf(tokens, /^(?:EXE_FILES|script_files|install_script)$/)).map(inScriptFolder);
  const installsNone = !tree.has('Build.PL') && says(/WriteMakefile/) && !says(/EXE_FILES/);
  return {
    ...named,
    mainModule: named.mainModule ?? versionFrom ?? null,
    scripts: macro('EXE_FILES') ?? scripts,
    scriptsAreOptional:
      installsNone || (scripts.length === 0 && says(/EXE_FILES/) && says(/(?:^|::)prompt$/)),
    installsNoScript:
      installsNone && makefile !== undefined && !macro('EXE_FILES')?.length && !says(/postamble|^MY\b/),
    tests: macro('TEST_FILES') ?? (isRecursive || isComputed ? [] : listed.length > 0 ? listed : ['t/*.t']),
    modules: macro('TO_INST_PM') ?? installedModules(tokens, named.name, tree),
    subfolders:
      says(/WriteMakefile/) && !says(/NORECURS/)
        ? subfoldersOf(says(/^['"]?DIR\b/) ? valuesOf(tokens, /^DIR$/) : null, tree)
        : [],
  };
}

/** Without `DIR`, it enters each folder that has a Makefile.PL, and from there the next. */
function subfoldersOf(listed: string[] | null, tree: FileTree): string[] {
  const all = tree
    .named('Makefile.PL')
    .map(posix.dirname)
    .filter((folder) => !/^(?:\.|t$)/.test(folder));
  const below = (parent: string) => all.filter((folder) => posix.dirname(folder) === parent);
  return [...reachable(listed ? all.filter((folder) => globs(listed).includes(folder)) : below('.'), below)];
}

/** Besides lib/, MakeMaker installs the folder that is named like the module, or those of `PMLIBDIRS`. */
function installedModules(tokens: readonly Token[], name: string | null, tree: FileTree): string[] {
  const mapped = valuesOf(tokens, /^(?:PM|pm_files)$/).filter((file) => tree.has(file));
  if (mapped.length > 0 || !tokens.some(({ text }) => /WriteMakefile/.test(text))) return mapped;
  const listed = valuesOf(tokens, /^PMLIBDIRS$/);
  const folders = globs(listed.length > 0 ? listed : ['$(BASEEXT)']).map((folder) =>
    folder.replace('$(BASEEXT)', name?.split('-').at(-1) ?? '').replace(/\/?$/, '/'),
  );
  return tree.files.filter(
    (file) => file.endsWith('.pm') && folders.some((folder) => file.startsWith(folder)),
  );
}
