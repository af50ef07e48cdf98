import type { Place } from '../../../model/place';
import type { Context, Mention } from '../../../model/source';
import type { Load, Recording } from '../../../model/trace';
import { AT_LOAD } from '../../../read/scan/context/contexts';

/** One load in the trace, as it bears on a link. */
export interface Sighting {
  load: Load;
  recording: Recording;
}

/** One place at which a file of the distribution loads something: what the scan and the trace say of it. */
export interface Link extends Place {
  module: string | null;
  /** The distribution's file that it leads to. */
  target: string | null;
  /** It leads out of the distribution. */
  isForeign: boolean;
  /** Null where the name is computed. */
  mention: Mention | null;
  context: Context;
  sightings: Sighting[];
}

/** An unguarded load from outside that neither the scan nor the trace has at this place. */
export function plainLink(place: Place, module: string | null): Link {
  return { ...place, module, target: null, isForeign: true, mention: null, context: AT_LOAD, sightings: [] };
}

export function runsOf({ load, recording }: Sighting): Recording['runs'] {
  return load.runs.flatMap((index) => recording.runs[index] ?? []);
}
