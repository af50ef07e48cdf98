import { demo, testFile, verdicts } from '../../support/sandbox';

const site = 'Acme::X';
const cpanfile = `requires 'Acme::X';`;

describe('unused and test-only', () =>
  verdicts({
    'nothing uses it': { site, cpanfile, want: ['warning unused Acme::X runtime'] },
    'only tests do': {
      site,
      cpanfile,
      files: { 't/a.t': testFile('use Acme::X;') },
      notes: ['test-only Acme::X runtime'],
    },
    'only tests do, and its sibling needs no declaration': {
      cpanfile: `requires 'Cwd';`,
      files: { ...demo('use File::Spec;'), 't/a.t': testFile('use Cwd;') },
      notes: ['test-only Cwd runtime'],
    },
    'a string names it': { site, cpanfile, files: demo(`our $DEFAULT = 'Acme::X';`), silent: ['Acme::X'] },
    'a configuration file names it': {
      site,
      cpanfile,
      files: { 'config.yml': 'engine: Acme::X' },
      silent: ['Acme::X'],
    },
    'a dependency looks for it': {
      site,
      cpanfile: `${cpanfile} requires 'Acme::Outer';`,
      files: { 'site/Acme/Outer.pm': 'eval { require Acme::X }; 1;', ...demo('use Acme::Outer;') },
      silent: ['Acme::X'],
    },
    'a sibling is used': {
      cpanfile: `requires 'HTTP::Message';`,
      args: ['--static'],
      files: demo('use HTTP::Status;'),
      silent: ['HTTP::Message'],
    },
    'a core module may be declared on purpose': {
      cpanfile: `requires 'Text::Abbrev';`,
      notes: ['unused Text::Abbrev runtime'],
    },
  }));

describe('never-loaded', () =>
  verdicts({
    'a class': {
      site,
      cpanfile,
      files: demo('sub f { Acme::X->new }'),
      want: ['warning never-loaded Acme::X runtime'],
    },
    'a function': { files: demo('sub f { Carp::croak("no") }'), want: ['warning never-loaded Carp runtime'] },
    'loaded by a file that it loads': {
      site,
      cpanfile,
      files: { ...demo('use Demo::B; sub f { Acme::X->new }'), 'lib/Demo/B.pm': 'use Acme::X; 1;' },
      silent: ['Acme::X'],
    },
    'loaded by luck': {
      site,
      cpanfile: `${cpanfile} requires 'Acme::Outer';`,
      files: { 'site/Acme/Outer.pm': 'use Acme::X; 1;', ...demo('use Acme::Outer; sub f { Acme::X->new }') },
      notes: ['never-loaded Acme::X runtime'],
    },
    'a relative of a loaded module, and what perl has built in': {
      files: demo('use File::Spec::Functions; sub f { File::Spec->curdir; utf8::encode($_); STDOUT->flush }'),
    },
    'asked about first': {
      site,
      files: demo(`sub f { Acme::X->new if Acme::X->can('new') }`),
      silent: ['Acme::X'],
    },
  }));

describe('unused-import', () => {
  const kit = {
    'site/Kit.pm': `package Kit;\nuse Exporter 'import';\nour @EXPORT = qw(saw $BLADE);\nour @EXPORT_OK = qw(drill);\nour %EXPORT_TAGS = (power => [qw(drill)]);\nsub saw { } sub drill { }\n1;`,
    'site/Magic.pm': 'package Magic; sub import { } 1;',
    'site/Patch.pm': 'package Patch; sub Other::method { } 1;',
  };
  const idle = (code, files = {}) => ({
    args: ['--fail-on', 'never'],
    cpanfile: `requires '${/use (\w+)/.exec(code)[1]}';`,
    files: { ...kit, ...demo(code), ...files },
  });
  const said = (code) => ({
    ...idle(code),
    first: { rule: 'unused-import', evidence: [{ file: 'lib/Demo.pm', line: 2 }] },
  });
  const unsaid = (code, files) => ({ ...idle(code, files), none: 'unused-import' });
  verdicts({
    'default exports': said('use Kit;\n# saw'),
    'a tag': said(`use Kit ':power';\nsub f { 1 }`),
    'a default export is called': unsaid('use Kit;\nsub f { saw() }'),
    'a name from a tag is called': unsaid(`use Kit ':power';\nsub f { drill }`),
    'a variable is interpolated': unsaid('use Kit;\nsub f { "\\t$BLADE" }'),
    'the package is named': unsaid('use Kit ();\nsub f { Kit::drill() }'),
    'an import of its own': unsaid('use Magic;'),
    'a patch to another package': unsaid('use Patch;'),
    'a setting in another package': unsaid('use Setup;', {
      'site/Setup.pm': 'package Setup; $Other::MODE = 1; sub f { } 1;',
    }),
    'it brings in a relative that the file calls': {
      ...unsaid('use Tool::Box;\nsub f { Tool->new }', {
        'site/Tool.pm': 'package Tool; sub new { } 1;',
        'site/Tool/Box.pm': 'package Tool::Box; use Tool; sub new { } 1;',
      }),
      cpanfile: `requires 'Tool::Box';`,
    },
    'computed code': unsaid('use Kit;\nsub f { eval $_[0] }'),
    'another file calls it through ours': unsaid('use Kit;', { 't/a.t': testFile('use Demo; Demo::saw();') }),
  });
});
