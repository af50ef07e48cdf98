import { LIMITS } from '../../model/limits';
import { Code, codesOf } from './codes';
import { expectsTerm, NAMES_A_PACKAGE } from './expectation';
import * as LEXEME from './lexemes';
import type { Lines } from './lines';
import { closingDelimiter, endOfLine, isBracketDelimiter, readUntilLine, skipToDelimiter } from './quotes';
import type { Rows } from './rows';
import { spellingIn, spellingOf, SpellingTest, SPELT } from './spellings';
import { Kind, Role, type Comment, type Quote } from './token';
import { TokenTable } from './token-table';
import { TokenWriter } from './token-writer';

const QUOTE_OPERATORS = new Map<string, Kind>([
  ['q', Kind.string],
  ['qq', Kind.string],
  ['qx', Kind.string],
  ['qw', Kind.words],
  ['m', Kind.regex],
  ['qr', Kind.regex],
  ['s', Kind.regex],
  ['tr', Kind.regex],
  ['y', Kind.regex],
]);
const TWO_PARTS = new Set(['s', 'tr', 'y']);
const DECLARES_A_SUB = ['method', 'fun', 'func'];
const SPECIAL_WORDS = [...QUOTE_OPERATORS.keys(), ...DECLARES_A_SUB, 'sub', 'format', '__END__', '__DATA__'];
/** `v1.2` and `x3` start like words. */
const changesTheReading = new SpellingTest(
  (word) => SPECIAL_WORDS.includes(word) || /^(?:v\d|x\d*$)/.test(word),
);
const MY = spellingOf('my');
const ARROW = spellingOf('->');
const FAT_ARROW = spellingOf('=>');

const IN_NAME = codesOf(/[\w\x80-\xff]/);
/** Before a space, these can be nothing but operators. */
const STANDS_ALONE = codesOf(/[-+.?!>|\\]/);

/** Reads a source into rows, once. */
export class Tokenizer {
  private at = 0;
  /** Each word of a `qw` list can cost as much as a short statement, and lowers this. */
  private mostTokens: number = LIMITS.tokens;
  private dataStart: number | null = null;
  private readonly codes: Uint8Array;
  private readonly writer: TokenWriter;
  private readonly hasDirectives: boolean;
  private readonly comments: Comment[] = [];
  private readonly quotes = new Map<number, Quote>();
  private heredocs: { quote: Quote; terminator: string; indented: boolean }[] | null = null;

  constructor(
    private readonly source: string,
    private readonly rows: Rows,
    private readonly lines: Lines,
  ) {
    this.codes = rows.codes;
    this.writer = new TokenWriter(source, rows, lines);
    // The search is quickest for a short piece that starts with a rare letter.
    this.hasDirectives = source.includes('q-audi');
  }

  run(): TokenTable {
    const { source, writer } = this;
    while (this.at < source.length) {
      if (writer.count >= this.mostTokens) this.stopAtLimit();
      else this.readSome(Math.min(source.length, this.at + 1000));
    }
    writer.finish();
    return new TokenTable(source, this.rows, writer.count, this.lines, this.quotes, {
      comments: this.comments,
      dataStart: this.dataStart,
      fault: writer.fault,
    });
  }

  private stopAtLimit(): void {
    this.stop(`it has more than ${LIMITS.tokens} tokens`, this.at);
  }

  private stop(message: string, offset: number): void {
    this.writer.fail(message, offset);
    this.at = this.source.length;
  }

  /** Where the pattern's match at `from` ends, or -1. */
  private endOf(pattern: RegExp, from = this.at): number {
    pattern.lastIndex = from;
    return pattern.test(this.source) ? pattern.lastIndex : -1;
  }

  /** For a token that readers may look up by its text. */
  private emit(kind: Kind, end: number, spelling = spellingIn(this.source, this.codes, this.at, end)): void {
    this.rows.chains.add(this.writer.count, spelling);
    this.writer.add(kind, this.at, end, spelling);
    this.at = end;
  }

  /** For the rest, which are most. */
  private emitUnlisted(kind: Kind, end: number, spelling: number): void {
    this.writer.add(kind, this.at, end, spelling);
    this.at = end;
  }

