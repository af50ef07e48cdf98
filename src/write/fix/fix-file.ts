/** Applies fixes to the text of one build file, many at once, and reads the result again before it believes it. */
import { append, groupBy, memoize } from '../../model/collections';
import type { Fix } from '../../model/finding';
import { declaration, isUnconditional, type Declaration } from '../../model/manifest';
import { isModuleName } from '../../model/module-name';
import { minimumOf, parseRange } from '../../model/range';
import { isBelow } from '../../model/version';
import { lineEndingOf } from '../../system/encoding';
import { dialectOf } from './dialect';
import { DirectiveDraft } from './directive-editor';
import type { Addition, Draft, Editor } from './editor';
import { IniDraft } from './ini-editor';
import { TableDraft } from './table-editor';
import { applyEdits, cut, NoSafeEdit, type Edit, type Piece } from './text';

export interface Fixed {
  text: string;
  done: Fix[];
  byHand: { fix: Fix; reason: string }[];
}

export async function editorFor(file: string, original: string): Promise<Editor> {
  const dialect = dialectOf(file, original);
  if (dialect === 'cpm') {
    // It needs the YAML library, which takes long to load.
    const { CpmDraft } = await import('./cpm-editor');
    return (text) => new CpmDraft(file, text);
  }
  return (text) => {
    switch (dialect) {
      case 'meta':
        throw new NoSafeEdit('it is not a file that is edited by hand; fix what it is made from');
      case 'dist.ini':
        return new IniDraft(text);
      case 'cpanfile':
      case 'module-install':
        return new DirectiveDraft(file, text, dialect);
      default:
        return new TableDraft(file, text);
    }
  };
}

export function fixFile(draftOf: Editor, original: string, fixes: readonly Fix[]): Fixed {
  const editor = memoize(draftOf);
  const ending = lineEndingOf(original);
  const reasons = new Map<Fix, string>();
  let text = original;
  // Halving finds the few that cannot be made.
  const attempt = (batch: readonly Fix[]): void => {
    try {
      text = applyAll(editor, text, batch, ending);
    } catch (error) {
      if (!(error instanceof NoSafeEdit)) throw error;
      const half = batch.length >> 1;
      if (half > 0) [batch.slice(0, half), batch.slice(half)].forEach(attempt);
      else for (const fix of batch) reasons.set(fix, error.message);
    }
  };
  inRounds(fixes).forEach(attempt);
  return {
    text,
    done: fixes.filter((fix) => !reasons.has(fix)),
    byHand: [...reasons].map(([fix, reason]) => ({ fix, reason })),
  };
}

/** Two fixes of one module may bear on each other, so the second waits for the first. */
function inRounds(fixes: readonly Fix[]): Fix[][] {
  const rounds = new Map<number, Fix[]>();
  for (const alike of groupBy(fixes, ({ module }) => module).values())
    alike.forEach((fix, round) => append(rounds, round, fix));
  return [...rounds.values()];
}

function applyAll(editor: Editor, original: string, fixes: readonly Fix[], ending: string): string {
  if (ending === '\r') throw new NoSafeEdit('its lines end with CR alone');
  const { edits, additions, expected } = prepare(editor(original), original, fixes);
  if (edits.length + additions.length === 0) return original;
  let text = applyEdits(original, edits, ending);
  for (const group of groupBy(additions, ({ module, phase }) =>
    module === 'perl' ? module : phase,
  ).values())
    text = applyEdits(text, editor(text).add(group, group[0]?.phase ?? 'runtime'), ending);
  const { isBroken, declarations } = editor(text);
  if (isBroken || summary(declarations) !== summary(expected))
    throw new NoSafeEdit('the edit would not read back as intended');
  return text;
}

/** The edits to the entries that are there, what is left to add, and what the file must then declare. */
function prepare(draft: Draft, text: string, fixes: readonly Fix[]) {
  const byModule = groupBy(draft.declarations, ({ module }) => module);
  const phaseFor = memoize((phase: Fix['phase']) => draft.phaseFor?.(phase) ?? phase);
  const expected = new Set(draft.declarations);
  const edits: Edit[] = [];
  const additions: Addition[] = [];
  for (const fix of fixes) {
    const { module, version, action, from } = fix;
    if (!isModuleName(module) || !parseRange(version))
      throw new NoSafeEdit('the name or the version is not valid');
    const among = (slot: Fix['from']) =>
      (byModule.get(module) ?? []).filter(
        (each) => each.phase === slot?.phase && each.relationship === slot.relationship,
      );
    const named = among(from).find(isUnconditional) ?? among(from)[0];
    if (action === 'remove') {
      if (!named) throw new NoSafeEdit('its declaration is computed');
      edits.push(cut(text, draft.pieceOf(named), false).edit);
      expected.delete(named);
      continue;
    }
    // An earlier fix may have moved the declaration, or made it. A hash must not hold a key twice.
    const phase = phaseFor(fix.phase);
    const raised =
      (action === 'raise' && named) || among({ phase, relationship: 'requires' }).find(isUnconditional);
    if (raised) {
      if (raised.range && !isBelow(minimumOf(raised.range), minimumOf(version))) continue;
      edits.push(...draft.raise(raised, version));
      expected.add({ ...raised, range: version }).delete(raised);
      continue;
    }
    const piece = named && pieceIfSafe(draft, named);
    const moved = piece && cut(text, piece, true);
    if (moved && expected.delete(named)) edits.push(moved.edit);
    additions.push({ ...fix, phase, comments: moved?.comments ?? [] });
    expected.add(declaration({ module, phase, range: version }));
  }
  return { edits, additions, expected: [...expected] };
}

/** A declaration that stays behind after a move does no harm. */
function pieceIfSafe(draft: Draft, target: Declaration): Piece | undefined {
  try {
    return draft.pieceOf(target);
  } catch (error) {
    if (error instanceof NoSafeEdit) return undefined;
    throw error;
  }
}

function summary(declarations: readonly Declaration[]): string {
  return declarations
    .map(({ module, phase, relationship, range, feature, condition }) =>
      [module, phase, relationship, range, feature, condition].join(' '),
    )
    .sort()
    .join('\n');
}
