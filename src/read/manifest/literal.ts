/** What can be read from a Perl build file without running it. `fix` edits by the same tokens. */
import type { Declaration, Relationship } from '../../model/manifest';
import type { Phase } from '../../model/phase';
import type { Context } from '../../model/source';
import { constantOf, versionText, type Span } from '../syntax/expression';
import type { Token } from '../syntax/token';

export interface Entry {
  declaration: Declaration;
  name: Token;
  /** Null where there is none, or it is computed. */
  version: Token | null;
  /** The tokens that declare this module and nothing else; null where it shares them. */
  own: Span | null;
}

/** A literal hash of modules and versions. */
export interface Table {
  phase: Phase;
  relationship: Relationship;
  open: Token;
  /** It is in force whatever happens, and belongs to no feature. */
  isPlain: boolean;
  entries: Entry[];
}

export interface Literal {
  entries: Entry[];
  tables: Table[];
  /** Something adds prerequisites that only running the file would show. */
  isComputed: boolean;
}

export function conditionOf({ conditional, guard, perl }: Context): Declaration['condition'] {
  if (!conditional) return null;
  return guard === 'probe' ? 'probe' : guard === 'system' || perl ? 'machine' : 'other';
}

export function rangeOf(token: Token | undefined): string | null {
  const value = constantOf(token);
  if (token?.text === 'undef') return '0';
  return token && value !== null ? versionText(token, value).trim() || '0' : null;
}
