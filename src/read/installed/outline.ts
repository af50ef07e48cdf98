/** A rough reading of an installed module, by patterns: many are looked at, and tokenizing them all would be slow. */
import { once } from '../../model/collections';
import { isVersion, perlDecimal } from '../../model/version';

export interface Outline {
  packages(): ReadonlySet<string>;
  /** Subs and attributes. */
  defined(): ReadonlySet<string>;
  loads(): string[];
  parents(): string[];
  demands(): ReadonlyMap<string, string>;
  perl(): string | null;
  mayHaveVersion(): boolean;
  holds(name: string): boolean;
}

export function outlineOf(source: string): Outline {
  const code = withoutPod(source);
  const all = (pattern: RegExp) =>
    [...code.matchAll(pattern)].flatMap((match) => match[1]?.match(/[A-Za-z_][\w:]*/g) ?? []);
  return {
    packages: once(() => new Set(all(/^[ \t{]*package\s+(?:#.*\s+)?([\w:]+)/gm))),
    defined: once(() => new Set([...all(/\bsub\s+(\w+)/g), ...all(/^[ \t]*(?:has\b|\*)([^=;\n]{1,200})/gm)])),
    loads: once(() => [
      ...all(/^(?:[ \t]*use|require)[ \t]+([A-Za-z][\w:]*)/gm),
      ...all(/^[ \t]*(?:use[ \t]+(?:parent|base)|extends|with)\b([^;\n]{1,200})/gm),
    ]),
    parents: once(() =>
      all(
        /^[ \t]*(?:use[ \t]+(?:parent|base|Mojo::Base)|extends|(?:our[ \t]+)?@ISA[ \t]*=)([^;]{1,200})/gm,
      ).filter((name) => /^[A-Z]/.test(name)),
    ),
    demands: once(
      () =>
        new Map(
          [...code.matchAll(/^use[ \t]+([\w:]+)[ \t]+(v?\d[\d._]*)/gm)].map(([, name = '', version = '']) => [
            name,
            version,
          ]),
        ),
    ),
    perl() {
      const stated = /^(?:[ \t]*use|require)\s+(v?5[\d._]*)\s*;/m.exec(code)?.[1]?.replaceAll('_', '');
      return stated && isVersion(stated) ? perlDecimal(stated) : null;
    },
    mayHaveVersion: () => /VERSION|^\s*(?:package|class)\s+[\w:]+\s+v?\d/m.test(code),
    holds: (name) => holdsName(code, name),
  };
}

function withoutPod(source: string): string {
  const end = source.search(/^__END__/m);
  const parts = (end < 0 ? source : source.slice(0, end)).split(/^=cut\b.*/m);
  return parts.map((part) => part.split(/^=[a-z]/m, 1)[0]).join('');
}

/** Whether the text has the name whole, and not only as part of a longer one. */
function holdsName(text: string, name: string): boolean {
  const isPartOfName = (character = '') => /[\w:]/.test(character);
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!isPartOfName(text[at - 1]) && !isPartOfName(text[at + name.length])) return true;
  }
  return false;
}
