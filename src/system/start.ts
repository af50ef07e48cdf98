import { tuneEngine } from './engine';

/** Runs a program to its exit status. `fail` reports what it threw. */
export function start(main: () => Promise<number>, fail: (error: unknown) => number): void {
  tuneEngine();
  // Work that never ends must not look like a pass.
  process.exitCode = 2;
  void main()
    .catch(fail)
    .then((status) => (process.exitCode = status));
}
