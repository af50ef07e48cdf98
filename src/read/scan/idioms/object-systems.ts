import type { Idiom } from './idiom';

const MOOSE_FAMILY =
  /^(?:Mo|Moo|Moos|Moose|Mouse|Any::Moose|Role::Tiny|Role::Basic|Class::Accessor|Package::Variant|Moops|Moxie|Test::Roo|Test::Routine|Test::Class::Moose|HTML::FormHandler::Moose|Moo(?:se)?X|MouseX)(?:::|$)/;

/** A trait's short name is an alias that only its framework can resolve. */
const qualifiedOnly = (name: string) => (name.includes('::') ? name.replace(/^\+/, '') : null);

export const OBJECT_SYSTEMS: Idiom[] = [
  {
    calls: ['extends', 'with'],
    given: MOOSE_FAMILY,
    orDoubtful: true,
    takes: 'all',
    acceptsInline: true,
    autoDetected: true,
  },
  {
    keys: ['traits', '-traits', 'metaclass', '-metaclass'],
    given: MOOSE_FAMILY,
    takes: 'all',
    rename: qualifiedOnly,
    searchesOwn: true,
    acceptsInline: true,
    atMost: 'lazy',
  },
  {
    calls: [
      'apply_all_roles',
      'ensure_all_roles',
      'apply_roles_to_object',
      'apply_roles_to_package',
      'create_class_with_roles',
      'with_traits',
      'with_roles',
    ],
    takes: 'all',
    rename: (name) => (name.startsWith('+') ? null : qualifiedOnly(name)),
    searchesOwn: true,
    acceptsInline: true,
    atMost: 'lazy',
  },
  { calls: ['inherit', 'apply'], given: /^Object::Pad$/, takes: 'first', acceptsInline: true },
  { use: /^Mojo::Base$/, takes: 'first', acceptsInline: true },
  { use: /^Package::Variant$/, takes: { after: ['importing'] } },
  { use: /^Test::Class::Most$/, takes: { after: ['parent'] }, acceptsInline: true },
  { use: /^Type::Library$/, takes: { after: ['-extends'] }, acceptsInline: true },
  { calls: ['extends'], given: /^Type::(?:Utils|Library)$/, takes: 'all', acceptsInline: true },
  {
    use: /^Any::Moose$/,
    takes: 'all',
    rename: (name) => (name.startsWith('X::') ? `Mouse${name}` : null),
    atMost: 'lazy',
  },
];
