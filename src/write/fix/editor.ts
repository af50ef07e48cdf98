import type { Fix } from '../../model/finding';
import type { Declaration } from '../../model/manifest';
import type { Phase } from '../../model/phase';
import { NoSafeEdit, type Edit, type Piece } from './text';

/** `comments` are those of the declaration that it replaces, each with the blanks before it. The last, which may be empty, ends the line. */
export type Addition = Fix & { comments: readonly string[] };

/** One reading of a build file, from which any number of edits is made. Each method throws `NoSafeEdit` rather than guess. */
export interface Draft {
  declarations: Declaration[];
  isBroken: boolean;
  raise(target: Declaration, version: string): Edit[];
  pieceOf(target: Declaration): Piece;
  /** They are all for one phase, or for perl itself. */
  add(additions: readonly Addition[], phase: Phase): Edit[];
  /** The phase to write, where the builder knows no key for the one that is asked for. */
  phaseFor?(phase: Phase): Phase;
}

export type Editor = (text: string) => Draft;

export function finderOf<E extends { declaration: Declaration }>(
  entries: readonly E[],
): (target: Declaration) => E {
  const byDeclaration = new Map(entries.map((entry) => [entry.declaration, entry]));
  return (target) => {
    const entry = byDeclaration.get(target);
    if (!entry) throw new NoSafeEdit('its declaration is computed');
    return entry;
  };
}
