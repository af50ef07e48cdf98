import { Lines } from './lines';
import { rowsFor, type Rows } from './rows';
import type { Asides, Token } from './token';
import type { TokenTable } from './token-table';
import { Tokenizer } from './tokenizer';

export interface Tokenized extends Asides {
  tokens: Token[];
  table: TokenTable;
}

/** Splits Perl source into tokens. It never evaluates anything, never throws, and takes linear time. */
export function tokenize(source: string): Tokenized {
  const table = tokenizeToTable(source);
  return { ...table.asides, tokens: table.all, table };
}

/** Far quicker where most tokens are not looked at. The table that had the `used` rows becomes void. */
export function tokenizeToTable(source: string, firstLine = 1, used?: Rows): TokenTable {
  return new Tokenizer(source, rowsFor(source, used), new Lines(source, firstLine)).run();
}

const spareRows: Rows[] = [];

/** The table is void afterwards; its tokens are not. */
export function withTokens<T>(source: string, firstLine: number, read: (tokens: TokenTable) => T): T {
  const tokens = tokenizeToTable(source, firstLine, spareRows.pop());
  const result = read(tokens);
  spareRows.push(tokens.rows);
  return result;
}
