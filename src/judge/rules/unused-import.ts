import { append, once } from '../../model/collections';
import { fault, type Fault } from '../../model/fault';
import { lastName, liesUnder } from '../../model/module-name';
import type { Evidence } from '../../model/need';
import type { Mention, SourceScan } from '../../model/source';
import { installedVersion, type Facts } from '../coverage/facts';
import { speaksFor, unloadedCalls } from '../needs/loads/unloaded-calls';

/** Loaded for what they do to perl, to handles or to another module. Pragmas start in lower case. */
const FOR_EFFECT =
  /^[a-z]|^(?:IO::|FileHandle$|English$|Errno$|PerlIO::|Encode::|DBD::|Devel::|Test2?::|Carp::|UNIVERSAL::|Moo|Mouse|Role::|Tie::|Time::HiRes$|AutoLoader$|SelfLoader$|DynaLoader$|XSLoader$|Exporter$)|::(?:XS|PP|Plugin|Protocol|Driver|Backend|Compat)(?:::|$)/;

export function unusedImport(facts: Facts): Fault[] {
  const { graph, scan, scopes } = facts;
  const scans = once(() =>
    scopes.flatMap(({ files }) => [...files.keys()].flatMap((file) => scan(file) ?? [])),
  );
  // What one file uses without loading or importing it, another file's `use` may supply.
  const borrowed = once(
    () =>
      new Set(
        scans().flatMap(({ file, usage }) => {
          const qualified = [...usage.functions]
            .filter((name) => name.includes('::'))
            .flatMap((name) => [name, lastName(name)]);
          return [
            ...usage.methods,
            ...qualified.filter(
              (name) => !graph.linksOf(file).some((link) => link.module && name.startsWith(link.module)),
            ),
            ...unloadedCalls(facts)(file).calls.map(({ name }) => name),
          ];
        }),
      ),
  );

  return scopes.flatMap(({ phase, files }) => {
    if (phase !== 'runtime' && phase !== 'test') return [];
    const idle = new Map<string, Evidence[]>();
    for (const file of files.keys()) {
      const source = scan(file);
      const links = graph.linksOf(file);
      // Files that share a package, or code that is put together at run time, may use anything.
      const sharesPackage =
        links.some((link) => link.target && !link.target.endsWith('.pm')) ||
        (!file.endsWith('.pm') && !facts.roles.roots.has(file));
      if (!source || source.fault || source.usage.evaluates || sharesPackage) continue;
      for (const { mention, isForeign } of links) {
        if (!mention || !isForeign) continue;
        const names = idleNames(mention, source, facts);
        if (
          !names ||
          unloadedCalls(facts)(file).calls.length > 0 ||
          [mention.module, ...names].some((name) => borrowed().has(name))
        )
          continue;
        append(idle, mention.module, { file, line: mention.line, seen: 'scan' });
      }
    }
    return [...idle].map(([module, evidence]) =>
      fault({
        rule: 'unused-import',
        impact: 'upkeep',
        module,
        phase,
        installed: installedVersion(module, facts),
        message: `${module} is imported, but the file touches neither the package nor what it exports.`,
        evidence,
      }),
    );
  });
}

/** What the statement imports, if the file uses none of it; null if it does, or there is any doubt. */
function idleNames(
  { module, via, imports, hasComputedImports, version, context, lines }: Mention,
  source: SourceScan,
  { installed }: Facts,
): string[] | null {
  if (via !== 'use' || version || hasComputedImports || context.guard || FOR_EFFECT.test(module)) return null;
  const { usage } = source;
  if (usage.packages.has(module) || imports?.some((name) => usage.functions.has(name))) return null;
  if (source.looseCalls.some(({ name }) => speaksFor(module, name, installed))) return null;
  const offered = installed.interfaceOf(module);
  if (!offered?.exports || offered.hasEffects) return null;
  const { byDefault, tags } = offered.exports;
  const lists = imports?.map((name) =>
    name === ':DEFAULT'
      ? byDefault
      : name.startsWith(':')
        ? tags.get(name.slice(1))
        : /^[$@%&*]?\w+$/.test(name)
          ? [name]
          : undefined,
  ) ?? [byDefault];
  if (lists.includes(undefined)) return null;
  const names = lists.flatMap((list) => list ?? []).map((name) => name.replace(/^\W/, ''));
  // A class that exports nothing may be meant for a computed name, or for objects that come from elsewhere.
  if (names.length === 0 && usage.computesClass) return null;
  if (
    names.some((name) => usage.functions.has(name)) ||
    [...usage.packages].some((name) => liesUnder(name, module))
  )
    return null;
  // The statement itself has the module's name once, and each imported name in one token at most.
  const isTouched = (word: string) => {
    const found = source.linesWithWord(word);
    const isWritten = word === module || imports?.some((name) => name.replace(/^\W/, '') === word);
    return found.length > (isWritten ? 1 : 0) || found.some((line) => line < lines[0] || line > lines[1]);
  };
  return [module, ...names].some(isTouched) ? null : names;
}
