import type { Idiom } from './idiom';

export const TESTING: Idiom[] = [
  { calls: ['use_ok', 'require_ok'], takes: 'first' },
  { use: /^ok$/, takes: 'first' },
  { use: /^Test::(?:Requires|Needs)$/, takes: 'all', guard: 'optional' },
  { calls: ['test_requires'], given: /^Test::Requires$/, takes: 'first', guard: 'optional' },
  { calls: ['test_needs'], given: /^Test::Needs$/, takes: 'all', guard: 'optional' },
  { use: /^Test2::Require::Module$/, takes: 'first', guard: 'optional' },
  {
    use: /^Test2::(?:V\d|Bundle::\w+)$/,
    takes: { after: ['-target'] },
    rename: (name) => (/^[A-Z_]{4,}$/.test(name) ? null : name),
    acceptsInline: true,
  },
  { use: /^Test2::Tools::Target$/, takes: 'values', acceptsInline: true },
];
