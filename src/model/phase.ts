export const PHASES = ['runtime', 'configure', 'build', 'test', 'develop'] as const;
export type Phase = (typeof PHASES)[number];

const INSTALLED_DURING: Record<Phase, readonly Phase[]> = {
  configure: ['configure'],
  build: ['configure', 'build', 'runtime'],
  test: ['configure', 'build', 'runtime', 'test'],
  runtime: ['runtime'],
  develop: PHASES,
};

/** Whether what is declared for one phase is there during another, by CPAN::Meta::Spec. */
export function covers(declared: Phase, needed: Phase): boolean {
  return INSTALLED_DURING[needed].includes(declared);
}

export function isPhase(name: string): name is Phase {
  return (PHASES as readonly string[]).includes(name);
}
