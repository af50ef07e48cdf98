/** What one file says. Definitions decide which names get a row; mentions decide how early. */
export interface SourceFacts {
  /** Each package that the file adds to, with the names that it plainly defines there. */
  packages: Map<string, Set<string>>;
  /** Null where `$VERSION` is set to something that cannot be read. */
  versions: Map<string, string | null>;
  mentions: Mentions;
  /** Base classes, roles, and modules whose export lists are copied. */
  parents: string[];
  /** Modules whose default exports land in this file. */
  uses: string[];
  exports: Exports;
  /** The arguments that `WriteMakefile` accepts. */
  keys: string[];
  /** It assigns to an element of `%INC`, so `use` may accept a package that has no file. */
  setsInc: boolean;
}

export interface Mentions {
  words: Set<string>;
  /** `Package::name`, which may define a function of another file. */
  qualified: Set<string>;
  /** The fixed parts of computed names: `"is_$type"` and `"${field}_count"`. */
  prefixes: Set<string>;
  suffixes: Set<string>;
}

export interface Exports {
  byDefault: Set<string>;
  /** The default ones too. */
  all: Set<string>;
}

export function noMentions(): Mentions {
  return { words: new Set(), qualified: new Set(), prefixes: new Set(), suffixes: new Set() };
}

export function noFacts(): SourceFacts {
  return {
    packages: new Map(),
    versions: new Map(),
    mentions: noMentions(),
    parents: [],
    uses: [],
    exports: { byDefault: new Set(), all: new Set() },
    keys: [],
    setsInc: false,
  };
}

/** Records a definition. A qualified name goes to the package that it names. */
export function define({ packages }: SourceFacts, current: string, name: string): void {
  const [, owner = current, short] = /^(?:([\w:]+)::)?([A-Za-z_]\w*)$/.exec(name) ?? [];
  if (short) packages.set(owner, (packages.get(owner) ?? new Set<string>()).add(short));
}