  private take(kind: Kind, pattern: RegExp, from = this.at): boolean {
    const end = this.endOf(pattern, from);
    if (end >= 0) this.emit(kind, end);
    return end >= 0;
  }

  private get wantsTerm(): boolean {
    return expectsTerm(this.writer, this.source, this.at);
  }

  /** Returns often, since V8 switches to optimised code only between calls. */
  private readSome(until: number): void {
    const { codes, writer } = this;
    for (let { at } = this; at < until && writer.count < this.mostTokens; at = this.at) {
      let code = codes[at] as number;
      while (code === Code.space || code === Code.tab || (code === Code.newline && this.heredocs === null))
        code = codes[++at] as number;
      this.at = at;
      switch (code) {
        case Code.dollar:
        case Code.at:
          this.readVariable(code);
          break;
        case Code.comma:
          this.emitUnlisted(Kind.operator, at + 1, code);
          break;
        case Code.semicolon:
          this.emitUnlisted(Kind.semicolon, at + 1, code);
          writer.endStatement();
          break;
        case Code.openParenthesis:
        case Code.openBracket:
        case Code.openBrace:
          this.readOpening(code);
          break;
        case Code.closeParenthesis:
        case Code.closeBracket:
        case Code.closeBrace:
          writer.close(this.at++, code);
          break;
        case Code.hash:
          this.readComment();
          break;
        case Code.doubleQuote:
        case Code.apostrophe:
        case Code.backtick:
          this.readPlainString(code);
          break;
        default:
          if (code <= Code.space) this.readControl(code);
          else if (code >= Code.zero && code <= Code.nine) this.readNumber();
          else if (IN_NAME[code] === 1) this.readWord();
          else this.readOperator(code);
      }
    }
  }

  private readControl(code: number): void {
    if (code === Code.newline) this.readHeredocs();
    else this.at = code === Code.controlD || code === Code.controlZ ? this.source.length : this.at + 1;
  }

  private readOpening(code: number): void {
    const { writer } = this;
    if (code === Code.openParenthesis && writer.pendingSub && this.take(Kind.prototype, LEXEME.PROTOTYPE))
      return;
    if (code === Code.openParenthesis && writer.lastSpelling === ARROW)
      this.listIfPlainScalar(writer.count - 2);
    if (!writer.open(this.at++, code)) this.at = this.source.length;
    if (writer.lastRole === Role.signature) this.rows.chains.add(writer.count - 1, code);
  }

  /** One that is called, as in `$with->(…)`, may be an idiom. */
  private listIfPlainScalar(index: number): void {
    const { codes, kinds, spellings, starts, ends, chains } = this.rows;
    if (kinds[index] !== Kind.variable || spellings[index] !== 0) return;
    spellings[index] = spellingIn(this.source, codes, starts[index] as number, ends[index] as number);
    chains.add(index, spellings[index]);
  }

  private readNumber(): void {
    const { codes } = this;
    let end = this.at;
    let code = codes[end] as number;
    while (code >= Code.zero && code <= Code.nine) code = codes[++end] as number;
    if (code !== Code.dot && IN_NAME[code] === 0) this.emitUnlisted(Kind.number, end, 0);
    else if (code === Code.o || code === Code.O) this.take(Kind.number, LEXEME.NUMBER);
    else this.emitUnlisted(Kind.number, this.endOf(LEXEME.NUMBER), 0);
  }

  private readOperator(code: number): void {
    const { at } = this;
    const next = this.codes[at + 1];
    // Half of all operators are `->`, `=>` and `=`.
    if (next === Code.greater && (code === Code.minus || code === Code.equals))
      this.emitUnlisted(Kind.operator, at + 2, code === Code.minus ? ARROW : FAT_ARROW);
    else if (next === Code.space && code === Code.equals) this.emitUnlisted(Kind.operator, at + 1, code);
    else if (next === Code.space && STANDS_ALONE[code] === 1) this.emit(Kind.operator, at + 1, code);
    else if (!this.readAmbiguous(SPELT[code] as string)) this.take(Kind.operator, LEXEME.OPERATOR);
  }

