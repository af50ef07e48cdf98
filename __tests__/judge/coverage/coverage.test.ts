import { packlist } from '../../support/fixtures';
import { ARCH, demo, verdicts } from '../../support/sandbox';

describe('who ships what', () => {
  const big = { site: 'Acme::Big Acme::Big::Part', cpanfile: `requires 'Acme::Big';` };
  const part = demo('use Acme::Big::Part;');
  const NOTE = ['sibling Acme::Big::Part runtime'];
  verdicts({
    'a packlist': {
      ...big,
      files: { ...part, ...packlist('Acme/Big', 'Acme/Big', 'Acme/Big/Part') },
      notes: NOTE,
    },
    "cpanm's record": {
      ...big,
      files: {
        ...part,
        [`site/${ARCH}/.meta/Acme-Big-1.0/install.json`]:
          '{"provides":{"Acme::Big":{},"Acme::Big::Part":{}}}',
      },
      notes: NOTE,
    },
    'cpanfile.snapshot': {
      ...big,
      files: {
        ...part,
        'cpanfile.snapshot':
          'DISTRIBUTIONS\n  Acme-Big-1.0\n    provides:\n      Acme::Big 1\n      Acme::Big::Part 1\n',
      },
      notes: NOTE,
    },
    "the system's packages": {
      cpanfile: `requires 'PPI';`,
      files: demo('use PPI::Document;'),
      notes: ['sibling PPI::Document runtime'],
    },
    'an umbrella': {
      cpanfile: big.cpanfile,
      site: 'Acme::Big::Part',
      files: {
        ...part,
        'site/Acme/Big.pm': 'package Acme::Big;\nuse Acme::Big::Part;\n1;',
        ...packlist('Acme/Big', 'Acme/Big'),
        ...packlist('Acme/Big/Part', 'Acme/Big/Part'),
      },
      notes: NOTE,
    },
    'a module that is declared only for the sake of others, and absent': {
      cpanfile: `requires 'Acme::Tools';`,
      files: { 'bin/a.pl': 'use Acme::X;' },
      want: ['warning not-installed Acme::Tools runtime'],
      first: { message: expect.stringContaining('whether it ships Acme::X') },
    },
    'nobody knows': { ...big, files: part, want: ['warning undeclared Acme::Big::Part runtime'] },
    'another distribution': {
      cpanfile: `requires 'HTTP::Message';`,
      files: demo('use HTTP::Status;\nuse HTTP::Date;'),
      want: ['error undeclared HTTP::Date runtime'],
    },
    '--strict': {
      args: ['--strict'],
      cpanfile: `requires 'HTTP::Message'; test_requires 'Test::More';`,
      files: demo('use strict; use HTTP::Status; use File::Spec;'),
      want: ['error undeclared File::Spec runtime', 'error sibling HTTP::Status runtime'],
    },
  });
});
