import type { Installed } from '../model/installed';
import type { Need } from '../model/need';
import type { Settings } from '../model/settings';
import type { Gap, Recording } from '../model/trace';
import type { Analysis } from '../needs/needs';

/** All that a rule may know. */
export interface Facts extends Analysis {
  gaps: readonly Gap[];
  settings: Pick<Settings, 'strict' | 'propose'>;
  /** `YYYY-MM-DD`. */
  today: string;
}

/** The version in the file, or else the one that the trace saw. */
export function installedVersion(
  module: string,
  { installed, recordings }: { installed: Installed; recordings: readonly Recording[] },
): string | null {
  if (module === 'perl') return installed.perl.version;
  const found = installed.find(module);
  if (!found) return null;
  return found.version ?? recordings.map(({ modules }) => modules[module]?.version).find(Boolean) ?? null;
}

/** `t/a.t` for a test need, and so on: who it is that needs a module, for a sentence. */
export function whoNeeds({ phase, buildFile }: Need): string {
  if (phase === 'configure') return buildFile ?? 'configuration';
  return {
    runtime: 'the installed code',
    build: 'the build',
    test: 'the test suite',
    develop: 'code that only authors run',
  }[phase];
}