  /** Reads what starts with an operator's character but is no operator here. */
  private readAmbiguous(character: string): boolean {
    switch (character) {
      case '%':
      case '&':
      case '*':
        if (!this.wantsTerm || this.source.startsWith('&&', this.at)) return false;
        this.readVariable(character.charCodeAt(0));
        return true;
      case '/':
        if (!this.wantsTerm) return false;
        this.readQuote(Kind.regex, 'm', this.at);
        return true;
      case '<':
        return this.readHeredocMarker() || (this.wantsTerm && this.take(Kind.readline, LEXEME.READLINE));
      case '=':
        return this.skipPod();
      case '-':
        return this.wantsTerm && this.take(Kind.operator, LEXEME.FILE_TEST);
      case '.':
        return this.wantsTerm && this.take(Kind.number, LEXEME.NUMBER);
      case ':':
        return this.take(Kind.word, LEXEME.WORD) || this.readAttributes();
      default:
        return false;
    }
  }

  /** They start after the newline at hand. */
  private readHeredocs(): void {
    this.at++;
    for (const { quote, terminator, indented } of this.heredocs ?? []) {
      quote.start = this.at;
      const read = readUntilLine(
        this.source,
        this.at,
        (line) => (indented ? line.trimStart() : line) === terminator,
      );
      if (!read) this.writer.fail(`the here-document ${terminator} never ends`, this.at - 1);
      quote.body = read?.body ?? '';
      this.at = read?.end ?? this.source.length;
    }
    this.heredocs = null;
  }

  private readComment(): void {
    const end = endOfLine(this.source, this.at);
    if (this.hasDirectives)
      this.comments.push({ text: this.source.slice(this.at, end), line: this.lines.at(this.at) });
    this.at = end;
  }

  private skipPod(): boolean {
    const { source, at } = this;
    if ((at > 0 && source[at - 1] !== '\n') || !/[A-Za-z]/.test(source.charAt(at + 1))) return false;
    let end = this.endOf(LEXEME.POD_END);
    for (let from = at; end < 0;) {
      from = source.indexOf('\n=cut', from) + 1;
      end = from === 0 ? source.length : this.endOf(LEXEME.POD_END, from);
    }
    this.at = end;
    return true;
  }

  private readHeredocMarker(): boolean {
    LEXEME.HEREDOC.lastIndex = this.at;
    const match = LEXEME.HEREDOC.exec(this.source);
    if (!match) return false;
    const [marker, tilde, bare, mark, quoted] = match;
    const { writer } = this;
    // `print $fh <<END` has a term before it; `1 <<BITS` and `$n<<BITS` are shifts.
    const afterHandle =
      (writer.lastKind === Kind.variable || writer.lastText === '}') && writer.lastEnd < this.at;
    if (bare && !this.wantsTerm && writer.lastKind !== Kind.word && !afterHandle) return false;
    const interpolates = mark !== "'" && !marker.includes('\\');
    const quote = { body: '', start: this.at, interpolates, replacement: '', flags: '' };
    this.quotes.set(writer.count, quote);
    this.emitUnlisted(Kind.string, this.at + marker.length, 0);
    (this.heredocs ??= []).push({ quote, terminator: bare ?? quoted ?? '', indented: tilde === '~' });
    return true;
  }

  /** Most strings have no escape, and need no `Quote` until they are looked at. */
  private readPlainString(delimiter: number): void {
    const { codes, at } = this;
    let end = at + 1;
    let code = codes[end];
    while (code !== delimiter && code !== Code.backslash && code !== Code.nul) code = codes[++end];
    if (code !== delimiter) return this.readQuote(Kind.string, '', at);
    this.emitUnlisted(Kind.string, end + 1, 0);
  }

