/** The memory that holds a file's tokens, one row of numbers each. It is used again, since fresh memory is slow. */
import { LIMITS } from '../../model/limits';
import { Chains } from './chains';

/** How far past its end the tokenizer may look in `codes`, where it finds zeros. */
const OVERHANG = 4;

/** The columns are the fields of `Token`. */
export class Rows {
  /** The source, a byte for each character. All that are not ASCII are above 127. */
  readonly codes: Uint8Array;
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly parents: Int32Array;
  readonly statements: Int32Array;
  /** These two are set for brackets alone. */
  readonly roles: Uint8Array;
  readonly partners: Int32Array;
  /** 0 for a token whose text has no number. */
  readonly spellings: Int32Array;
  /** For `TokenTable`: where it keeps the token's object, from 1, or 0. */
  readonly objects: Int32Array;
  readonly chains: Chains;

  /** Nothing is zeroed: the system gives no memory to the large part that is never written. */
  constructor(readonly longestSource: number) {
    const rows = Math.min(longestSource, LIMITS.tokens) + 1;
    const numbers = () => new Int32Array(Buffer.allocUnsafeSlow(4 * rows).buffer);
    const bytes = (length: number) => new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
    this.codes = bytes(longestSource + OVERHANG);
    this.kinds = bytes(rows);
    this.roles = bytes(rows);
    this.starts = numbers();
    this.ends = numbers();
    this.parents = numbers();
    this.statements = numbers();
    this.partners = numbers();
    this.spellings = numbers();
    this.objects = numbers();
    this.chains = new Chains(numbers());
  }
}

/** Rows with the source's `codes` and room for its tokens: the `used` ones, if they are large enough. */
export function rowsFor(source: string, used?: Rows): Rows {
  const rows =
    used && used.longestSource >= source.length
      ? used
      : new Rows(Math.max(source.length, 4 * (used?.longestSource ?? 0)));
  Buffer.from(rows.codes.buffer).write(source, 'latin1');
  // Of a wider character, that kept only the low byte.
  for (const wide of source.matchAll(/[\u0100-\uffff]{1,1000}/g))
    rows.codes.fill(0xff, wide.index, wide.index + wide[0].length);
  rows.codes.fill(0, source.length, source.length + OVERHANG);
  rows.chains.clear();
  return rows;
}
