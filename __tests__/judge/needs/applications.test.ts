import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { perlIn } from '../../../src/read/scan/templates';
import { MAKEFILE, site, X } from '../../support/fixtures';
import { demo, sandbox, testFile, verdicts } from '../../support/sandbox';

const at = (file, line) => ({ evidence: [{ file, line }] });
const BUILD = `use Module::Build; Module::Build->new(module_name => 'Demo', dist_version => 1, dist_abstract => 'x', dist_author => 'x', license => 'perl')->create_build_script;`;

describe('Perl is found by content', () => {
  const found = (file, text, line) => ({
    site,
    files: { [file]: text },
    want: [X('warning')],
    first: at(file, line),
  });
  const notFound = (file, text) => ({ files: { [file]: text }, silent: ['Acme::X'] });
  verdicts({
    'a script that a build fills in': found('sbin/gate.in', '#!@PERL@\nuse Acme::X;', 2),
    'a plug-in with no extension': found('plugins/disk', '#!/usr/bin/env perl\nuse Acme::X;', 2),
    'a script that a shell hands on': found(
      'jobs/run',
      '#!/bin/sh\nexec perl -x $0\n#!perl\nuse Acme::X;',
      4,
    ),
    'a Mason component': found(
      'share/html/Feed',
      '<p>We use Cookies;</p>\n<%init>\nuse Acme::X;\n</%init>',
      3,
    ),
    'a Mojolicious template': found('templates/a.html.ep', '<p>use Cookies;\n% use Acme::X;', 2),
    'a PERL block of Template Toolkit': found(
      'views/a.tt',
      'use Cookies;\n[% PERL %]\nuse Acme::X;\n[% END %]',
      3,
    ),
    prose: notFound('docs.md', '<%init>\nuse Acme::X;\n</%init>'),
    'a Polish page': notFound('index.html.pl', '<html>\nuse Acme::X;'),
    Prolog: notFound('rules.pl', ':- module(rules, []).\nuse Acme::X;'),
    'a shell script': notFound('run.pl', '#!/bin/sh\nuse Acme::X;'),
    "another language's template": notFound('page.html', '<% use Acme::X; %>'),
  });
});

test.each([
  ['mason', 'a\n<%doc>\nuse No;\n</%doc>\n% use A;\n<% f() | h %>', ['use A;', 'f()'], 6],
  ['mojo', '%% use No;\n<%# use No %>\n<%= f() # why %> no\n%= g()', ['f()', 'g()'], 4],
  ['micro', '<?xml use No ?>\n? use A;\n<?= f() ?>', ['use A;', 'f()'], 3],
  ['embperl', 'use No;\n[- use A -]', ['use A'], 2],
])('the Perl in a %s template keeps its lines', (language, template, pieces, lines) => {
  const code = perlIn(template, language);
  expect([code.split('\n').length, /no|why/i.test(code)]).toEqual([lines, false]);
  for (const piece of pieces) expect(code).toContain(piece);
});

describe('a phase comes from evidence', () =>
  verdicts({
    'a guess is a doubt': {
      files: { 'cron/nightly.pl': 'use Acme::X;' },
      want: [X('warning')],
      first: { impact: 'breaks', doubts: [expect.stringContaining('Nothing but its folder')] },
    },
    'what a program loads is no guess': {
      files: { 'bin/run': `#!perl\nuse lib 'code'; use Shop;`, 'code/Shop.pm': 'package Shop; use Acme::X;' },
      want: [X('error')],
    },
    'a folder that the code puts on @INC': {
      files: { ...MAKEFILE, ...demo(`use lib 'extra';`), 'extra/Late.pm': 'use Acme::X;' },
      want: [X('warning')],
    },
    'a class that only Build.PL loads': {
      files: {
        'Build.PL': `use lib 'lib'; use Demo::Builder; ${BUILD}`,
        'lib/Demo/Builder.pm': 'use Module::Build; 1;',
      },
    },
    'scripts in a computed list': {
      args: ['--static'],
      files: {
        'Makefile.PL': MAKEFILE['Makefile.PL'].replace('NAME', 'EXE_FILES => [map "bin/$_", qw(a)], NAME'),
        'bin/a': '#!perl\nuse Acme::X;',
        'bin/b': '#!perl\nuse Acme::Y;',
      },
      want: [X('error')],
    },
    'a sub-project is not charged to its parent': {
      args: ['--static'],
      files: { ...demo('use Tool;'), 'tool/cpanfile': '', 'tool/lib/Tool.pm': 'package Tool; use Acme::X;' },
      silent: ['Acme::X', 'Tool'],
    },
    'test modules under develop make one finding': {
      site: 'Acme::X Acme::Y',
      cpanfile: `on develop => sub { requires 'Acme::X'; requires 'Acme::Y' };`,
      files: { 't/a.t': testFile('use Acme::X; use Acme::Y;') },
      want: ['warning wrong-phase test'],
    },
  }));