  private readQuote(kind: Kind, operator: string, open: number): void {
    const { source } = this;
    const delimiter = source.charAt(open);
    const close = closingDelimiter(source, open);
    let second = close;
    let last = close;
    if (close >= 0 && TWO_PARTS.has(operator)) {
      if (isBracketDelimiter(delimiter)) second = skipToDelimiter(source, close + 1);
      last = closingDelimiter(source, second);
    }
    if (last < 0) return this.stop(`the quote that starts with ${delimiter} never ends`, this.at);
    const body = source.slice(open + 1, close);
    if (kind === Kind.words) {
      this.mostTokens -= 3 * body.split(/\s+/, LIMITS.tokens).length;
      if (this.writer.count >= this.mostTokens) return this.stopAtLimit();
    }
    const end = kind === Kind.regex ? this.endOf(LEXEME.FLAGS, last + 1) : last + 1;
    this.quotes.set(this.writer.count, {
      body,
      start: open + 1,
      interpolates: operator === 'qq' || (operator !== 'q' && operator !== 'qw' && delimiter !== "'"),
      replacement: last > close ? source.slice(second + 1, last) : '',
      flags: source.slice(last + 1, end),
    });
    this.emitUnlisted(kind, end, 0);
  }

  private readVariable(sigil: number): void {
    const { codes, at } = this;
    let end = at + 1;
    const initial = codes[end] as number;
    if (initial < Code.A || initial > Code.lastAscii || IN_NAME[initial] === 0)
      return this.readOtherVariable(sigil);
    let code = initial;
    while (IN_NAME[code] === 1) code = codes[++end] as number;
    if (code === Code.apostrophe || (code === Code.colon && codes[end + 1] === Code.colon))
      this.take(Kind.variable, LEXEME.VARIABLE_NAME, at + 1);
    // Plain scalars, `$name` and `$_name`, are too many to list.
    else if (sigil === Code.dollar && initial >= Code.underscore) this.emitUnlisted(Kind.variable, end, 0);
    else this.emit(Kind.variable, end);
  }

  private readOtherVariable(code: number): void {
    const { source, at, writer } = this;
    if (writer.lastSpelling === ARROW && this.take(Kind.cast, LEXEME.POSTFIX_DEREFERENCE)) return;
    const isLastIndex =
      code === Code.dollar && source[at + 1] === '#' && /[\w{$:]/.test(source.charAt(at + 2));
    const nameStart = at + (isLastIndex ? 2 : 1);
    if (this.take(Kind.variable, LEXEME.VARIABLE_NAME, nameStart)) return;

    const next = source.charAt(nameStart);
    const isDereference = next === '$' && /[\w${:]/.test(source.charAt(nameStart + 1));
    if (next === '{' || isDereference) return this.emit(Kind.cast, nameStart);
    const isPlaceholder = writer.enclosingRole === Role.signature && /[,)=]/.test(next);
    const punctuation = code === Code.dollar ? /[^\s}]/ : code === Code.star ? /\S/ : /[-+!$]/;
    this.emit(Kind.variable, !isPlaceholder && punctuation.test(next) ? nameStart + 1 : nameStart);
  }

  private readWord(): void {
    const { codes, writer, at } = this;
    // Most names have no package, and a loop is quicker than a pattern.
    let end = at + 1;
    while (IN_NAME[codes[end] as number] === 1) end++;
    if (codes[end] === Code.colon) end = this.endOf(LEXEME.WORD);
    const spelling = spellingIn(this.source, codes, at, end);
    if (writer.lastSpelling === ARROW) return this.emit(Kind.method, end, spelling);
    if (writer.lastKind === Kind.word && writer.pendingSub === Role['named-sub'])
      return this.emit(Kind.name, this.withOldTail(end));
    let ahead = end;
    while (codes[ahead] === Code.space || codes[ahead] === Code.tab) ahead++;
    const next = codes[ahead] as number;
    const word = SPELT[spelling] as string;
    // A colon may end a label, and an apostrophe may join packages.
    const isPlain = next !== Code.colon && next !== Code.apostrophe && !changesTheReading.passes(spelling);
    if (!isPlain && this.readEnd(word, end, next)) return;
    const isKey =
      (next === Code.closeBrace || next === Code.equals || next < Code.space) && this.isKey(ahead, next);
    if (spelling === MY && (next === Code.dollar || next === Code.percent || next === Code.at))
      this.emitUnlisted(Kind.word, end, spelling);
    else if (isKey || isPlain) this.emit(isKey ? Kind.key : Kind.word, end, spelling);
    else this.readSpecialWord(word, end);
  }

