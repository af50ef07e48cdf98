import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readManifests } from '../../../src/read/manifest/read-manifests';
import { pathMatcher } from '../../../src/model/glob';
import { matchesAny } from '../../../src/model/perl-pattern';
import { minimumOf } from '../../../src/model/range';
import { isBelow } from '../../../src/model/version';
import { scanSource } from '../../../src/read/scan/scan-source';
import { readFileTree } from '../../../src/system/file-tree';
import { site, X } from '../../support/fixtures';
import { cleanEnvironment, demo, sandbox, verdicts } from '../../support/sandbox';

const HEAD =
  'name = Demo\nversion = 1.0\nauthor = A <a@example.invalid>\nlicense = Perl_5\ncopyright_holder = A\nabstract = a\n';
const ini = (text) => ({ 'dist.ini': `${HEAD}${text}\n` });

const FILES = {
  ...demo(`use 5.010; use Acme::Lib 1.5; use parent 'Acme::Parent'; use Demo::Part; use Config;
    use Moose; with 'Acme::Role';
    sub f { eval { require Acme::Guarded }; eval 'require Acme::String' }
    # RECOMMEND PREREQ: Acme::Nice 2`),
  'lib/Demo/Part.pm': 'package Demo::Part; use Acme::Part; 1;',
  'lib/Demo/old/Way.pm': 'package Demo::old::Way; use Acme::Old; 1;',
  'lib/table.pl': 'use Acme::Table;',
  'bin/tool': '#!/usr/bin/perl\nuse Acme::Bin;',
  'script/tool': '#!/usr/bin/perl\nuse Acme::Script;',
  'tools/more': '#!/usr/bin/perl\nuse Acme::Tools;',
  'inc/Setup.pm': 'package Setup; use Acme::Inc; 1;',
  'share/data.txt': 'data',
  't/a.t': `use Test::More; use Acme::Check; use Acme::Lib 2.0; use Helper; done_testing;`,
  't/lib/Helper.pm': 'package Helper; use Acme::Helper; 1;',
  't/b.t': 'use Test::More;\ndone_testing\n',
  't/author-pod.t': 'use Acme::Author;',
  'xt/b.t': 'use Acme::Extra;',
};

/** What users must or may install, as the highest floor of each module, less what runtime has for the tests. */
function summary(declarations) {
  const floors = new Map();
  for (const { module, phase, relationship, range } of declarations) {
    // A builder's plug-in works out the release that it wants.
    const floor = /^Module::Build/.test(module) ? '0' : minimumOf(range ?? '0');
    const key = `${relationship} ${module} ${phase}`;
    if (phase !== 'develop' && !isBelow(floor, floors.get(key) ?? '0')) floors.set(key, floor);
  }
  const isImplied = (key, floor) =>
    key.endsWith(' test') && Number(floor) === Number(floors.get(key.replace(/test$/, 'runtime')));
  return [...floors]
    .filter(([key, floor]) => !isImplied(key, floor))
    .map(([key, floor]) => `${key} ${Number(floor)}`)
    .sort();
}

