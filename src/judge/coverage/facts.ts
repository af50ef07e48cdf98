import type { ApiAnswers } from '../../model/api-use';
import type { FloorTrial } from '../../model/floor-trial';
import type { Installed } from '../../model/installed';
import type { Need } from '../../model/need';
import type { Settings } from '../../model/settings';
import type { Gap, Recording } from '../../model/trace';
import type { Analysis } from '../needs/needs';

/** All that a rule may know. */
export interface Facts extends Analysis {
  gaps: readonly Gap[];
  settings: Settings;
  floors: readonly FloorTrial[];
  apiAnswers: ApiAnswers;
  /** The base's own dist.ini or cpanfile declared it, under the same plug-ins. */
  wasWritten(module: string): boolean;
  /** The file that held the module at the base, and that the change removes. */
  formerFileOf(module: string): string | null;
}

export function factsOf(
  { analysis, gaps }: { analysis: Analysis; gaps: readonly Gap[] },
  settings: Settings,
): Facts {
  return {
    ...analysis,
    gaps,
    settings,
    floors: [],
    apiAnswers: new Map(),
    wasWritten: () => false,
    formerFileOf: () => null,
  };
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

/** For a sentence such as "It is loaded …". */
export function whenNeeded({ phase, buildFile }: Need): string {
  return {
    configure: `by ${buildFile ?? 'the configure step'}`,
    runtime: 'at run time',
    build: 'by the build',
    test: 'by the tests',
    develop: 'by code that only authors run',
  }[phase];
}