test('a file that is not judged is listed, and keeps its modules from being pruned', async () => {
  const box = sandbox(
    {
      cpanfile: `requires 'Acme::X';\nrequires 'Acme::Y';\n`,
      'examples/a.pl': 'use Acme::X;',
      'run.sh': 'perl -MAcme::Y',
      'README.md': '',
    },
    { site: 'Acme::X Acme::Y' },
  );
  const { report, loud } = await box.check();
  expect([report.files, loud]).toEqual([
    { judged: 2, others: [{ file: 'examples/a.pl', reason: expect.any(String) }] },
    [],
  ]);
  expect((await box.run(['check'])).stdout).toMatch(/not checked: examples\/a.pl/);
  await box.run(['fix', '--prune']);
  expect(box.read('cpanfile')).toMatch(/Acme::X[^]*Acme::Y/);
  box.write({ '.prereq-audit.yml': 'paths: { runtime: examples }' });
  expect((await box.check()).report.files).toEqual({ judged: 3, others: [] });
});

test.each([
  ['etc/cpanfile', '', []],
  ['deps/web.cpanfile', '', ['--manifest', 'deps/web.cpanfile']],
  ['build/Makefile.PL', MAKEFILE['Makefile.PL'], ['--manifest', 'build/Makefile.PL']],
])('%s is judged and fixed', async (file, text, args) => {
  const box = sandbox({ [file]: text, ...demo('use Acme::X;') }, { site });
  expect((await box.check(...args)).findings[0]).toMatchObject({ severity: 'error', manifest: { file } });
  await box.run(['fix', ...args]);
  expect([(await box.check(...args)).status, box.read(file)]).toEqual([
    0,
    expect.stringContaining('Acme::X'),
  ]);
});

const COMMA = `use ExtUtils::MakeMaker;\nWriteMakefile(NAME => 'Demo', PREREQ_PM => {\n'A' => 0\n'B' => 0 });`;
test.each([
  [{ 'a/cpanfile': '', 'b/Build.PL': BUILD }, ['fix'], /a and b each have one/],
  [{ cpanfile: '' }, ['fix', 'lib'], /lies inside the distribution/],
  [{ cpanfile: '', 'lib/Demo.pm': null, 't/a.t': null }, ['check'], /holds no Perl code/],
  [{ cpanfile: '' }, ['check', '--manifest', 'absent'], /absent does not exist/],
  [{ 'Makefile.PL': COMMA }, ['check'], /Makefile.PL:4: does not compile.*syntax error/],
  [{ 'Makefile.PL': COMMA }, ['check', '--static'], /Makefile.PL:4: does not compile.*comma/],
])('%j with %j is exit 2', async (files, args, message) => {
  const box = sandbox(files);
  expect(await box.run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect([existsSync(join(box.root, 'lib/cpanfile')), existsSync(join(box.root, 'cpanfile'))]).toEqual([
    false,
    'cpanfile' in files,
  ]);
});

test('a first cpanfile covers all the code, lists nothing twice, and says what it leaves out', async () => {
  const box = sandbox(
    {
      'lib/Demo.pm': null,
      'client.in': '#!/usr/bin/perl\nuse Acme::Y;\nsub f { require Acme::X }\neval { require Acme::Fast };',
      't/a.t': testFile('use Acme::X;'),
      'contrib/a.pl': 'use Acme::Z;',
    },
    { site: 'Acme::X Acme::Y' },
  );
  expect((await box.run(['fix'])).status).toBe(0);
  expect(
    box
      .read('cpanfile')
      .match(/requires .*/g)
      .sort(),
  ).toEqual([`requires 'Acme::X';`, `requires 'Acme::Y';`]);
  expect(box.read('cpanfile')).toMatch(/^# Left out.*Acme::Fast[^]*contrib\/a.pl/m);
});

describe('a name is no evidence', () =>
  verdicts({
    'a script that is named like a document': {
      site,
      files: { 'bin/INSTALL': '#!/usr/bin/perl\nuse Acme::X;' },
      want: [X('error')],
    },
  }));
