import { setFlagsFromString } from 'node:v8';

/** An audit is over before these repay their cost. Without them the optimised scanner is ready much sooner. */
const FOR_SHORT_RUNS = [
  '--no-turbo-inlining',
  '--no-turbo-loop-peeling',
  '--no-use-osr',
  '--no-regexp-tier-up',
  '--no-allocation-site-pretenuring',
  '--no-lazy-feedback-allocation',
  '--always-sparkplug',
  '--semi-space-growth-factor=16',
];

/** Runs a program to its exit status. `fail` reports what it threw. */
export function start(main: () => Promise<number>, fail: (error: unknown) => number): void {
  // Not at once: a change of flags voids the compiled form of Node's own modules, which `main` loads first.
  setImmediate(() => FOR_SHORT_RUNS.forEach((flag) => setFlagsFromString(flag)));
  // Work that never ends must not look like a pass.
  process.exitCode = 2;
  void main()
    .catch(fail)
    .then((status) => (process.exitCode = status));
}
