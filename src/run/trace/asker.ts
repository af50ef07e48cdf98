/** Tells from the callers of a load on whose behalf it happened. */
import { unique } from '../../model/collections';
import type { Place } from '../../model/place';
import type { Asker, Load } from '../../model/trace';
import type { Ask, Frame } from './events';

/** Modules that load what they are told to and choose nothing themselves. */
const LOADERS =
  /^(?:Module::(?:Runtime|Load(?:::Conditional)?)|Class::Load(?:::\w+)?|UNIVERSAL::require|parent|base|if|aliased|autouse|superclass|ok|Mojo::Loader|Try::Tiny|Test::(?:More|use::ok))$/;
const MOST_FRAMES = 8;

export function askerOf(
  { flags, frames }: Ask,
  placeOf: (frame: Frame) => Place | null,
  moduleAtPath: ReadonlyMap<string, string>,
): Pick<Load, 'asker' | 'by' | 'through' | 'byLine' | 'stack' | 'computed' | 'caught'> {
  const isString = (frame: Frame) => frame.file.startsWith('(eval');
  const computed = flags.includes('c') || (frames[0] !== undefined && isString(frames[0]));
  const stack: Place[] = [];
  const inner: Frame[] = [];
  let entersString = false;
  for (const frame of frames) {
    const place = isString(frame) ? null : placeOf(frame);
    if (!place && stack.length === 0) inner.push(frame);
    if (!place || (stack.at(-1)?.file === place.file && stack.at(-1)?.line === place.line)) continue;
    if (stack.length === 0) entersString = frame.isEval;
    // The outermost frame tells the test; those in the middle of a deep stack tell little.
    stack[Math.min(stack.length, MOST_FRAMES - 1)] = place;
  }

  const foreign = inner.filter((frame) => !isString(frame));
  const callers = foreign.map((frame) => moduleAtPath.get(frame.file) ?? null);
  const by = callers.find((caller) => caller && !LOADERS.test(caller)) ?? callers.find(Boolean) ?? null;
  let asker: Asker = 'framework';
  if (stack.length > 0 && foreign.length === 0 && (inner.length === 0 || entersString)) asker = 'own';
  else if (stack.length === 0 || !computed)
    return {
      asker: 'dependency',
      by,
      through: [],
      byLine: foreign[callers.indexOf(by)]?.line ?? null,
      stack: [],
      computed,
      caught: false,
    };
  else if (callers.length > 0 && callers.every((caller) => caller && LOADERS.test(caller))) asker = 'loader';
  const through = asker === 'framework' ? unique(callers.flatMap((caller) => caller ?? [])) : [];
  return {
    asker,
    by,
    through,
    byLine: null,
    stack,
    computed,
    caught: foreign.some((frame) => frame.isEval),
  };
}

export function isLoader(module: string): boolean {
  return LOADERS.test(module);
}
