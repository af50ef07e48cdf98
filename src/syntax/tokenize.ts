import { LIMITS } from '../model/limits';
import { expectsTerm, NAMES_A_PACKAGE } from './expectation';
import { closingDelimiter, endOfLine, isBracketDelimiter, readUntilLine, skipToDelimiter } from './quotes';
import type { Comment, Quote, Token, Tokenized, TokenKind } from './token';
import { TokenList } from './token-list';

const WORD = /(?:::)?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*(?:::[\w\u0080-\uffff]*)*/y;
const OLD_PACKAGE_TAIL = /(?:'[A-Za-z_]\w*(?:::\w+)*)+/y;
const VARIABLE_NAME =
  /(?:::)?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*(?:::[\w\u0080-\uffff]*|'(?=[A-Za-z_])\w+)*|::|\d+|\^[A-Z[\]^_?\\]|\{\^\w+\}|\{[^\w\s{}$@%&*\\]\}/y;
const NUMBER =
  /0[xX][\da-fA-F_]+|0[bB][01_]+|0[oO][0-7_]+|\d[\d_]*(?:\.\d[\d_]*){2,}|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d+)?/y;
const V_STRING = /v\d+(?:\.\d[\d_]*)*(?![\w:])(?!\s*(?:=>|\())/y;
const OPERATOR =
  /<=>|\*\*=|\|\|=|&&=|\/\/=|\^\^=|<<=|>>=|\.\.\.|->|=>|\+\+|--|\*\*|=~|!~|==|!=|<=|>=|&&|\|\||\/\/|\^\^|\.\.|<<|>>|~~|[-+*/.%&|^]=|[^]/y;
const FILE_TEST = /-[rwxoRWXOezsfdlpSbctugkTBAMC](?![\w:])(?!\s*=>)/y;
const HEREDOC = /<<(~?)(?:\\?([A-Za-z_]\w*)|[ \t]*(["'`])([^\n]{0,200}?)\3)/y;
const READLINE = /<<>>|<[^\n<>;=]{0,200}>/y;
const POSTFIX_DEREFERENCE = /\$#\*|[$@%&*]\*|[@%](?=[[{])/y;
const PROTOTYPE = /\([\s$@%&*;\\[\]+_]*\)/y;
const FORMAT_HEAD = /(?:[ \t]+[\w:']+)?[ \t]*=[ \t]*\r?\n/y;
const FAT_COMMA = /\s*=>/y;
const LABEL_COLON = /[ \t]*:(?!:)/y;
const METHOD_HEAD = /\s+[A-Za-z_]\w*\s*[({:]/y;
const FLAGS = /[a-z]*/y;
const POD_END = /=cut\b.*/y;

const QUOTE_OPERATORS = new Map<string, TokenKind>([
  ['q', 'string'],
  ['qq', 'string'],
  ['qx', 'string'],
  ['qw', 'words'],
  ['m', 'regex'],
  ['qr', 'regex'],
  ['s', 'regex'],
  ['tr', 'regex'],
  ['y', 'regex'],
]);
const TWO_PARTS = new Set(['s', 'tr', 'y']);
const DECLARES_A_SUB = ['method', 'fun', 'func'];
const CHANGES_THE_READING = new Set([
  ...QUOTE_OPERATORS.keys(),
  ...DECLARES_A_SUB,
  'sub',
  'format',
  '__END__',
  '__DATA__',
]);

/** Splits Perl source into tokens. It never evaluates anything, never throws, and takes linear time. */
export function tokenize(source: string, firstLine = 1): Tokenized {
  return new Tokenizer(source, firstLine).run();
}

/** Which ASCII characters may be part of a name. The hottest loops read it directly, since V8 is told not to inline calls. */
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

class Tokenizer {
  private at = 0;
  /** Each word of a `qw` list can cost as much as a short statement, and lowers this. */
  private mostTokens: number = LIMITS.tokens;
  private data: Tokenized['data'] = null;
  private readonly list: TokenList;
  private readonly hasDirectives: boolean;
  private readonly comments: Comment[] = [];
  private heredocs: { quote: Quote; terminator: string; indented: boolean }[] = [];

  constructor(
    private readonly source: string,
    firstLine: number,
  ) {
    this.list = new TokenList(source, firstLine);
    // The search is quickest from a rare letter.
    this.hasDirectives = source.includes('q-audit:');
  }

  run(): Tokenized {
    const { list } = this;
    const { length } = this.source;
    while (this.at < length) {
      if (list.tokens.length >= this.mostTokens) this.stopAtLimit();
      else this.readNext(length);
    }
    list.finish();
    return { tokens: list.tokens, comments: this.comments, data: this.data, fault: list.fault };
  }

  private stopAtLimit(): void {
    this.list.fail(`it has more than ${LIMITS.tokens} tokens`, this.list.lineAt(this.at));
    this.at = this.source.length;
  }

  /** Where the pattern's match at `from` ends, or -1. */
  private endOf(pattern: RegExp, from = this.at): number {
    pattern.lastIndex = from;
    return pattern.test(this.source) ? pattern.lastIndex : -1;
  }

  /** Most names are plain, and a loop is quicker than a pattern. The pattern gets the rest. */
  private endOfName(pattern: RegExp, from: number): number {
    const { source } = this;
    const { length } = source;
    let end = from;
    let code = source.charCodeAt(end);
    while ((code > 127 || IN_NAME[code] === 1) && ++end < length) code = source.charCodeAt(end);
    return code === 58 || code === 39 ? this.endOf(pattern, from) : end;
  }

  private codeAfterBlanks(from: number): number {
    const { source } = this;
    for (let at = from; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code !== 32 && code !== 9) return code;
    }
    return 0;
  }

  private emit(kind: TokenKind, end: number): Token {
    const { at } = this;
    this.at = end;
    return this.list.add(kind, at, this.source.slice(at, end));
  }

  private emitText(kind: TokenKind, text: string): Token {
    const token = this.list.add(kind, this.at, text);
    this.at = token.end;
    return token;
  }

  private take(kind: TokenKind, pattern: RegExp, from = this.at): boolean {
    const end = this.endOf(pattern, from);
    if (end >= 0) this.emit(kind, end);
    return end >= 0;
  }

  private get wantsTerm(): boolean {
    return expectsTerm(this.list.last, this.source, this.at);
  }

  private readNext(length: number): void {
    const { source, list } = this;
    let { at } = this;
    let code = source.charCodeAt(at);
    while ((code === 32 || code === 9 || (code === 10 && this.heredocs.length === 0)) && at + 1 < length)
      code = source.charCodeAt(++at);
    this.at = at;
    switch (code) {
      case 10:
        return this.readHeredocs();
      case 36: // $
      case 64: // @
        return this.readVariable(code);
      case 44: // ,
        return void list.add('operator', this.at++, ',');
      case 59: // ;
        return void list.add('semicolon', this.at++, ';');
      case 40: // (
        if (list.level.pendingSub && this.take('prototype', PROTOTYPE)) return;
        return this.open('(');
      case 91:
        return this.open('[');
      case 123:
        return this.open('{');
      case 41:
        return list.close(this.at++, ')', '(');
      case 93:
        return list.close(this.at++, ']', '[');
      case 125:
        return list.close(this.at++, '}', '{');
      case 35: // #
        return this.readComment();
      case 34: // "
      case 39: // '
      case 96: // `
        return this.readQuote('string', '', at);
    }
    if (code <= 32) this.at = code === 4 || code === 26 ? length : at + 1;
    else if (code >= 48 && code <= 57) this.take('number', NUMBER);
    else if (code > 127 || IN_NAME[code] === 1) this.readWord(code);
    else this.readOperator(code);
  }

  private open(bracket: string): void {
    if (!this.list.open(this.at++, bracket)) this.at = this.source.length;
  }

  private readOperator(code: number): void {
    const { source, at } = this;
    const next = source.charCodeAt(at + 1);
    // Half of all operators are `->`, `=>` and `=`.
    if (next === 62 && (code === 45 || code === 61)) this.emitText('operator', code === 45 ? '->' : '=>');
    else if (next === 32 && code === 61) this.emitText('operator', '=');
    else if (!this.readAmbiguous(source.charAt(at))) this.take('operator', OPERATOR);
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
        this.readQuote('regex', 'm', this.at);
        return true;
      case '<':
        return this.readHeredocMarker() || (this.wantsTerm && this.take('readline', READLINE));
      case '=':
        return this.skipPod();
      case '-':
        return this.wantsTerm && this.take('operator', FILE_TEST);
      case '.':
        return this.wantsTerm && this.take('number', NUMBER);
      case ':':
        return this.take('word', WORD) || this.readAttributes();
      default:
        return false;
    }
  }

  /** They start after the newline at hand. */
  private readHeredocs(): void {
    this.at++;
    for (const { quote, terminator, indented } of this.heredocs) {
      quote.line = this.list.lineAt(this.at);
      const read = readUntilLine(
        this.source,
        this.at,
        (line) => (indented ? line.trimStart() : line) === terminator,
      );
      if (!read) this.list.fail(`the here-document ${terminator} never ends`, quote.line - 1);
      quote.body = read?.body ?? '';
      this.at = read?.end ?? this.source.length;
    }
    this.heredocs = [];
  }

  private readComment(): void {
    const end = endOfLine(this.source, this.at);
    if (this.hasDirectives)
      this.comments.push({ text: this.source.slice(this.at, end), line: this.list.lineAt(this.at) });
    this.at = end;
  }

  private skipPod(): boolean {
    const { source, at } = this;
    if ((at > 0 && source[at - 1] !== '\n') || !/[A-Za-z]/.test(source.charAt(at + 1))) return false;
    let end = this.endOf(POD_END);
    for (let from = at; end < 0;) {
      from = source.indexOf('\n=cut', from) + 1;
      end = from === 0 ? source.length : this.endOf(POD_END, from);
    }
    this.at = end;
    return true;
  }

  private readHeredocMarker(): boolean {
    HEREDOC.lastIndex = this.at;
    const match = HEREDOC.exec(this.source);
    if (!match) return false;
    const [marker, tilde, bare, mark, quoted] = match;
    const { last } = this.list;
    // `print $fh <<END` has a term before it; `1 <<BITS` and `$n<<BITS` are shifts.
    const afterHandle = last && last.end < this.at && (last.kind === 'variable' || last.text === '}');
    if (bare && !this.wantsTerm && last?.kind !== 'word' && !afterHandle) return false;
    const token = this.emit('string', this.at + marker.length);
    const interpolates = mark !== "'" && !marker.includes('\\');
    token.quote = { body: '', line: token.line + 1, interpolates, replacement: '', flags: '' };
    this.heredocs.push({ quote: token.quote, terminator: bare ?? quoted ?? '', indented: tilde === '~' });
    return true;
  }

  private readQuote(kind: TokenKind, operator: string, open: number): void {
    const { source } = this;
    const delimiter = source.charAt(open);
    const close = closingDelimiter(source, open);
    let second = close;
    let last = close;
    if (close >= 0 && TWO_PARTS.has(operator)) {
      if (isBracketDelimiter(delimiter)) second = skipToDelimiter(source, close + 1);
      last = closingDelimiter(source, second);
    }
    if (last < 0) {
      this.list.fail(`the quote that starts with ${delimiter} never ends`, this.list.lineAt(this.at));
      this.at = source.length;
      return;
    }
    if (kind === 'words') {
      this.mostTokens -= 3 * source.slice(open + 1, close).split(/\s+/, LIMITS.tokens).length;
      if (this.list.tokens.length >= this.mostTokens) return this.stopAtLimit();
    }
    const token = this.emit(kind, kind === 'regex' ? this.endOf(FLAGS, last + 1) : last + 1);
    token.quote = {
      body: source.slice(open + 1, close),
      line: this.list.lineAt(open),
      interpolates: operator === 'qq' || (operator !== 'q' && operator !== 'qw' && delimiter !== "'"),
      replacement: last > close ? source.slice(second + 1, last) : '',
      flags: source.slice(last + 1, token.end),
    };
  }

  private readVariable(code: number): void {
    const initial = this.source.charCodeAt(this.at + 1);
    if (initial >= 65 && initial < 128 && IN_NAME[initial] === 1)
      this.emit('variable', this.endOfName(VARIABLE_NAME, this.at + 1));
    else this.readOtherVariable(code);
  }

  private readOtherVariable(code: number): void {
    const { source, at, list } = this;
    if (list.last?.text === '->' && this.take('cast', POSTFIX_DEREFERENCE)) return;
    const isLastIndex = code === 36 && source[at + 1] === '#' && /[\w{$:]/.test(source.charAt(at + 2));
    const nameStart = at + (isLastIndex ? 2 : 1);
    if (this.take('variable', VARIABLE_NAME, nameStart)) return;

    const next = source.charAt(nameStart);
    const isDereference = next === '$' && /[\w${:]/.test(source.charAt(nameStart + 1));
    if (next === '{' || isDereference) return void this.emit('cast', nameStart);
    const isPlaceholder = list.level.open?.role === 'signature' && /[,)=]/.test(next);
    const punctuation = code === 36 ? /[^\s}]/ : code === 42 ? /\S/ : /[-+!$]/;
    this.emit('variable', !isPlaceholder && punctuation.test(next) ? nameStart + 1 : nameStart);
  }

  private readWord(initial: number): void {
    const { source, list } = this;
    const { last } = list;
    const end = this.endOfName(WORD, this.at);
    const word = source.slice(this.at, end);
    if (last && last.text === '->') return void this.emitText('method', word);
    if (last && last.kind === 'word' && list.level.pendingSub === 'named-sub')
      return void this.emit('name', this.withOldTail(end));
    const next = this.codeAfterBlanks(end);
    // A colon may end a label, an apostrophe may join packages, and `v` and `x` may start other tokens.
    const isPlain =
      !CHANGES_THE_READING.has(word) && next !== 58 && next !== 39 && initial !== 118 && initial !== 120;
    if (!isPlain && this.readEnd(word, end, next)) return;
    if (this.isKey(end, next)) this.emitText('key', word);
    else if (isPlain) this.emitText('word', word);
    else this.readSpecialWord(word, end);
  }

  private readEnd(word: string, end: number, next: number): boolean {
    if ((word !== '__END__' && word !== '__DATA__') || next === 61 || next === 125) return false;
    this.data = { offset: end, line: this.list.lineAt(end) };
    this.at = this.source.length;
    return true;
  }

  /** Whether `=>` follows the word, or a subscript's braces hold it alone. */
  private isKey(end: number, next: number): boolean {
    const { last, tokens } = this.list;
    if (next !== 125 || !last) return (next === 61 || next < 32) && this.endOf(FAT_COMMA, end) >= 0;
    const opener = last.text === '-' ? tokens[last.index - 1] : last;
    return opener?.kind === 'open' && opener.role === 'subscript';
  }

  private readSpecialWord(word: string, end: number): void {
    const { source, list } = this;
    const { last } = list;
    const quoteKind = QUOTE_OPERATORS.get(word);
    if (quoteKind) return this.readQuote(quoteKind, word, skipToDelimiter(source, end));
    if (word[0] === 'v' && this.take('number', V_STRING)) return;
    if (word[0] === 'x' && /^x\d*$/.test(word) && !this.wantsTerm)
      return void this.emit('operator', this.at + 1);

    const startsStatement = list.atStatementStart;
    if (startsStatement && word === 'format' && this.skipFormat(end)) return;
    if (startsStatement && word !== 'sub' && this.take('label', LABEL_COLON, end)) return;
    if (source[end] === "'" && last?.kind === 'word' && NAMES_A_PACKAGE.has(last.text) && /^[A-Z]/.test(word))
      return void this.emit('word', this.withOldTail(end));
    this.emitText('word', word);
    if (word === 'sub') {
      const isNamed = this.endOf(WORD, skipToDelimiter(source, end)) >= 0;
      list.level.pendingSub = isNamed ? 'named-sub' : 'anonymous-sub';
    } else if (startsStatement && DECLARES_A_SUB.includes(word) && this.endOf(METHOD_HEAD, end) >= 0) {
      list.level.pendingSub = 'named-sub';
    }
  }

  /** `Foo'Bar` is the old spelling of `Foo::Bar`. */
  private withOldTail(end: number): number {
    const tail = this.endOf(OLD_PACKAGE_TAIL, end);
    return tail >= 0 && this.source[tail] !== "'" ? tail : end;
  }

  /** The arguments of an attribute are text, not code: `:prototype($;$)`, `:Path('/')`, `:isa(Base 1.2)`. */
  private readAttributes(): boolean {
    const { source, list } = this;
    const declarer = list.firstOfStatement?.text;
    const isDeclaration = (declarer === 'class' || declarer === 'role') && list.last?.kind !== 'operator';
    if (!list.level.pendingSub && !isDeclaration) return false;
    let nameEnd = this.endOf(WORD, skipToDelimiter(source, this.at + 1));
    if (nameEnd < 0) return false;
    while (nameEnd >= 0) {
      const close = source[nameEnd] === '(' ? closingDelimiter(source, nameEnd) : nameEnd - 1;
      this.emit('attribute', close < 0 ? source.length : close + 1);
      const next = skipToDelimiter(source, this.at);
      nameEnd = this.endOf(WORD, next);
      if (nameEnd >= 0) this.at = next;
    }
    return true;
  }

  private skipFormat(afterKeyword: number): boolean {
    const bodyStart = this.endOf(FORMAT_HEAD, afterKeyword);
    if (bodyStart < 0) return false;
    this.at =
      readUntilLine(this.source, bodyStart, (line) => line.trimEnd() === '.')?.end ?? this.source.length;
    return true;
  }
}
