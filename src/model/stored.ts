/** What the readers of stored files share. */
import major from 'semver/functions/major.js';
import valid from 'semver/functions/valid.js';
import * as v from 'valibot';

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

/** Versions 1.0 of the formats lack it. */
export const ROOM_TRIAL = v.optional(
  v.nullable(v.object({ hidden: count, tests: count, isEnough: v.boolean(), unproved: v.array(v.string()) })),
  null,
);

/** A later minor version only adds fields. */
export function canRead(format: string, ours: string): boolean {
  return valid(format) !== null && major(format) === major(ours);
}
