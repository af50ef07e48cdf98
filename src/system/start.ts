import { setFlagsFromString } from 'node:v8';

/** An audit is over before these repay their cost. Without them the optimised scanner is ready much sooner. */
const FOR_SHORT_RUNS = [
  '--no-turbo-inlining',
  '--no-turbo-loop-peeling',
  '--no-use-osr',
  '--no-regexp-tier-up',
  '--no-allocation-site-pretenuring',
];

/** Runs a program to its exit status. `fail` reports what it threw. */
export function start(main: () => Promise<number>, fail: (error: unknown) => number): void {
  for (const flag of FOR_SHORT_RUNS) setFlagsFromString(flag);
  // Work that never ends must not look like a pass.
  process.exitCode = 2;
  void main()
    .catch(fail)
    .then((status) => (process.exitCode = status));
}
