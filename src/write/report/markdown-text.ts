/** Puts text from the repository into Markdown so that it stays text: no markup, link, mention or emoji. */
import { plain } from './phrases';

/** GitHub finds mentions, references and links even in escaped text, but never in code. */
const HARMLESS = /^(?!www\.|GH-)(?:[\p{L}\d]+(?:[-'.][\p{L}\d]+)*|--\w+)$/iu;
const LOOKS_LIKE_CODE = /\.[A-Za-z]|^[\da-f]{7,}$/;

export function code(text: string): string {
  // No escape keeps a bar inside a table's cell in every renderer.
  const content = plain(text).replaceAll('|', '¦').trim() || '?';
  const fence = '`'.repeat(longestRun(content) + 1);
  const padding = content.includes('`') ? ' ' : '';
  return fence + padding + content + padding + fence;
}

export function prose(text: string): string {
  return plain(text)
    .split(' ')
    .filter(Boolean)
    .map((word) => {
      const [, open = '', core = '', close = ''] = /^([("]?)(.*?)([)",.;:]{0,3})$/.exec(word) ?? [];
      if (core === '') return word;
      return (
        open +
        (HARMLESS.test(core) && !LOOKS_LIKE_CODE.test(core)
          ? core
          : code(core.replace(/^`([\w-]+)`$/, '$1'))) +
        close
      );
    })
    .join(' ')
    .replace(/^(\d+)([.)])/, '$1\\$2');
}

export function fenced(language: string, text: string): string {
  const fence = '`'.repeat(Math.max(3, longestRun(text) + 1));
  return `${fence}${language}\n${text.replace(/\n$/, '')}\n${fence}`;
}

function longestRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}
