import { tuneEngine } from './engine';

/** Runs a program to its exit status. `fail` reports what it threw. */
export function start(main: () => Promise<number>, fail: (error: unknown) => number): void {
  // A library's deprecation is nothing that a user can act on.
  process.noDeprecation = true;
  tuneEngine();
  // Work that never ends must not look like a pass.
  process.exitCode = 2;
  void main().catch(fail).then(end);
}

/** Once the output is written, Node need not wait for the compiler's threads and take its heap apart. */
function end(status: number): void {
  process.exitCode = status;
  // A failed write is reported first.
  setImmediate(() => process.stdout.writableLength + process.stderr.writableLength === 0 && process.exit());
}
