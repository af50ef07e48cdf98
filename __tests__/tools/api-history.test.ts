import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { ApiHistory, DistributionHistory } from '../../src/model/api-history';
import { isBelow, isVersion } from '../../src/model/version';
import { derive, type Request } from '../../tools/api-history/derive';
import { format, merge } from '../../tools/api-history/table';

/** A whole tree, and its tag if it has one. */
type Commit = [files: Record<string, string>, tag?: string];

const scratch = mkdtempSync(join(tmpdir(), 'api-history-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function repository(commits: Commit[]): string {
  const directory = mkdtempSync(join(scratch, 'repository-'));
  const env = {
    PATH: process.env.PATH,
    GIT_CONFIG_GLOBAL: '/dev/null',
    GIT_AUTHOR_DATE: '2020-02-03T12:00:00Z',
  };
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.com', ...args], {
      cwd: directory,
      env,
      stdio: 'pipe',
    });
  git('init');
  for (const [files, tag] of commits) {
    git('rm', '-r', '--ignore-unmatch', '.');
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(directory, path)), { recursive: true });
      writeFileSync(join(directory, path), text);
    }
    git('add', '.');
    git('commit', '--allow-empty', '-m', 'Change');
    if (tag) git('tag', tag);
  }
  return directory;
}

function history(commits: Commit[], options: Partial<Request> = {}): DistributionHistory {
  return derive({
    directory: repository(commits),
    name: 'Demo',
    mainModule: 'Demo',
    source: 'home',
    ...options,
  });
}

const subs = (...names: string[]) =>
  names.map((name) => `sub ${name} { 1 }\n\n=head2 ${name}\n\n=cut\n`).join('\n');
const demo = (version: string, code = '') => ({
  'lib/Demo.pm': `package Demo;\nour $VERSION = '${version}';\n${code}`,
});
const release = (version: string, code = '', more = {}): Commit => [
  { ...demo(version, code), ...more },
  `v${version}`,
];

function floors(
  { modules, releases }: DistributionHistory,
  module = 'Demo',
  field: 'since' | 'keys' = 'since',
) {
  const rows = Object.entries(modules[module]?.[field] ?? {});
  return Object.fromEntries(rows.map(([name, index]) => [name, releases[index]?.version]));
}

function added({ modules, releases }: DistributionHistory, module: string) {
  return releases[modules[module]?.added ?? -1]?.version;
}

