/** Sets V8 up for a run of a second or two. It expects a server, which has time to warm up. */
import { setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { namesIn } from './files';

/**
 * These only steer choices that V8 makes afresh each time. Add none that bears on what it has already built:
 * --no-regexp-tier-up, for one, crashes a run now and then.
 */
const FOR_SHORT_RUNS = [
  // An audit is over before these repay their cost. Without them the optimised scanner is ready much sooner.
  '--no-turbo-inlining',
  '--no-turbo-loop-peeling',
  '--no-turbo-escape',
  '--no-use-osr',
  // What is made for one file dies young, and a larger nursery costs more in fresh memory than it saves.
  '--no-allocation-site-pretenuring',
  '--semi-space-growth-factor=1',
];

const HELPER_NICENESS = 5;

/** Call it after the imports: a change of flags voids the compiled form of Node's own modules. */
export function tuneEngine(): void {
  for (const flag of FOR_SHORT_RUNS) setFlagsFromString(flag);
  if (process.platform === 'linux') putMainThreadFirst();
}

/** On two cores, V8's four compiling threads would crowd it out. Child processes keep its priority. */
function putMainThreadFirst(): void {
  try {
    for (const thread of namesIn('/proc/self/task').map(Number))
      if (thread !== process.pid) setPriority(thread, HELPER_NICENESS);
  } catch {
    // They are lower already, or a sandbox forbids it. Only speed is lost.
  }
}
