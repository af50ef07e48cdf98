/** The keys under which the two builders take prerequisites, and the releases that first know them. */
import { PHASES, type Phase } from './phase';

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

/**
 * With the first perl whose copy knows the key, where older ones are still met. The keys for the configure phase are
 * left out: installers read those from the release's metadata.
 */
export const FIRST_KNOWN_IN: ReadonlyMap<string, { version: string; perl?: string }> = new Map([
  ['MIN_PERL_VERSION', { version: '6.48' }],
  ['BUILD_REQUIRES', { version: '6.55_02' }],
  ['TEST_REQUIRES', { version: '6.64', perl: '5.018' }],
  ['test_requires', { version: '0.4004', perl: '5.020' }],
]);

/** Each key of either builder to its phase. */
export const PHASE_OF_KEY = new Map(
  [MAKEMAKER, MODULE_BUILD].flatMap(({ keys }) =>
    PHASES.flatMap((phase) => (keys[phase] ? [[keys[phase], phase] as const] : [])),
  ),
);

export function builderOf(buildFile: string): BuilderKeys {
  return buildFile.endsWith('Build.PL') ? MODULE_BUILD : MAKEMAKER;
}