  private readEnd(word: string, end: number, next: number): boolean {
    if ((word !== '__END__' && word !== '__DATA__') || next === Code.equals || next === Code.closeBrace)
      return false;
    this.dataStart = end;
    this.at = this.source.length;
    return true;
  }

  /** Whether `=>` follows the word, or a subscript's braces hold it alone. `next` is the code at `ahead`. */
  private isKey(ahead: number, next: number): boolean {
    const { writer } = this;
    if (next === Code.closeBrace)
      return (
        writer.enclosingRole === Role.subscript &&
        writer.enclosed === (writer.lastSpelling === Code.minus ? 1 : 0)
      );
    return next === Code.equals
      ? this.codes[ahead + 1] === Code.greater
      : this.endOf(LEXEME.FAT_COMMA, ahead) >= 0;
  }

  private readSpecialWord(word: string, end: number): void {
    const { source, writer } = this;
    const quoteKind = QUOTE_OPERATORS.get(word);
    if (quoteKind !== undefined) return this.readQuote(quoteKind, word, skipToDelimiter(source, end));
    if (word[0] === 'v' && this.take(Kind.number, LEXEME.V_STRING)) return;
    if (word[0] === 'x' && /^x\d*$/.test(word) && !this.wantsTerm)
      return this.emit(Kind.operator, this.at + 1);

    const startsStatement = writer.atStatementStart;
    if (startsStatement && word === 'format' && this.skipFormat(end)) return;
    if (startsStatement && word !== 'sub' && this.take(Kind.label, LEXEME.LABEL_COLON, end))
      return writer.endStatement();
    if (
      source[end] === "'" &&
      writer.lastKind === Kind.word &&
      NAMES_A_PACKAGE.has(writer.lastText) &&
      /^[A-Z]/.test(word)
    )
      return this.emit(Kind.word, this.withOldTail(end));
    this.emit(Kind.word, end);
    if (word === 'sub') {
      const isNamed = this.endOf(LEXEME.WORD, skipToDelimiter(source, end)) >= 0;
      writer.pendingSub = isNamed ? Role['named-sub'] : Role['anonymous-sub'];
    } else if (startsStatement && DECLARES_A_SUB.includes(word) && this.endOf(LEXEME.METHOD_HEAD, end) >= 0) {
      writer.pendingSub = Role['named-sub'];
    }
  }

  /** `Foo'Bar` is the old spelling of `Foo::Bar`. */
  private withOldTail(end: number): number {
    const tail = this.codes[end] === Code.apostrophe ? this.endOf(LEXEME.OLD_PACKAGE_TAIL, end) : -1;
    return tail >= 0 && this.source[tail] !== "'" ? tail : end;
  }

  /** The arguments of an attribute are text, not code: `:prototype($;$)`, `:Path('/')`, `:isa(Base 1.2)`. */
  private readAttributes(): boolean {
    const { source, writer } = this;
    const { keyword } = writer;
    const isDeclaration = (keyword === 'class' || keyword === 'role') && writer.lastKind !== Kind.operator;
    if (!writer.pendingSub && !isDeclaration) return false;
    let nameEnd = this.endOf(LEXEME.WORD, skipToDelimiter(source, this.at + 1));
    if (nameEnd < 0) return false;
    while (nameEnd >= 0 && writer.count < this.mostTokens) {
      const close = source[nameEnd] === '(' ? closingDelimiter(source, nameEnd) : nameEnd - 1;
      this.emit(Kind.attribute, close < 0 ? source.length : close + 1);
      const next = skipToDelimiter(source, this.at);
      nameEnd = this.endOf(LEXEME.WORD, next);
      if (nameEnd >= 0) this.at = next;
    }
    return true;
  }

  private skipFormat(afterKeyword: number): boolean {
    const bodyStart = this.endOf(LEXEME.FORMAT_HEAD, afterKeyword);
    if (bodyStart < 0) return false;
    this.at =
      readUntilLine(this.source, bodyStart, (line) => line.trimEnd() === '.')?.end ?? this.source.length;
    return true;
  }
}
