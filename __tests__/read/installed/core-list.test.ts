import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { readCoreList } from '../../../src/read/installed/core-list';
import { isVersion, perlDecimal } from '../../../src/model/version';
import { PROJECT, temporaryFolder, writeFiles } from '../../support/folders';
import { perl } from '../../support/sandbox';

function probe(...switches) {
  const script = join(PROJECT, 'dist/perl/describe-perl.pl');
  return readCoreList(execFileSync('perl', [...switches, script], { encoding: 'utf8' }).split('\n'));
}

test("every module's copy in every stable perl is the one that Module::CoreList gives", () => {
  const tables = JSON.parse(
    perl(String.raw`
      use Module::CoreList; use JSON::PP;
      my $all = \%Module::CoreList::version;
      my @stable = grep { $_ >= 5.008001 && /^5\.\d\d[02468]\d{3}$/ } keys %$all;
      print encode_json({ map { my $t = $all->{$_}; $_ => join "\n", map { "$_ " . ($t->{$_} // 0) } keys %$t } @stable });`),
  );
  const rows = Object.entries(tables).flatMap(([release, table]) =>
    table.split('\n').map((row) => [perlDecimal(release), ...row.split(' ')]),
  );
  const core = probe();
  const ours = [...new Set(rows.map(([, module]) => module))].flatMap((module) =>
    core(module).copies.flatMap(({ perl, version }) =>
      version === null ? [] : `${perl} ${module} ${version}`,
    ),
  );
  const theirs = rows.map(
    ([release, module, version]) => `${release} ${module} ${isVersion(version) ? version : 0}`,
  );
  expect(theirs.length).toBeGreaterThan(20_000);
  expect(ours.sort()).toEqual(theirs.sort());
  expect(core('CGI')).toMatchObject({ deprecatedIn: '5.020', removedIn: '5.022' });
});

test.each([
  ['whole tables', `our %version = (5.008001 => { A => 1 }, 5.01 => { A => 2 });`],
  [
    'deltas and aliases',
    `our %delta = (5.008001 => { changed => { A => 1 } }, 5.01 => { delta_from => 5.008001, changed => { A => 2 } });
     $delta{'5.010000'} = $delta{5.01};
     our %version = map { $_ => {} } keys %delta;`,
  ],
])('another Module::CoreList, with %s', (_, code) => {
  const folder = temporaryFolder();
  writeFiles(folder, { 'Module/CoreList.pm': `package Module::CoreList;\n${code}\n1;\n` });
  expect(probe(`-I${folder}`)('A').copies).toEqual([
    { perl: '5.008001', version: '1' },
    { perl: '5.010', version: '2' },
  ]);
});