describe('releases', () => {
  test('a name is dated by its first tag, and one as old as the history is not', () => {
    expect(history([release('1.0', subs('old')), release('1.1', subs('old', 'young', '_own'))])).toEqual({
      name: 'Demo',
      mainModule: 'Demo',
      source: 'home',
      releases: [{ version: '1.1', date: '2020-02-03', ref: 'v1.1' }],
      modules: { Demo: { since: { young: 0 }, undated: ['old'] } },
    });
  });

  test('a bare repository is read, and none of its code runs', () => {
    const marker = join(scratch, 'ran');
    const directory = repository([
      release('1.0'),
      release('1.1', `BEGIN { mkdir '${marker}' }\n${subs('young')}`),
    ]);
    expect(floors(history([], { directory: join(directory, '.git') }))).toEqual({ young: '1.1' });
    expect(existsSync(marker)).toBe(false);
  });

  test('without tags, a version raised right after a release is not taken for the release', () => {
    const commits = [
      demo('1.0'),
      demo('1.1'),
      demo('1.1', subs('young')),
      demo('1.2', subs('young', 'unreleased')),
    ];
    expect(history(commits.map((files) => [files])).modules).toEqual({ Demo: { since: { young: 0 } } });
    expect(floors(history(commits.map((files) => [files])))).toEqual({ young: '1.1' });
  });

  test('without tags, a dated change log marks the release', () => {
    const first = { Changes: '1.0 2020-01-01\n - First\n' };
    const found = history([
      [{ ...demo('1.0'), ...first }],
      [{ ...demo('1.0', subs('young')), ...first }],
      [{ ...demo('1.1', subs('young')), Changes: `1.1 2020-02-01\n - More\n${first.Changes}` }],
    ]);
    expect(floors(found)).toEqual({ young: '1.1' });
  });

  test('the tag gives the version where the build adds it', () => {
    const at = (code: string, tag: string): Commit => [{ 'lib/Demo.pm': `package Demo;\n${code}` }, tag];
    expect(floors(history([at('', 'release-0.1'), at(subs('young'), 'release-0.2')]))).toEqual({
      young: '0.2',
    });
  });

  test.each([
    ['tagged', (version: string, code: string) => release(version, code)],
    ['untagged', (version: string, code: string): Commit => [demo(version, code)]],
  ])('a %s release that sorts far below its time dates nothing', (_, at) => {
    const old = ['2.08', '2.50'].map((version) => at(version, ''));
    const young = ['2.99', '2.100', '3.00', '3.01'].map((version) => at(version, subs('young')));
    expect(floors(history([...old, ...young]))).toEqual({ young: '2.99' });
  });

  test('a release that takes back a hasty raise of the version counts', () => {
    const young = ['1.1', '1.3'].map((version) => release(version, subs('young')));
    expect(floors(history([release('1.0'), [demo('1.2')], ...young]))).toEqual({ young: '1.1' });
  });

  test('a trial counts only if a stable perl shipped it', () => {
    const Changes = '1.1\n1.0_01\n1.0\n';
    const commits = [
      release('1.0'),
      release('1.0_01', subs('young')),
      release('1.1', subs('young'), { Changes }),
    ];
    const perl = (tag: string) => ({
      source: 'perl',
      directory: repository([[demo('1.0_01', subs('young')), tag]]),
    });
    expect(floors(history(commits, { perl: perl('v5.11.0') }))).toEqual({ young: '1.1' });
    expect(history(commits, { perl: perl('v5.12.0') }).releases).toMatchObject([
      { version: '1.0_01', ref: 'perl/tree/v5.12.0' },
    ]);
  });

  test("a history that starts after perl's copy does not date what came between", () => {
    const perl = { source: 'perl', directory: repository([[demo('1.0'), 'v5.12.0']]) };
    const commits = [release('2.0', subs('young'), { Changes: '2.0\n - Split out\n' })];
    expect(history(commits, { perl }).modules.Demo).toEqual({ undated: ['young'] });
  });

  test('a release that the repository lacks moves the floor back, unless a mirror has it', () => {
    const Changes = '1.3\n - Add told\n1.2\n - Things\n1.1\n1.0\n';
    const commits = [release('1.0'), release('1.1'), release('1.3', subs('told', 'untold'), { Changes })];
    expect(floors(history(commits))).toEqual({ told: '1.3', untold: '1.1' });
    const mirrors = [{ source: 'mirror', directory: repository([release('1.2', subs('untold'))]) }];
    expect(floors(history(commits, { mirrors }))).toEqual({ told: '1.3', untold: '1.2' });
  });

  test('the change log outweighs a misplaced tag', () => {
    const Changes = '1.2\n1.1\n - Added young()\n1.0\n';
    const commits = [release('1.0'), release('1.1'), release('1.2', subs('young'), { Changes })];
    expect(floors(history(commits))).toEqual({ young: '1.1' });
  });

  test('a manual may disown one release, and no more', () => {
    const code = (since: string) => `sub young { 1 }\n\n=head2 young\n\nSince version ${since}.\n\n=cut\n`;
    const saying = (since: string) =>
      history([release('1.0'), ...['1.1', '1.2', '1.3'].map((v) => release(v, code(since)))]);
    expect(floors(saying('1.2'))).toEqual({ young: '1.2' });
    expect(floors(saying('1.3'))).toEqual({ young: '1.1' });
  });

  test('a distribution is followed through the folders of a larger repository', () => {
    const at = (path: string, version: string, code: string) => ({
      [path]: demo(version, code)['lib/Demo.pm'],
      'lib/Other.pm': 'package Other;',
    });
    const found = history(
      [
        [at('ext/Demo/Demo.pm', '1.0', subs('old')), 'v5.8.0'],
        [at('dist/Demo/lib/Demo.pm', '1.1', subs('old', 'young')), 'v5.10.0'],
      ],
      { folders: ['ext/Demo', 'dist/Demo'] },
    );
    expect(Object.keys(found.modules)).toEqual(['Demo']);
    expect(floors(found)).toEqual({ young: '1.1' });
  });

  test('a repository without the main module is refused', () => {
    expect(() => history([[{ README: '' }, 'v1.0']])).toThrow('holds no release of Demo');
  });
});

