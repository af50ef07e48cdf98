import type { Phase } from './phase';
import type { Place } from './place';

/** Something that the code takes from an installed module. */
export interface ApiUse {
  module: string;
  kind: 'import' | 'function' | 'method';
  name: string;
  place: Place;
  phase: Phase;
  /** The other modules that its file loads, any of which may add to this one. */
  beside: string[];
  /** For an import, the whole list, since a module may take some of it for options. */
  list: string[];
  /** Only the file's place says that users run it. */
  isGuess: boolean;
}

/** Whether the module has it, by perl's own word, for each `keyOf`. */
export type ApiAnswers = ReadonlyMap<string, boolean>;

export type ApiName = Pick<ApiUse, 'module' | 'kind' | 'name'>;

export function keyOf({ module, kind, name }: ApiName): string {
  return `${module} ${kind} ${name}`;
}
