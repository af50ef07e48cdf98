import type { Idiom } from './idiom';

/** `template => 'template_toolkit'` means TemplateToolkit. */
const camelize = (name: string) =>
  name.replace(/(?:^|_)([a-z])/g, (_, letter: string) => letter.toUpperCase());

export const DANCER_ENGINE_KINDS = ['template', 'session', 'logger', 'serializer'];

export function dancerEngine(kind: string, name: string): string {
  return name.startsWith('+') ? name.slice(1) : `Dancer2::${camelize(kind)}::${camelize(name)}`;
}

const DANCER_ENGINES = DANCER_ENGINE_KINDS.map((engine): Idiom => ({
  calls: ['set', 'setting'],
  given: /^Dancer2$/,
  takes: { after: [engine] },
  rename: (name) => dancerEngine(engine, name),
  acceptsInline: true,
}));

const MIDDLEWARE = { given: /^Plack::Builder$/, prefix: 'Plack::Middleware', acceptsInline: true };

export const FRAMEWORKS: Idiom[] = [
  { calls: ['enable', 'add_middleware'], takes: 'first', ...MIDDLEWARE },
  { calls: ['enable_if', 'add_middleware_if'], takes: 'after-condition', ...MIDDLEWARE },
  { use: /^Catalyst$/, takes: 'all', prefix: 'Catalyst::Plugin', searchesOwn: true },
  { calls: ['setup'], given: /^Catalyst$/, takes: 'all', prefix: 'Catalyst::Plugin', searchesOwn: true },
  ...DANCER_ENGINES,
  { calls: ['load_components'], given: /^DBIx::Class(?:::|$)/, takes: 'all', prefix: 'DBIx::Class' },
  { use: /^POE$/, takes: 'all', prefix: 'POE' },
  { use: /^Log::Any::Adapter$/, takes: 'first', prefix: 'Log::Any::Adapter', acceptsInline: true },
  { calls: ['Log::Any::Adapter->set'], takes: 'first', prefix: 'Log::Any::Adapter', acceptsInline: true },
  { use: /^Log::Any$/, takes: { after: ['default_adapter'] }, prefix: 'Log::Any::Adapter', deferred: true },
  {
    calls: ['plugin'],
    given: /^Mojolicious(?:::Lite)?$/,
    takes: 'first',
    rename: (name) => (name.includes('::') ? null : `Mojolicious::Plugin::${camelize(name)}`),
    searchesOwn: true,
    acceptsInline: true,
    atMost: 'lazy',
  },
];