describe('names', () => {
  const base = { 'lib/Demo/Base.pm': `package Demo::Base;\n${subs('get_size')}` };
  test.each<[string, string, object?]>([
    ['made in a loop', 'for my $name (qw(get_size)) { *{$name} = sub { 1 } }'],
    ['made from parts', 'for my $name (qw(size)) { *{"get_$name"} = sub { 1 } }'],
    ['made by eval', 'eval "sub get_size { 1 }";'],
    ['an accessor', 'has get_size => (is => "ro");'],
    ['inherited', 'use parent "Demo::Base";', base],
    ['composed', 'with "Demo::Base";', base],
    ['in another class', '', base],
    ['perhaps inherited from outside', 'use parent "Elsewhere";'],
    ['perhaps autoloaded', 'sub AUTOLOAD { 1 }'],
    ['kept for AutoLoader', 'use AutoLoader;\n__END__\nsub get_size { 1 }'],
    [
      'installed by another file',
      '',
      { 'lib/Demo/More.pm': 'package Demo::More; *Demo::get_size = sub { 1 };' },
    ],
    ['in XS', '', { 'Demo.xs': 'MODULE = Demo PACKAGE = Demo PREFIX = d_\n\nint\nd_get_size()\n' }],
  ])('no floor for a sub that was %s before', (_, code, more = {}) => {
    const found = history([release('1.0', code, more), release('1.1', subs('get_size'))]);
    expect(found.modules.Demo).toEqual({ undated: ['get_size'] });
  });

  test('comments, POD and messages are not code', () => {
    const talk = '# young\ndie "too young to run";\n\n=head1 young\n\n=cut\n';
    expect(floors(history([release('1.0', talk), release('1.1', subs('young'))]))).toEqual({ young: '1.1' });
  });

  test('a sub that was removed and added again keeps its first date', () => {
    const commits = [
      release('1.0'),
      release('1.1', subs('back')),
      release('1.2'),
      release('1.3', subs('back')),
    ];
    expect(floors(history(commits))).toEqual({ back: '1.1' });
  });

  test('XS gives subs, aliases and what BOOT installs', () => {
    const xs = `static int helper(void) { return 1; }
MODULE = Demo PACKAGE = Demo

int
least(a)
  ALIAS:
    most = 1
  CODE:
    RETVAL = helper();

BOOT:
  newXS("Demo::booted", f, __FILE__);
`;
    const found = history([release('1.0'), release('1.1', '', { 'Demo.xs': xs })]);
    expect(found.modules.Demo).toEqual({ undated: ['booted', 'least', 'most'] });
  });

  test('exports are followed through variables and tags', () => {
    const code = `my @usual = qw(&one $scalar); our @EXPORT = @usual;
      our %EXPORT_TAGS = (more => [qw(two)], rare => ['three']); Exporter::export_tags('more');
      my %table = (four => 4); push @EXPORT_OK, keys %table;`;
    expect(history([release('1.0'), release('1.1', code)]).modules.Demo).toEqual({
      since: { four: 0, one: 0, three: 0, two: 0 },
      exports: ['one', 'two'],
    });
  });

  test('import is dated from when it can be imported', () => {
    const handsOut = 'sub import { *{caller() . "::import"} = \\&import if $_[1] eq "import" }';
    const commits = [release('1.0', 'sub import { 1 if $_[1] eq "import" }'), release('1.1', handsOut)];
    expect(floors(history(commits))).toEqual({ import: '1.1' });
  });

  test("MakeMaker's keys are dated", () => {
    const commits = [
      release('1.0', '@attrib_help = qw(NAME);'),
      release('1.1', 'my @attrib_help = qw(NAME SIGN);'),
    ];
    expect(floors(history(commits), 'Demo', 'keys')).toEqual({ SIGN: '1.1' });
  });

  test('modules are listed with their own versions, and tests and bundles are not', () => {
    const own = (version: string, code: string) => ({
      'lib/Demo/Own.pm': `package Demo::Own ${version};\n${code}`,
      'lib/Demo/Empty.pm': 'package Demo::Empty;',
      't/lib/Demo/Fixture.pm': 'package Demo::Fixture;',
      'inc/Demo/Builder.pm': 'package Demo::Builder;',
    });
    const arrivals = {
      'lib/Demo/Bare.pm': `package Demo::Bare;\n${subs('first')}`,
      'lib/Demo/Joined.pm': `package Demo::Joined 3.0;\n${subs('first')}`,
    };
    const commits = [
      release('1.0', '', own('0.1', '')),
      release('1.1', '', { ...own('0.2', subs('young')), ...arrivals }),
    ];
    expect(history(commits).modules).toEqual({
      Demo: {},
      'Demo::Bare': { added: 0, since: { first: 0 }, versions: { 0: null } },
      'Demo::Empty': {},
      'Demo::Joined': { added: 0, undated: ['first'], versions: { 0: '3.0' } },
      'Demo::Own': { since: { young: 0 }, versions: { 0: '0.2' } },
    });
  });
});

