import type { Idiom } from './idiom';

export const PRAGMAS: Idiom[] = [
  { use: /^parent$/, takes: 'all', unless: '-norequire', autoDetected: true },
  { use: /^base$/, takes: 'all', acceptsInline: true, autoDetected: true },
  { use: /^superclass$/, takes: 'all', unless: '-norequire', acceptsInline: true, autoDetected: true },
  {
    use: /^(?:mixin|mixin::with|Exporter::AutoClean::base|parent::versioned)$/,
    takes: 'all',
    acceptsInline: true,
  },
  { use: /^(?:if|maybe)$/, takes: 'after-condition', loadsWhen: true },
  { use: /^unless$/, takes: 'after-condition', loadsWhen: false },
  { use: /^aliased$/, takes: 'first', acceptsInline: true, autoDetected: true },
  { use: /^only$/, takes: 'first' },
  { use: /^(?:autouse|later)$/, takes: 'first', deferred: true },
  { use: /^(?:prefork|Class::Autouse)$/, takes: 'all', deferred: true },
  { calls: ['autouse'], given: /^Class::Autouse$/, takes: 'all', deferred: true },
  {
    use: /^syntax$/,
    takes: 'all',
    rename: (name) =>
      `Syntax::Feature::${name.replaceAll('/', '::').replace(/(?:^|_|(?<=:))([a-z])/g, (_, letter: string) => letter.toUpperCase())}`,
  },
  { use: /^Inline$/, takes: 'first', rename: (name) => INLINE_LANGUAGES.get(name) ?? inlineModule(name) },
];

const INLINE_LANGUAGES = new Map([['C++', 'Inline::CPP']]);

function inlineModule(language: string): string | null {
  return /^[A-Z]\w*$/.test(language) && !/^(?:Config|[A-Z]{4,})$/.test(language)
    ? `Inline::${language}`
    : null;
}
