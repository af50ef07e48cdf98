/** Carries a trace of today's source back to an earlier state of it, as far as the lines still exist there. */
import { groupBy, memoize, once } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import type { Place } from '../../model/place';
import { wentWell, type Recording } from '../../model/trace';

export class LineMap {
  /** A rename that git was not told of shows as a file that is gone, with the same text. */
  private readonly goneByText = once(
    () =>
      new Map(
        this.base.files.filter((file) => !this.head.has(file)).map((file) => [this.base.read(file), file]),
      ),
  );

  readonly fileAtBase = memoize((file: string): string | null => {
    if (this.base.has(file)) return file;
    return (
      this.renames.get(file) ??
      (this.head.has(file) ? this.goneByText().get(this.head.read(file)) : null) ??
      null
    );
  });

  private readonly linesOf = memoize((file: string) => {
    const [now, then] = [this.head.read(file), this.base.read(this.fileAtBase(file) ?? '')];
    if (now === then) return null;
    const split = (text: string | null) => (text ?? '').split('\n').map((line) => line.replace(/\s+/g, ''));
    return { now: split(now), then: groupBy(split(then).entries(), ([, text]) => text) };
  });

  constructor(
    private readonly head: FileTree,
    private readonly base: FileTree,
    private readonly renames: ReadonlyMap<string, string>,
  ) {}

  /** The nearest line with the same text; null where the line is new. */
  toBase({ file, line }: Place): Place | null {
    const old = this.fileAtBase(file);
    const lines = old === null ? null : this.linesOf(file);
    if (old === null || !lines) return old === null ? null : { file: old, line };
    const same = (lines.then.get(lines.now[line - 1] ?? '\n') ?? []).map(([index]) => index + 1);
    const [nearest] = same.sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
    return nearest === undefined ? null : { file: old, line: nearest };
  }
}

export function recordingAtBase(recording: Recording, lines: LineMap): Recording {
  const nameAtBase = (name: string) => lines.fileAtBase(name) ?? name;
  return {
    ...recording,
    // Whether the base's tests pass is not known, and a failure must not pass for an old one.
    runs: recording.runs.map((run) => ({
      ...run,
      name: nameAtBase(run.name),
      outcome: wentWell(run) ? run.outcome : 'passed',
    })),
    loads: recording.loads.flatMap((load) => {
      const stack = load.stack.map((frame) => lines.toBase(frame));
      const ownFile = load.ownFile && lines.fileAtBase(load.ownFile);
      if (stack[0] === null || (load.ownFile && !ownFile)) return [];
      return [{ ...load, ownFile, stack: stack.filter((frame) => frame !== null) }];
    }),
    versionChecks: recording.versionChecks.flatMap((check) => {
      const place = lines.toBase(check.place);
      return place ? [{ ...check, place }] : [];
    }),
    proofs: recording.proofs
      .filter(
        ({ needed, witness, cause }) => needed !== 'test' || cause || lines.fileAtBase(witness) !== null,
      )
      .flatMap(({ cause, ...proof }) => {
        const place = cause && lines.toBase(cause.place);
        if (cause && !place) return [];
        return {
          ...proof,
          witness: nameAtBase(proof.witness),
          ...(cause && place && { cause: { ...cause, place } }),
        };
      }),
  };
}
