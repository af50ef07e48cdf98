import type { Mention, PerlFeature } from '../../../model/source';

/** What a module gives to older perls. Its own prerequisites then say which perl is needed. */
const SUPPLIED_BY: [what: RegExp, module: RegExp][] = [
  [
    /^try|^defer/,
    /^(?:Syntax::(?:Keyword|Feature)::|Feature::Compat::|TryCatch$|Nice::Try$|Try::|Error$|syntax$)/,
  ],
  [
    /signature|lexical (?:sub|method)|__CLASS__/,
    /^(?:Filter::signatures|Function::Parameters|Method::Signatures|signatures$|Kavorka|Moops|MooseX::(?:Declare|Method)|Object::Pad|Feature::Compat::Class|Sub::Signatures|Web::Simple|Mojo::AsyncAwait)/,
  ],
  [/isa operator/, /^(?:Syntax::Operator::Isa|isa$)/],
  [/^(?:given|when)$/, /^Switch\b/],
  [/^builtin::/, /^builtin::(?:compat|Backport)$/],
];

/** Object::Pad has these too, and any house style may import it. */
const OF_CLASSES = /^a field's|->&/;

export function withoutBackported(
  features: readonly PerlFeature[],
  mentions: readonly Mention[],
): PerlFeature[] {
  const supplied = SUPPLIED_BY.filter(
    ([construct, module]) =>
      features.some(({ what }) => construct.test(what)) &&
      mentions.some((mention) => module.test(mention.module)),
  );
  const hasNativeClasses = features.some(({ what }) => what.endsWith("'class'"));
  return features.filter(
    ({ what }) =>
      !supplied.some(([construct]) => construct.test(what)) && (hasNativeClasses || !OF_CLASSES.test(what)),
  );
}
