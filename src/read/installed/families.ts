import { memoize } from '../../model/collections';

/** Well-known distributions whose modules do not lie under one name. Without them installed, nothing else tells. */
const FAMILIES: Record<string, RegExp> = {
  'Class-Accessor': /^Class::Accessor(?:::Fast(?:er)?)?$/,
  'Digest-HMAC': /^Digest::HMAC(?:_MD5|_SHA1)?$/,
  'HTML-Formatter': /^HTML::Format(?:ter|Text|PS|RTF|Markdown)$/,
  'HTML-Parser': /^HTML::(?:Entities|Filter|HeadParser|LinkExtor|Parser|PullParser|TokeParser)$/,
  'HTML-Tree': /^HTML::(?:AsSubs|Element|Parse|Tree|TreeBuilder)$/,
  'IO-Stringy': /^IO::(?:AtomicFile|InnerFile|Lines|Scalar|ScalarArray|Stringy|Wrap|WrapTie)$/,
  'IO-Tty': /^IO::(?:Pty|Tty)$/,
  'MIME-tools':
    /^MIME::(?:Body|Decoder(?:::\w+)?|Entity|Field::\w+|Head|Parser(?:::\w+)?|Tools|WordDecoder|Words)$/,
  MailTools: /^Mail(?:Tools|::(?:Address|Cap|Field|Filter|Header|Internet|Mailer|Send|Util))$/,
  'Net-HTTP': /^Net::HTTPS?(?:::Methods|::NB)?$/,
  'perl-ldap': /^Net::LDAP[IS]?$/,
  TimeDate: /^(?:Date::(?:Format|Language|Parse)|Time::Zone)$/,
};

export const familyOf = memoize((module: string) =>
  Object.keys(FAMILIES).find((name) => FAMILIES[name]?.test(module)),
);
