/** The keys under which the two builders take prerequisites, and the releases that first know them. */
import type { Phase } from './phase';

export interface BuilderKeys {
  module: string;
  keys: Partial<Record<Phase, string>>;
  /** Null where perl is listed like a module. */
  perlKey: string | null;
}

const MAKEMAKER: BuilderKeys = {
  module: 'ExtUtils::MakeMaker',
  keys: {
    runtime: 'PREREQ_PM',
    configure: 'CONFIGURE_REQUIRES',
    build: 'BUILD_REQUIRES',
    test: 'TEST_REQUIRES',
  },
  perlKey: 'MIN_PERL_VERSION',
};
const MODULE_BUILD: BuilderKeys = {
  module: 'Module::Build',
  keys: {
    runtime: 'requires',
    configure: 'configure_requires',
    build: 'build_requires',
    test: 'test_requires',
  },
  perlKey: null,
};

/** The keys for the configure phase are left out: installers read those from the release's metadata. */
export const FIRST_KNOWN_IN: ReadonlyMap<string, string> = new Map([
  ['MIN_PERL_VERSION', '6.48'],
  ['BUILD_REQUIRES', '6.55_02'],
  ['TEST_REQUIRES', '6.64'],
  ['test_requires', '0.4004'],
]);

export function builderOf(buildFile: string): BuilderKeys {
  return buildFile.endsWith('Build.PL') ? MODULE_BUILD : MAKEMAKER;
}
