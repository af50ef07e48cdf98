import { ARCH, demo, testFile } from './sandbox';

export const X = (severity, phase = 'runtime', rule = 'undeclared') => `${severity} ${rule} Acme::X ${phase}`;
export const site = 'Acme::X';
export const GAP = 'warning incomplete-trace';
export const calling = (code) => ({ 't/a.t': testFile(`use Demo;\n${code}`) });
export const packlist = (name, ...files) => ({
  [`site/${ARCH}/auto/${name}/.packlist`]: files.map((file) => `$SITE/${file}.pm\n`).join(''),
});

export const BY_NAME = {
  ...demo('sub pick { my $class = "Demo::Via::$_[0]"; eval "require $class" or die $@ }'),
  'lib/Demo/Via/A.pm': '1;',
  'lib/Demo/Via/B.pm': '1;',
  'lib/Demo/Via/C.pm': 'use Acme::X; 1;',
};
export const MAKEFILE = {
  'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => 'Demo', VERSION => 1);`,
};