describe('modules', () => {
  const part = { 'lib/Demo/Part.pm': 'package Demo::Part;' };
  const lacking = (version: string) => release(version);
  const having = (version: string, more = {}) => release(version, '', { ...part, ...more });
  const arrival = (commits: Commit[], options: Partial<Request> = {}) =>
    added(history(commits, options), 'Demo::Part');

  test('a module is dated by its first release, and one as old as the history is not', () => {
    expect(arrival([lacking('1.0'), having('1.1'), having('1.2')])).toBe('1.1');
    expect(arrival([having('1.0'), having('1.1')])).toBeUndefined();
  });

  test('a module that came back is dated by its return, unless only one release lacks it', () => {
    expect(arrival([having('1.0'), lacking('1.1'), lacking('1.2'), having('1.3')])).toBe('1.3');
    expect(arrival([lacking('1.0'), having('1.1'), lacking('1.2'), having('1.3')])).toBeUndefined();
  });

  const holding = (code = '') => ({ 'lib/Demo/All.pm': `package Demo::All; package Demo::Part; ${code}` });

  test('a package that lived in another file is dated by its own file, and its subs are not', () => {
    const found = history([
      release('1.0', '', holding(`require Other unless $INC{'Other.pm'};\n${subs('old')}`)),
      release('1.1', '', { 'lib/Demo/Part.pm': `package Demo::Part;\n${subs('old')}` }),
    ]);
    expect(added(found, 'Demo::Part')).toBe('1.1');
    expect(found.modules['Demo::Part']?.undated).toEqual(['old']);
  });

  test('the announcement of a package in another file says nothing of its own file', () => {
    const saying = (Changes: string) => [
      release('1.0', '', holding()),
      release('1.1', '', holding()),
      release('1.2', '', holding()),
      having('1.3', { Changes }),
    ];
    expect(arrival(saying('1.3\n1.2\n1.1\n1.0\n - Added Demo::Part\n'))).toBe('1.3');
    expect(arrival(saying('1.3\n1.2\n1.1\n - Added Demo::Part\n1.0\n'))).toBeUndefined();
  });

  test('a version that spans many commits has a module if any of them does', () => {
    const commits: Commit[] = [
      [demo('1.0'), 'v5.20.0'],
      [demo('1.1'), 'v5.21.0'],
      [{ ...demo('1.1'), ...part }],
      [{ ...demo('1.2'), ...part }, 'v5.22.0'],
    ];
    expect(arrival(commits, { folders: ['lib'] })).toBe('1.1');
  });

  test.each([
    ['a package that marks itself as loaded', holding("$INC{'Demo/Part.pm'} = 1;")],
    ['a package that marks itself unless it is loaded', holding("$INC{'Demo/Part.pm'} ||= __FILE__;")],
    ['a package that the build may write out', { 'parts.PL': 'package Demo::Part;' }],
    ['a file without a package', { 'lib/Demo/Part.pm': '1;' }],
  ])('no date for a module that began as %s', (_, files) => {
    expect(arrival([lacking('1.0'), release('1.1', '', files), having('1.2')])).toBeUndefined();
  });

  test('a release that the repository lacks takes the date away, unless the log names the module after it', () => {
    const saying = (news: string) => [
      lacking('1.0'),
      having('1.2', { Changes: `1.2\n - ${news}\n1.1\n1.0\n` }),
    ];
    expect(arrival(saying('Things'))).toBeUndefined();
    expect(arrival(saying('Add Demo::Part'))).toBe('1.2');
  });

  test('no date where the change log announces it earlier', () => {
    const saying = (news: string) => [
      lacking('1.0'),
      lacking('1.1'),
      having('1.2', { Changes: `1.2\n1.1\n1.0\n - ${news}\n` }),
    ];
    expect(arrival(saying('Added Demo::Part'))).toBeUndefined();
    expect(arrival(saying('Added Demo::Part::Other'))).toBe('1.2');
    expect(arrival(saying('Added a link to Demo::Part'))).toBe('1.2');
  });

  test('no date for any module that comes right after a tag that was set too early', () => {
    const more = { 'lib/Demo/Other.pm': 'package Demo::Other;', Changes: '1.1\n1.0\n - Demo::Other\n' };
    expect(arrival([lacking('1.0'), having('1.1', more)])).toBeUndefined();
  });

  test('no date where a mirror disagrees', () => {
    const mirrors = [{ source: 'mirror', directory: repository([having('1.1')]) }];
    expect(arrival([lacking('1.0'), lacking('1.1'), having('1.2')], { mirrors })).toBeUndefined();
  });

  test("a perl's copy takes the date away only if the repository lacks that release", () => {
    const perl = (version: string) => ({
      source: 'perl',
      directory: repository([[{ ...demo(version), ...part }, 'v5.12.0']]),
    });
    const commits = [lacking('1.0'), having('1.1')];
    expect(arrival(commits, { perl: perl('1.0') })).toBe('1.1');
    expect(arrival(commits, { perl: perl('1.0_01') })).toBeUndefined();
  });

  test('a perl that leaves a module out says nothing of it', () => {
    const perl = { source: 'perl', directory: repository([[demo('1.1'), 'v5.12.0']]) };
    expect(arrival([having('1.0'), having('1.2')], { perl })).toBeUndefined();
    expect(arrival([lacking('0.9'), having('1.0'), having('1.2')], { perl })).toBe('1.0');
  });
});

