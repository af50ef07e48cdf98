/** Edits the [Prereqs] sections of a dist.ini. */
import { readDistIni, slotOf } from '../manifest/dist-ini';
import type { Mend } from '../model/finding';
import { isModuleName } from '../model/module-name';
import { isTarget, type Editor } from './editor';
import {
  addLinesAfter,
  alignedSeparator,
  appendLines,
  lineEnd,
  NoSafeEdit,
  splice,
  successorIn,
} from './text';

const SETTING = /^([ \t]*)([^\s=]+)([ \t]*=[ \t]*)(.*?)(?=[ \t]+;|[ \t]*$)/;

function offsetOf(text: string, line: number): number {
  return text.split('\n', line - 1).reduce((offset, each) => offset + each.length + 1, 0);
}

function partsOf(text: string, line: number) {
  const start = offsetOf(text, line);
  const end = lineEnd(text, start);
  const [whole = '', indent = '', key = '', separator = '', value = ''] =
    SETTING.exec(text.slice(start, end)) ?? [];
  return { start, end, indent, key, separator, value, valueEnd: start + whole.length };
}

function targetOf(text: string, mend: Mend) {
  const place = readDistIni(text).declarations.find((declared) => isTarget(declared, mend))?.place;
  const parts = place && partsOf(text, place.line);
  if (parts?.key !== mend.module) throw new NoSafeEdit('a plug-in declares it');
  return parts;
}

const heading = ({ phase }: Mend) =>
  phase === 'runtime' ? '[Prereqs]' : `[Prereqs / ${phase.charAt(0).toUpperCase()}${phase.slice(1)}Requires]`;

export const iniEditor: Editor = {
  read: (text) => readDistIni(text).declarations,

  raise(text, mend) {
    const { value, valueEnd } = targetOf(text, mend);
    return splice(text, valueEnd - value.length, valueEnd, mend.version);
  },

  remove(text, mend) {
    const { start, end, valueEnd } = targetOf(text, mend);
    const next = text.indexOf('\n', end);
    return {
      text: splice(text, start, next < 0 ? end : next + 1, ''),
      comment: text.slice(valueEnd, end).trimEnd(),
    };
  },

  add(text, mend, comment) {
    const sections = readDistIni(text).sections.filter(({ plugin }) => plugin === 'Prereqs');
    const section = sections.find(
      (each) => slotOf(each).phase === mend.phase && slotOf(each).relationship === 'requires',
    );
    if (!section) {
      // Two sections may not share a name.
      const isTaken = mend.phase === 'runtime' && sections.some(({ name }) => name === '');
      return appendLines(
        text,
        [
          isTaken ? '[Prereqs / RuntimeRequires]' : heading(mend),
          `${mend.module} = ${mend.version}${comment}`,
        ],
        true,
      );
    }
    const peers = section.settings
      .filter(({ key }) => isModuleName(key))
      .map(({ line }) => partsOf(text, line));
    const widths = peers.map(({ indent, key, separator }) => ({
      column: indent.length + key.length + separator.length,
      text: separator,
      nameWidth: key.length,
    }));
    const separator = alignedSeparator(widths, peers.at(-1)?.separator ?? ' = ', mend.module.length);
    const line = `${peers.at(-1)?.indent ?? ''}${mend.module}${separator}${mend.version}${comment}`;
    const next = successorIn(peers, ({ key }) => key, mend.module);
    const previous = next ? peers[peers.indexOf(next) - 1] : undefined;
    const lastLine =
      (next
        ? section.settings.findLast(({ line: at }) => offsetOf(text, at) < next.start)
        : section.settings.at(-1)
      )?.line ?? section.line;
    return addLinesAfter(text, previous?.start ?? offsetOf(text, lastLine), [line]);
  },

  paste: (mend) => `${mend.module} = ${mend.version}  ; in ${heading(mend)}`,
};
