/** What the finders of loads share while they walk one token list. */
import type { Context, FileMention, Mention, PerlFeature } from '../../model/source';
import type { Token } from '../syntax/token';
import type { TokenTable } from '../syntax/token-table';
import { TokenIndex } from '../syntax/token-index';
import { Constants } from './constants';
import { Contexts } from './context/contexts';

export interface Found {
  mentions: Mention[];
  fileMentions: FileMention[];
  perlFeatures: PerlFeature[];
  libraries: string[];
  packages: string[];
  faked: string[];
}

export class Collector {
  readonly index: TokenIndex;
  readonly contexts: Contexts;
  readonly constants: Constants;

  /** `outer` is set for the code of a string `eval`. */
  constructor(
    readonly tokens: TokenTable,
    readonly found: Found,
    readonly outer: Context | null = null,
  ) {
    this.index = new TokenIndex(tokens);
    this.contexts = new Contexts(this.index, outer);
    this.constants = new Constants(this.index, this.contexts.statements);
  }

  mention(token: Token, module: string, fields: Partial<Mention> = {}): void {
    const { from, to } = this.contexts.statements.of(token);
    this.found.mentions.push({
      module,
      line: token.line,
      lines: [
        (this.tokens.at(from) ?? token).line,
        (this.tokens.at(to) ?? this.tokens.at(this.tokens.length - 1) ?? token).line,
      ],
      via: token.text,
      context: fields.context ?? this.contexts.of(token),
      version: null,
      imports: null,
      hasComputedImports: false,
      short: null,
      acceptsInline: false,
      atMost: 'certain',
      ...fields,
      autoDetected: !this.outer && (fields.autoDetected ?? false),
    });
  }

  perlFeature(token: Token, version: string, what: string, context = this.contexts.of(token)): void {
    this.found.perlFeatures.push({ version, what, line: token.line, context });
  }
}
