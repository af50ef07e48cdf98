/** Applies mends to the text of one build file, and reads the result again before it believes it. */
import { kindOf } from '../manifest/build-file';
import type { Mend } from '../model/finding';
import { isBuildFile, declaration, isUnconditional, type Declaration } from '../model/manifest';
import { isModuleName } from '../model/module-name';
import { floorOf, parseRange } from '../model/range';
import { isBelow } from '../model/version';
import { tokenize } from '../syntax/tokenize';
import { directiveEditor } from './directive-editor';
import { isTarget, targetAmong, type Editor } from './editor';
import { iniEditor } from './ini-editor';
import { tableEditor } from './table-editor';
import { NoSafeEdit } from './text';

export interface Mended {
  text: string;
  done: Mend[];
  byHand: { mend: Mend; reason: string }[];
}

/** Null for a file that a tool generates, such as META.json. */
export function editorFor(file: string, text: string): Editor | null {
  if (file === 'dist.ini') return iniEditor;
  if (/\.(?:json|ya?ml)$/.test(file)) return null;
  if (!isBuildFile(file)) return directiveEditor(file, 'cpanfile');
  return kindOf(file, tokenize(text).tokens) === 'module-install'
    ? directiveEditor(file, 'module-install')
    : tableEditor(file);
}

export function mendFile(file: string, original: string, mends: readonly Mend[]): Mended {
  const editor = editorFor(file, original);
  const result: Mended = { text: original, done: [], byHand: [] };
  for (const mend of mends) {
    try {
      if (!editor) throw new NoSafeEdit('it is not a file that is edited by hand; mend what it is made from');
      if (!isModuleName(mend.module) || !parseRange(mend.version))
        throw new NoSafeEdit('the name or the version is not valid');
      result.text = apply(editor, result.text, mend, file !== 'dist.ini');
      result.done.push(mend);
    } catch (error) {
      if (!(error instanceof NoSafeEdit)) throw error;
      result.byHand.push({ mend, reason: error.message });
    }
  }
  return result;
}

function apply(editor: Editor, text: string, asked: Mend, isPerl: boolean): string {
  const before = editor.read(text);
  // An earlier mend may have moved away the declaration that this one was to raise.
  const isGone = asked.action === 'raise' && !before.some((each) => isTarget(each, asked));
  const wanted: Mend = isGone ? { ...asked, action: 'add', from: null } : asked;
  // An earlier mend may have declared it already, and a hash must not hold a key twice.
  const slot = { phase: wanted.phase, relationship: 'requires' } as const;
  const existing =
    wanted.action === 'add'
      ? before.find((each) => isTarget(each, { ...wanted, from: slot }) && isUnconditional(each))
      : undefined;
  const mend: Mend = existing ? { ...wanted, action: 'raise', from: slot } : wanted;
  const target = targetAmong(before, mend, (each) => each);
  if (mend.action === 'raise' && target?.range && !isBelow(floorOf(target.range), floorOf(mend.version)))
    return text;

  let edited = text;
  let expected = before;
  if (mend.action === 'raise') {
    edited = editor.raise(text, mend);
    expected = before.map((each) => (each === target ? { ...each, range: mend.version } : each));
  } else {
    const removed =
      mend.action === 'remove' ? editor.remove(text, mend) : target ? removeIfSafe(editor, text, mend) : null;
    if (removed) [edited, expected] = [removed.text, before.filter((each) => each !== target)];
    if (mend.action === 'add') {
      edited = editor.add(edited, mend, removed?.comment ?? '');
      expected = [...expected, declaration({ module: mend.module, phase: mend.phase, range: mend.version })];
    }
  }
  // A move may have taken away the only line from which to learn the line ends.
  if (text.includes('\r\n') && !/(?<!\r)\n/.test(text)) edited = edited.replace(/(?<!\r)\n/g, '\r\n');
  const isBroken = isPerl && tokenize(edited).fault !== null;
  if (isBroken || summary(editor.read(edited)) !== summary(expected))
    throw new NoSafeEdit('the edit would not read back as intended');
  return edited;
}

/** A declaration that stays behind after a move does no harm. */
function removeIfSafe(editor: Editor, text: string, mend: Mend): ReturnType<Editor['remove']> | null {
  try {
    return editor.remove(text, mend);
  } catch (error) {
    if (error instanceof NoSafeEdit) return null;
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
