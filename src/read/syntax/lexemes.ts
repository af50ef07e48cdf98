/** The shapes of Perl's tokens. Each pattern is sticky: it matches at `lastIndex` or not at all. */

export const WORD = /(?:::)?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*(?:::[\w\u0080-\uffff]*)*/y;
export const OLD_PACKAGE_TAIL = /(?:'[A-Za-z_]\w*(?:::\w+)*)+/y;
export const VARIABLE_NAME =
  /(?:::)?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*(?:::[\w\u0080-\uffff]*|'(?=[A-Za-z_])\w+)*|::|\d+|\^[A-Z[\]^_?\\]|\{\^\w+\}|\{[^\w\s{}$@%&*\\]\}/y;
export const NUMBER =
  /0[xX][\da-fA-F_]+|0[bB][01_]+|0[oO][0-7_]+|\d[\d_]*(?:\.\d[\d_]*){2,}|(?:\d[\d_]*(?:\.(?!\.)[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?\d+)?/y;
export const V_STRING = /v\d+(?:\.\d[\d_]*)*(?![\w:])(?!\s*(?:=>|\())/y;
export const OPERATOR =
  /<=>|\*\*=|\|\|=|&&=|\/\/=|\^\^=|<<=|>>=|\.\.\.|->|=>|\+\+|--|\*\*|=~|!~|==|!=|<=|>=|&&|\|\||\/\/|\^\^|\.\.|<<|>>|~~|[-+*/.%&|^]=|[^]/y;
export const FILE_TEST = /-[rwxoRWXOezsfdlpSbctugkTBAMC](?![\w:])(?!\s*=>)/y;
export const HEREDOC = /<<(~?)(?:\\?([A-Za-z_]\w*)|[ \t]*(["'`])([^\n]{0,200}?)\3)/y;
export const READLINE = /<<>>|<[^\n<>;=]{0,200}>/y;
export const POSTFIX_DEREFERENCE = /\$#\*|[$@%&*]\*|[@%](?=[[{])/y;
export const PROTOTYPE = /\([\s$@%&*;\\[\]+_]*\)/y;
export const FORMAT_HEAD = /(?:[ \t]+[\w:']+)?[ \t]*=[ \t]*\r?\n/y;
export const FAT_COMMA = /\s*=>/y;
export const LABEL_COLON = /[ \t]*:(?!:)/y;
export const METHOD_HEAD = /\s+[A-Za-z_]\w*\s*[({:]/y;
export const FLAGS = /[a-z]*/y;
export const POD_END = /=cut\b.*/y;
