/** Tells the distribution's own modules and files from those that it needs from elsewhere. */
import { posix } from 'node:path';
import { append, groupBy, once } from '../../../model/collections';
import { isBuildFile } from '../../../model/manifest';
import { liesUnder, moduleFile, moduleOfFile, topNamespace } from '../../../model/module-name';
import type { Mention } from '../../../model/source';
import { generatedModules } from './generated';
import type { Project } from '../project';
import { libraryFolder, mainModuleName } from './roles';

const FOR_TESTS = /^x?t\/|^test\.pl$/;
const NOT_SHIPPED = /^(?:x?t|examples?|eg|corpus|share|docs?)\//;

const DEFINES_A_PACKAGE = /\b(?:package|class|role)\s+(?:#.*\s+)?([A-Za-z_][\w:]*)\s*[;{:v\d]/g;

export function isTestCode(file: string): boolean {
  return FOR_TESTS.test(file);
}

export class OwnCode {
  /** Packages that some file defines, to those files. Tests are read as text, so that code which they evaluate counts too. */
  private readonly packages = once(() => {
    const { tree, roles } = this.project;
    const files = new Map<string, string[]>();
    for (const file of tree.files) {
      const isForTests = /^(?:x?t|inc)\/.*\.(?:p[lm]|t)$/.test(file);
      const written = isForTests
        ? [...(tree.read(file)?.matchAll(DEFINES_A_PACKAGE) ?? [])].map(([, name = '']) => name)
        : [];
      for (const name of !isForTests && roles.roots.has(file)
        ? (this.project.scan(file)?.packages ?? [])
        : written)
        append(files, name, file);
    }
    return files;
  });

  private readonly faked = once(() => {
    const scans = [...this.project.roles.roots.keys()].flatMap((file) => this.project.scan(file) ?? []);
    return groupBy(
      scans.flatMap(({ file, faked }) => faked.map((module) => ({ file, module }))),
      ({ module }) => module,
    );
  });

  private readonly generated = once(() => generatedModules(this.project.tree));

  private readonly shortNames = once(() => {
    const tails = [...this.packages().keys()].flatMap((name) =>
      name.split('::').map((_, at, parts) => parts.slice(at).join('::')),
    );
    return new Set(tails);
  });

  constructor(private readonly project: Project) {}

  /** The distribution's file that a module's name leads to, as seen from a file. */
  fileOf(module: string, from: string): string | null {
    const wanted = moduleFile(module);
    if (this.project.tree.has(`lib/${wanted}`)) return `lib/${wanted}`;
    if (wanted.startsWith('t/') && this.project.tree.has(wanted)) return wanted;
    const candidates = this.project.tree.named(posix.basename(wanted)).filter((file) => {
      if (!this.isVisible(file, from)) return false;
      const isOnPath = `/${file}`.endsWith(`/${wanted}`) || `/${wanted}`.endsWith(`/${file}`);
      // A hook on @INC may find an extension's modules in a folder of its own. A patch to an installed one is none.
      const isOurName =
        module.includes('::') &&
        topNamespace(module) === topNamespace(mainModuleName(this.project.roles) ?? '');
      if (!isOnPath && (!isOurName || file.startsWith('lib/') || this.project.installed.find(module)))
        return false;
      // lib/My/JSON.pm is not JSON.
      const folder = file.slice(0, -wanted.length);
      const isInLibrary = file.endsWith(wanted) && /^$|(?:^|\/)(?:lib|inc|t)\/$/.test(folder);
      return isInLibrary || this.project.scan(file)?.packages.includes(module) === true;
    });
    return nearest(candidates, from);
  }

  /** The file that `require "x.pl"` or `do "x.pl"` means. */
  fileAt(path: string, from: string): string | null {
    const named = this.project.tree.named(posix.basename(path));
    const exact = [posix.join(posix.dirname(from), path), path].find((file) => named.includes(file));
    return (
      exact ??
      nearest(
        named.filter((file) => file.endsWith(`/${path}`) && this.isVisible(file, from)),
        from,
      )
    );
  }

  /** Whether a module with no file of its own here is still the distribution's. */
  supplies(
    { module, acceptsInline, short, via }: Pick<Mention, 'module' | 'acceptsInline' | 'short' | 'via'>,
    from: string,
  ): boolean {
    const { installed } = this.project;
    const scan = this.project.scan(from);
    if (!scan) return false;
    if (
      scan.faked.includes(module) ||
      this.faked()
        .get(module)
        ?.some(({ file }) => this.isVisible(file, from))
    )
      return true;
    if (short && this.shortNames().has(module.split('::').slice(-short.split('::').length).join('::')))
      return true;
    const needsNoFile = acceptsInline || via === 'VERSION';
    if (needsNoFile && scan.packages.includes(module)) return true;
    if (scan.libraries.some((folder) => this.isBeside(folder, module, from))) return true;
    if (this.isGenerated(module, from)) return true;
    // An earlier release may have had the class inside the module that was just loaded, which is enough for `base`.
    const isPartOf = ({ module: other }: Mention) =>
      liesUnder(module, other) && installed.names(other, module) && installed.shipTogether(other, module);
    if (via === 'base' && scan.mentions.slice(0, 100).some(isPartOf)) return true;
    // `package Foo;` in one of our files may just add to an installed Foo.
    if (installed.find(module) || installed.core(module)) return false;

    const definers = (this.packages().get(module) ?? []).filter((file) => this.isVisible(file, from));
    // Moo and its kin mark the packages that use them as loaded.
    if (definers.some((file) => needsNoFile || file === from)) return true;
    // Tie::Scalar defines Tie::StdScalar, and DBI makes DBI::db.
    const holdsIt = ({ module: other }: Mention) =>
      other !== module &&
      (installed.defines(other, module) || (via === 'base' && installed.names(other, module)));
    return needsNoFile && scan.mentions.slice(0, 100).some(holdsIt);
  }

  isGenerated(module: string, from: string): boolean {
    const owner = /^(.*)::(?:ConfigData|Install::Files)$/.exec(module)?.[1];
    return this.generated().has(module) || (!!owner && this.fileOf(owner, from) !== null);
  }

  /** The module of ours whose name differs in letter case only. */
  otherSpelling(module: string): string | null {
    const wanted = `lib/${moduleFile(module)}`.toLowerCase();
    return moduleOfFile(
      this.project.tree.files.find((file) => file.toLowerCase() === wanted)?.slice('lib/'.length) ?? '',
    );
  }

  /** A mock under `t/` supplies nothing to the installed code. A build file runs beside it, and may `use lib`. */
  isVisible(file: string, from: string): boolean {
    return (
      !NOT_SHIPPED.test(file) ||
      NOT_SHIPPED.test(from) ||
      isTestCode(from) ||
      (isBuildFile(from) && this.project.scan(from)?.libraries.length !== 0) ||
      this.project.roles.roots.get(file)?.phase === 'runtime'
    );
  }

  /** In a repository of several parts, `use lib '../common/lib'` leads to code that nobody installs. */
  private isBeside(folder: string, module: string, from: string): boolean {
    const path = posix.join(libraryFolder(folder, from), moduleFile(module));
    return path.startsWith('../') && !path.includes('/local/') && this.project.tree.reaches(path);
  }
}

function nearest(files: readonly string[], from: string): string | null {
  const shared = (file: string) => {
    const parts = from.split('/');
    return file.split('/').findIndex((part, at) => part !== parts[at]);
  };
  return [...files].sort((a, b) => shared(b) - shared(a) || a.length - b.length)[0] ?? null;
}
