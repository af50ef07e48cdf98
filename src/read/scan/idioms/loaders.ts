import type { Idiom } from './idiom';

export const LOADERS: Idiom[] = [
  { calls: ['require_module', 'use_module'], given: /^Module::Runtime$/, takes: 'first' },
  { calls: ['use_package_optimistically'], given: /^Module::Runtime$/, takes: 'first', guard: 'eval' },
  {
    calls: ['load_class'],
    given: /^(?:Class::Load|Class::MOP|Mouse::Util)$/,
    takes: 'first',
    acceptsInline: true,
  },
  { calls: ['try_load_class', 'load_optional_class'], given: /^Class::Load$/, takes: 'first', guard: 'eval' },
  { calls: ['load_first_existing_class'], given: /^Class::Load$/, takes: 'all', guard: 'optional' },
  { calls: ['load_class'], given: /^Mojo::Loader$/, takes: 'first', guard: 'eval' },
  { calls: ['load', 'autoload'], given: /^Module::Load$/, takes: 'first' },
  { calls: ['can_load'], given: /^Module::Load::Conditional$/, takes: { after: ['modules'] }, guard: 'eval' },
  {
    calls: ['check_install'],
    given: /^Module::Load::Conditional$/,
    takes: { after: ['module'] },
    guard: 'optional',
  },
  { calls: ['ensure_class_loaded'], takes: 'first', acceptsInline: true },
];
