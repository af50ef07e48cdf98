const MODULE_NAME = /^[A-Za-z_]\w*(?:::\w+)*$/;

export function isModuleName(text: string): boolean {
  return text.length <= 250 && MODULE_NAME.test(text);
}

/** `Foo::Bar` gives `Foo/Bar.pm`. */
export function moduleFile(module: string): string {
  return `${module.replaceAll('::', '/')}.pm`;
}

/** `Foo/Bar.pm` gives `Foo::Bar`; any other kind of path gives null. */
export function moduleOfFile(file: string): string | null {
  if (!file.endsWith('.pm') || file.includes(':')) return null;
  const module = file.slice(0, -3).replaceAll('/', '::');
  return isModuleName(module) ? module : null;
}

export function liesUnder(module: string, parent: string): boolean {
  return module.startsWith(`${parent}::`);
}

/** `A::B::C` gives `A`. */
export function topNamespace(module: string): string {
  return module.split('::')[0] ?? module;
}

/** `A::B::C` gives `A::B`, and `A` gives itself. */
export function parentOf(module: string): string {
  return module.replace(/::\w+$/, '');
}

/** `A::B::c` gives `c`. */
export function lastName(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

/** The names by which a framework may know a module: `A::B::C` gives `B::C` and `C`. */
export function shortNames(module: string): string[] {
  const parts = module.split('::');
  return parts.slice(1).map((_, index) => parts.slice(index + 1).join('::'));
}

/** Without what frameworks change in a short name: `agent_sniff` and `AgentSniff` give the same. */
export function squashed(text: string): string {
  return text.replaceAll('_', '').toLowerCase();
}
