/** Which files of a tree are a distribution's code. */
import { moduleFile } from '../../src/model/module-name';
import type { SourceFacts } from './source-facts';

const NOT_SHIPPED =
  /(?:^|\/)(?:\.[^/]*|x?t|t2|tests?|inc|eg|ex|examples?|bench\w*|bundled|corpus|author|maint|sandbox|blib|local)\//i;

export const CHANGE_LOG = /(?:^|\/)(?:Changes|CHANGES|ChangeLog|NEWS)(?:\.md|\.pod)?$/;

export function isShipped(path: string): boolean {
  return !NOT_SHIPPED.test(path.replace(/(^|\/)lib\/(?![^]*\/t\/).*/, '$1'));
}

export function isPerl(path: string): boolean {
  return /\.(?:pm|PL)$|[._]pm\.\w+$/.test(path);
}

export function isCode(path: string): boolean {
  return (isPerl(path) || /\.(?:xs[ht]?|inc)$/.test(path)) && isShipped(path);
}

export function baseName(module: string): string {
  return module.replace(/.*::/, '');
}

/** `Util` for `lib/List/Util.pm`, and for templates of it such as `Util_pm.PL` and `__Util__.pm`. */
export function stemOf(path: string): string | null {
  return /(?:__)?(\w+?)(?:__)?(?:\.pm|[._]pm\.\w+)$/.exec(path)?.[1] ?? null;
}

/** The module that a file is loaded as. Old layouts keep `Time/Piece.pm` as `Piece.pm`, so the code decides. */
export function moduleAt(path: string, { packages }: SourceFacts): string | null {
  const named = [...packages.keys()].filter((name) => baseName(name) === stemOf(path));
  return named.find((name) => path.endsWith(`lib/${moduleFile(name)}`)) ?? named[0] ?? null;
}
