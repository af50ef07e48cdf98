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

/** What cpanm leaves when it installs a distribution of one module. */
export function installRecord(module, prerequisites = {}) {
  const folder = `site/${ARCH}/.meta/${module.replaceAll('::', '-')}-1.0`;
  const runtime = Object.entries(prerequisites).map(([relationship, modules]) => [
    relationship,
    Object.fromEntries(modules.map((each) => [each, '0'])),
  ]);
  return {
    [`${folder}/install.json`]: JSON.stringify({ provides: { [module]: {} } }),
    [`${folder}/MYMETA.json`]: JSON.stringify({ prereqs: { runtime: Object.fromEntries(runtime) } }),
  };
}