describe('the shipped table', () => {
  const text = readFileSync('src/read/installed/api-history.json', 'utf8');
  const table = JSON.parse(text) as ApiHistory;

  test('is small, covers 42 distributions, and is as the tool writes it', () => {
    expect(text.length).toBeLessThan(350_000);
    expect(table.distributions.length).toBeGreaterThanOrEqual(42);
    expect(format(table.distributions.toReversed().reduce(merge, table))).toBe(text);
  });

  test('gives each module to one distribution', () => {
    const modules = table.distributions.flatMap((entry) => Object.keys(entry.modules));
    expect(modules.filter((module, index) => modules.indexOf(module) !== index)).toEqual([]);
  });

  test.each(table.distributions)('$name is consistent', ({ mainModule, source, releases, modules }) => {
    expect(source).toMatch(/^https:\/\//);
    expect(modules[mainModule]).toBeDefined();
    releases.forEach(({ version, date, ref }, index) => {
      expect(isVersion(version) && isBelow(releases[index - 1]?.version ?? '0', version)).toBe(true);
      expect(`${date} ${ref}`).toMatch(/^\d{4}-\d\d-\d\d \S+$/);
    });
    const entries = Object.values(modules);
    const cited = entries.flatMap(({ added: index, since, keys }) => [
      ...(index === undefined ? [] : [index]),
      ...Object.values(since ?? {}),
      ...Object.values(keys ?? {}),
    ]);
    expect(new Set(cited)).toEqual(new Set(releases.keys()));
    for (const { since = {}, undated = [], versions = {} } of entries) {
      expect(undated.filter((name) => Object.hasOwn(since, name))).toEqual([]);
      expect(Object.values(versions).every((version) => version === null || isVersion(version))).toBe(true);
    }
  });

  test.each([
    ['List::Util', 'uniq', '1.45'],
    ['List::Util', 'any', '1.33'],
    ['List::Util', 'pairs', '1.29'],
    ['Test::More', 'done_testing', '0.88'],
    ['Test::More', 'subtest', '0.94'],
    ['File::Path', 'remove_tree', '2.07'],
    ['Exporter', 'import', '5.57'],
    ['Mojo::File', 'realpath', '7.28'],
    ['ExtUtils::MakeMaker', 'TEST_REQUIRES', '6.64'],
    ['Encode', 'find_mime_encoding', '2.87'],
    ['Cwd', 'getcwd', undefined],
  ])('dates %s %s at %s', (module, name, version) => {
    const entry = table.distributions.find(({ modules }) => module in modules);
    expect(entry).toBeDefined();
    expect(entry && { ...floors(entry, module), ...floors(entry, module, 'keys') }[name]).toBe(version);
  });

  test.each([
    ['Test2::V0', '1.302200'],
    ['Sub::Util', '1.40'],
    ['Mojo::File', '7.15'],
    ['Getopt::Long::Parser', '2.55'],
    ['Encode::GSM0338', '2.20'],
    ['Encode::MIME::Name', '2.21'],
    ['File::Spec::AmigaOS', '3.57'],
    ['File::Spec::Functions', '0.7'],
    ['Test::Simple', undefined],
    ['Carp::Heavy', undefined],
    ['JSON::PP::Boolean', undefined],
  ])('dates the module %s at %s', (module, version) => {
    const entry = table.distributions.find(({ modules }) => module in modules);
    expect(entry).toBeDefined();
    expect(entry && added(entry, module)).toBe(version);
  });
});
