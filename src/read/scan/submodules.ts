/** Which submodules that are not checked out lie on a library path, and so may hold a module. */
import { posix } from 'node:path';
import { once } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import { moduleFile } from '../../model/module-name';
import { languageIn } from './languages';

const SETS_LIBRARY_PATH =
  /(?:\buse\s+(?:r?lib|FindBin::libs)\b|\blib->import|(?:push|unshift)[\s(]+@INC\b|@INC\s*=|PERL5?LIB\b|(?:^|[\s'"])-I|\b(?:INC_DIRS|include_dirs|lib)\s*=>)[^;]{0,300}/gm;
const RUNS_PERL = /(?:^|\/)(?:\.proverc|Makefile\.PL|Build\.PL|Dockerfile|Makefile|\.envrc|[^/]*\.sh)$/;
const ALWAYS_SEARCHED = /^(?:lib|t\/lib|inc|(?:local|extlib)(?:\/lib\/perl5)?)(?:\/|$)/;

export function submodulesOf(tree: FileTree): string[] {
  const paths = tree.read('.gitmodules')?.matchAll(/^[ \t]*path[ \t]*=[ \t]*(.*\S)/gm) ?? [];
  return [...paths].map(([, path = '']) => path);
}

/** Gives the submodule that may hold a module. What only tests put on the path is there for tests alone. */
export function submoduleFinder(
  absent: readonly string[],
  tree: FileTree,
): (module: string, isForTests: boolean) => string | undefined {
  const setups = once(() =>
    tree.files
      .filter((file) => RUNS_PERL.test(file) || languageIn(tree)(file) === 'perl')
      .map((file) => ({
        isOfTests: /^x?t\/|\.proverc$/.test(file),
        words: pathWordsIn(tree.read(file) ?? ''),
      })),
  );
  return (module, isForTests) =>
    absent.find((path) => {
      const [library] = ALWAYS_SEARCHED.exec(path) ?? [];
      const isHolder =
        library && `${library.replace(/\/?$/, '/')}${moduleFile(module)}`.startsWith(`${path}/`);
      if (isHolder && (isForTests || !path.startsWith('t/'))) return true;
      // The path may lead into it, to all folders beside it, or to the folder above it.
      const [name, parent] = [posix.basename(path), posix.basename(posix.dirname(path))];
      const isBelowParent = moduleFile(module).includes(`${name}/`);
      return setups().some(
        ({ isOfTests, words }) =>
          (isForTests || !isOfTests) &&
          (words.has(name) || (words.has(parent) && (words.has('*') || isBelowParent))),
      );
    });
}

/** The parts of the paths that a file sets up, with those in the variables that it takes them from. */
function pathWordsIn(text: string): Set<string> {
  const setups = text.match(SETS_LIBRARY_PATH)?.join(' ') ?? '';
  const variables = new Set(setups.match(/(?<=[$@])\w+/g));
  const assignments = [...(setups ? text.matchAll(/[$@](\w+)\s*[=(]([^;]{0,300})/g) : [])].flatMap(
    ([, name = '', value = '']) => (variables.has(name) ? value : []),
  );
  return new Set(
    [setups, ...assignments]
      .join(' ')
      .replace(/\s-I|^-I/g, ' ')
      .match(/[\w.-]+|\*/g),
  );
}