test.concurrent.each([
  '[@Basic]\n[AutoPrereqs]',
  '[@Classic]\n[Prereqs]\nA = 1 ; why\n[Prereqs / TestRequires]\nA = 2\n[Prereqs / more]\n-phase = build\n-type = suggests\nB = 0',
  '[@Basic]\n[Prereqs / Recommends]\nA = 1\n[Prereqs / ConfigureRequires]\nB =\n[Prereqs / RuntimeConflicts]\nC = 3',
  '[@Basic]\n[AutoPrereqs]\n[RemovePrereqs]\nremove = Acme::Lib\nremove = Acme::Part\n[Prereqs]\nAcme::Lib = 0.5',
  '[@Basic]\n[RemovePrereqs]\nremove = Acme::Part\n[AutoPrereqs]',
  '[@Basic]\n[Prereqs]\nA = 1\n[RemovePrereqs]\nremove = A',
  '[@Basic]\n[AutoPrereqs]\nrelationship = suggests\nskip = ^Acme::P\nskip = Role$',
  '[@Basic]\n[AutoPrereqs]\nfinder = :InstallModules\ntest_finder = :NoFiles\nconfigure_finder = :IncModules',
  '[@Basic]\n[AutoPrereqs]\nscanner = Perl5',
  '[@Basic]\n[FileFinder::ByName / Tables]\ndir = lib\nfile = *.pl\n[FileFinder::Filter / Most]\nfinder = :InstallModules\nskip = Part\n[AutoPrereqs]\nfinder = Tables\nfinder = Most',
  '[@Basic]\n[ExecDir / more]\ndir = tools\n[AutoPrereqs]',
  '[@Filter]\n-bundle = @Basic\n-remove = ExecDir\n-remove = ShareDir\n[AutoPrereqs]',
  '[@Filter]\nbundle = @Basic\nremove = MakeMaker\n[ModuleBuild]\n[AutoPrereqs]\n[RecommendedPrereqs]',
  '[GatherDir]\nexclude_filename = bin/tool\nexclude_match = Helper\nprune_directory = ^old$\n[ExecDir]\n[MakeMaker]\neumm_version = 6.64\n[AutoPrereqs]',
  '[@Basic]\n[PruneFiles]\nfilename = lib/Demo/old\nmatch = ^bin/\n[AutoPrereqs]',
  '[GatherDir]\n[ExecDir]\ndir = script\n[ModuleBuildTiny]\n[AutoPrereqs]',
  '[GatherDir]\n[MakeMaker::Awesome]\n[Test::Compile]\nbail_out_on_fail = 1\nfake_home = 1\n[Test::ReportPrereqs]',
  '[@Basic]\n[Test::Compile]\nxt_mode = 1\n[MinimumPerlFast]\nversion = 5.014\n[PodSyntaxTests]\n[MetaTests]\n[PkgVersion]',
])('dzil declares and installs the same for %j', async (text) => {
  const box = sandbox({ ...FILES, ...ini(`${text}\n[MetaJSON]`) });
  const built = join(box.top, 'built');
  await promisify(execFile)('dzil', ['build', '--in', built], {
    cwd: box.root,
    env: { ...cleanEnvironment(), DZIL_GLOBAL_CONFIG_ROOT: box.top },
  });
  const read = (file) => (existsSync(join(built, file)) ? readFileSync(join(built, file), 'utf8') : '');
  const theirs = Object.entries(JSON.parse(read('META.json')).prereqs).flatMap(([phase, tables]) =>
    Object.entries(tables).flatMap(([relationship, table]) =>
      Object.entries(table).map(([module, range]) => ({ module, phase, relationship, range })),
    ),
  );

  const tree = readFileTree(box.root);
  const { manifests, layout } = await readManifests(
    { tree, scan: (file) => scanSource(file, tree.read(file)) },
    null,
  );
  expect([manifests[0].unevaluated, summary(manifests[0].declarations)]).toEqual([[], summary(theirs)]);

  const released = Object.keys(FILES).filter((file) => !matchesAny(layout.unreleased, file));
  expect(released).toEqual(Object.keys(FILES).filter((file) => read(file)));
  const isTiny = read('Build.PL').includes('Module::Build::Tiny');
  expect(released.filter(pathMatcher(layout.scripts))).toEqual(
    released.filter((file) =>
      isTiny ? file.startsWith('script/') : (read('Makefile.PL') + read('Build.PL')).includes(`"${file}"`),
    ),
  );
});

const using = (text, more = {}) => ({
  site,
  files: { ...demo('use Acme::X;'), ...ini(`[@Basic]\n[Prereqs]\nCarp = 0\n${text}`), ...more },
});

describe('plug-ins that Debian lacks', () =>
  verdicts({
    'one that is not known is a doubt': {
      ...using('[Acme::MagicPrereqs]'),
      want: [X('warning')],
      first: { doubts: [expect.stringContaining('[Acme::MagicPrereqs]')] },
    },
    "the repository's own that declares nothing is none": {
      ...using('[=inc::Stamp]', { 'inc/Stamp.pm': '1;' }),
      want: [X('error')],
    },
    'another system': { ...using('[OSPrereqs / MSWin32]\nAcme::X = 0'), want: [X('error')] },
    'all but another system': using('[OSPrereqs / !~win32]\nAcme::X = 0'),
    'included code': using('[DynamicPrereqs]\n-body_from_file = maint/dyn.pl', {
      'maint/dyn.pl': `requires('Acme::X');`,
    }),
    'a condition declares nothing': {
      ...using(`[DynamicPrereqs]\n-condition = has_module('Acme::X')\n-body = requires('Carp')`),
      want: [X('error')],
    },
    'a softened module': {
      ...using('[AutoPrereqs]\n[Prereqs::Soften]\nmodule = Acme::X'),
      want: [X('error', 'runtime', 'not-optional')],
    },
    'softening before the scan does nothing': using('[Prereqs::Soften]\nmodule = Acme::X\n[AutoPrereqs]'),
    "a bundle's setting for one of its plug-ins": {
      site,
      files: {
        'tools/x': '#!perl\nuse Acme::X;',
        ...ini('[@Starter]\nExecDir.dir = tools\n[Prereqs]\nCarp = 0'),
      },
      want: [X('error')],
    },
    'a scanner does not hide that a module of its own is gone': {
      files: {
        ...demo('use Demo::Gone;'),
        MANIFEST: 'lib/Demo/Gone.pm\n',
        ...ini('[@Basic]\n[AutoPrereqs]'),
      },
      args: ['--static'],
      want: ['error undeclared Demo::Gone runtime'],
    },
  }));
