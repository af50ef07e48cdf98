import { parentOf } from '../../model/module-name';
import { mayProbe, type LooseCall, type Usage } from '../../model/source';
import { Kind, type Token } from '../syntax/token';
import type { Collector } from './collector';

/** Packages that perl has from the start, and file handles. */
const BUILT_IN =
  /^(?:CORE|SUPER|UNIVERSAL|main|DB|Internals|PerlIO|utf8|re|mro|next|maybe|version|builtin|constant|warnings|Regexp|DynaLoader|Tie::Hash::NamedCapture|Win32|Cygwin|VMS|OS2|MY|MM)(?:::|$)|^STD[A-Z]+$/;

/** The packages that a file calls without loading or defining them. */
export function findLooseCalls(
  { tokens, found, contexts }: Collector,
  usage: Usage,
  firstCalls: ReadonlyMap<string, number>,
): LooseCall[] {
  const present = new Set([...found.packages, ...found.mentions.map(({ module }) => module)]);
  // `sub Other::name {…}` makes a package too.
  for (const name of usage.defined) if (name.includes('::')) present.add(parentOf(name));
  const loose = [...firstCalls].filter(
    ([name]) => !present.has(name) && !usage.probed.has(name) && !BUILT_IN.test(name),
  );
  if (loose.length === 0) return [];
  // A name in a string may well be handed to a loader.
  const strings = tokens
    .indexesOf(Kind.string, Kind.words)
    .filter((at) => tokens.kindAt(at) === 'words' || tokens.textAt(at).length < 200);
  const quoted = new Set(
    strings
      .map((at) => tokens.bodyAt(at))
      .join(' ')
      .replaceAll('/', '::')
      .match(/[A-Z][\w:]*/g),
  );
  return loose.map(([name, at]) => {
    const token = tokens.at(at) as Token;
    return { name, line: token.line, isCareless: !quoted.has(name) && !mayProbe(contexts.of(token)) };
  });
}
