import { systemPackages } from '../../../src/read/installed/records/system-packages';
import { temporaryFolder, writeFiles } from '../../support/folders';

function systemWith(files) {
  const root = temporaryFolder();
  writeFiles(root, files);
  return systemPackages(root);
}

describe("dpkg's database", () => {
  const packages = [
    ['libacme-tool-perl', 'Acme/Tool.pm', 'Depends: perl:any, libweb-perl (>= 6) | libother-perl, libc6'],
    ['libacme-message-perl', 'Acme/Status.pm'],
    ['libweb-perl', 'Agent/Simple.pm', 'Description: the Agent family, by Zoë'],
    ['libodd-perl', 'Unrelated.pm'],
    ['libvendor-perl', 'Vendor/Acme/Copy.pm'],
    ['libfast-perl:amd64', 'Fast.pm', 'Multi-Arch: same'],
    ['perl-modules-5.36', 'Carp.pm'],
  ];
  const dpkg = () =>
    systemWith({
      'var/lib/dpkg/status': packages
        .map(
          ([name, , more = 'Priority: optional']) =>
            `Package: ${name.split(':')[0]}\nArchitecture: amd64\n${more}\n`,
        )
        .join('\n'),
      ...Object.fromEntries(
        packages.map(([name, file]) => [
          `var/lib/dpkg/info/${name}.list`,
          `/usr\n/usr/share/perl5/${file}\n`,
        ]),
      ),
    });

  test.each([
    ['Acme::Tool', ['libacme-tool-perl']],
    ['Acme::Status', ['libacme-message-perl']],
    ['Agent::Simple', ['libweb-perl']],
    ['Unrelated', ['libodd-perl']],
    ['Fast', ['libfast-perl']],
    ['Acme::Copy', []],
    ['Carp', []],
  ])('%s is in %j', (module, names) => {
    expect(
      dpkg()
        .holding(module)
        .map(({ name }) => name),
    ).toEqual(names);
  });

  test('any of the alternatives may be the one that is installed', () => {
    expect(dpkg().named('libacme-tool-perl')[0].requires).toEqual([
      'perl',
      'libweb-perl',
      'libother-perl',
      'libc6',
    ]);
  });
});

test.each([
  [
    'apk',
    { 'lib/apk/db/installed': 'P:perl-acme\nF:usr/share/perl5/vendor_perl/Acme\nR:Tool.pm\nR:Kit.pm\n' },
  ],
  [
    'pacman',
    {
      'var/lib/pacman/local/perl-acme-1.0-1/files':
        '%FILES%\nusr/share/perl5/vendor_perl/Acme/Tool.pm\nusr/share/perl5/vendor_perl/Acme/Kit.pm\n',
    },
  ],
])("%s's database", (_, files) => {
  expect(systemWith(files).holding('Acme::Kit')).toMatchObject([
    { name: 'perl-acme', modules: ['Acme::Tool', 'Acme::Kit'] },
  ]);
});
