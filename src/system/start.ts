import { setFlagsFromString } from 'node:v8';

/** Runs a program to its exit status. `fail` reports what it threw. */
export function start(main: () => Promise<number>, fail: (error: unknown) => number): void {
  // An audit is over before inlining repays its cost: without it the optimised scanner is ready much sooner.
  setFlagsFromString('--no-turbo-inlining');
  // Work that never ends must not look like a pass.
  process.exitCode = 2;
  void main()
    .catch(fail)
    .then((status) => (process.exitCode = status));
}
